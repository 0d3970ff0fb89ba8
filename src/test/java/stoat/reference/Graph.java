package stoat.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Condition;
import stoat.program.Expr;
import stoat.program.Place;
import stoat.program.Program;

/** A path through each thread, sources for some of the Loads, and the values that follow. */
final class Graph {
  final Program program;
  final List<Event> events;
  final List<ThreadPath> paths;
  final List<Event> loads;
  final List<Event> stores;
  private final @Nullable Event[] sources;
  private final @Nullable Value[] values;
  private final @Nullable Value[] addresses;
  private boolean inPlace;

  /** The paths that the guesses give. Final Loads follow only if every thread finishes. */
  Graph(Program program, List<List<Boolean>> guesses, int unroll, Faults faults) {
    this(program, guesses, unroll, faults, false);
  }

  Graph(
      Program program,
      List<List<Boolean>> guesses,
      int unroll,
      Faults faults,
      boolean finalsAfterStops) {
    this.program = program;
    events = new ArrayList<>();
    paths = new ArrayList<>();
    program
        .memory()
        .forEach((location, value) -> outside(Kind.STORE, location).value = Operand.of(value));
    for (int thread = 0; thread < guesses.size(); thread++) {
      paths.add(new ThreadPath(program, thread, guesses.get(thread), unroll, faults, events));
    }
    if (finalsAfterStops || isFinished()) {
      Stream.concat(
              program.question().shown().stream(), program.question().filter().places().stream())
          .filter(place -> place instanceof Place.Location)
          .map(Place::name)
          .distinct()
          .forEach(location -> outside(Kind.LOAD, location));
    }
    loads = ofKind(Kind.LOAD);
    stores = ofKind(Kind.STORE);
    sources = new Event[events.size()];
    values = new Value[events.size()];
    addresses = new Value[events.size()];
    execute();
  }

  private Graph(Graph other) {
    program = other.program;
    events = other.events;
    paths = other.paths;
    loads = other.loads;
    stores = other.stores;
    sources = other.sources.clone();
    values = other.values.clone();
    addresses = other.addresses.clone();
  }

  private Event outside(Kind kind, String location) {
    boolean first = kind == Kind.STORE;
    Event event = new Event(events.size(), first ? Event.INIT : Event.FINAL, kind, Set.of());
    event.key = (first ? "init." : "final.") + location;
    event.address = Operand.of(new Value.Address(location));
    events.add(event);
    return event;
  }

  /** The same graph where Stores act in place, so plain Loads see a transaction that never ends. */
  Graph inPlace() {
    Graph copy = new Graph(this);
    copy.inPlace = true;
    return copy;
  }

  Graph withSource(Event load, Event store) {
    Graph copy = new Graph(this);
    copy.sources[load.id] = store;
    copy.execute();
    return copy;
  }

  /** The same paths with the sources of these Loads alone, and what follows from those. */
  Graph withOnly(Collection<Event> resolved) {
    Graph copy = new Graph(this);
    Arrays.fill(copy.sources, null);
    Arrays.fill(copy.values, null);
    Arrays.fill(copy.addresses, null);
    resolved.forEach(load -> copy.sources[load.id] = source(load));
    copy.execute();
    return copy;
  }

  /** Propagates values until no more can be known. */
  private void execute() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Event event : events) {
        if (event.address != null && addresses[event.id] == null) {
          addresses[event.id] = event.address.value(values);
        }
        if (values[event.id] == null) {
          Event source = sources[event.id];
          Value value =
              source != null
                  ? values[source.id]
                  : event.value == null ? null : event.value.value(values);
          if (value != null) {
            values[event.id] = Operand.cut(value, event.width);
            changed = true;
          }
        }
      }
    }
  }

  /** Whether the known values show a wrong guess, an unguessed fault or a source elsewhere. */
  boolean isContradictory() {
    for (Event event : events) {
      Value address = addresses[event.id];
      Value sourceAddress = sources[event.id] == null ? null : addresses[sources[event.id].id];
      if (Operand.FAULT.equals(values[event.id])
          || (address != null && !Operand.isLocation(address))
          || (address != null && sourceAddress != null && !address.equals(sourceAddress))) {
        return true;
      }
    }
    return paths.stream()
        .flatMap(path -> path.guards.stream())
        .anyMatch(guard -> guard.refutedBy(values));
  }

  /** Whether register uses, earlier Branches and sources form a cycle. */
  boolean isOutOfThinAir() {
    Order dataflow = new Order(events.size());
    for (Event event : events) {
      event.producers().forEach(producer -> dataflow.add(producer, event));
      if (source(event) != null) {
        dataflow.add(source(event), event);
      }
      for (Event earlier : events) {
        if (earlier.kind == Kind.BRANCH && earlier.isEarlierThan(event)) {
          dataflow.add(earlier, event);
        }
      }
    }
    return dataflow.hasCycle();
  }

  List<Event> ofKind(Kind kind) {
    return events.stream().filter(event -> event.kind == kind).toList();
  }

  boolean isFinished() {
    return paths.stream().allMatch(path -> path.end == ThreadPath.End.FINISHED);
  }

  boolean ends(ThreadPath.End end) {
    return paths.stream().anyMatch(path -> path.end == end);
  }

  @Nullable Event source(Event load) {
    return sources[load.id];
  }

  @Nullable Value value(Event event) {
    return values[event.id];
  }

  @Nullable Value value(Operand operand) {
    return operand.value(values);
  }

  @Nullable Value address(Event event) {
    return addresses[event.id];
  }

  boolean sameAddress(Event a, Event b) {
    return addresses[a.id] != null && addresses[a.id].equals(addresses[b.id]);
  }

  /** Whether a Store counts for a Load: same address, and committed or of its own transaction. */
  boolean countsFor(Event store, Event load) {
    boolean unfinished = store.trans != null && store.trans.unfinished;
    boolean hidden = store.isAborted() || (unfinished && !(inPlace && load.trans == null));
    return sameAddress(store, load) && (!hidden || store.trans == load.trans);
  }

  /** The last Store before a Load in its thread that counts for it. */
  @Nullable Event latestOwnStore(Event load) {
    Event latest = null;
    for (Event store : stores) {
      latest = store.isEarlierThan(load) && countsFor(store, load) ? store : latest;
    }
    return latest;
  }

  /** Whether each Load may see its source; one in an aborted transaction must see its own Store. */
  boolean seesItsSources() {
    for (Event load : loads) {
      Event own = load.isAborted() ? latestOwnStore(load) : null;
      if (!countsFor(source(load), load)
          || (own != null && own.trans == load.trans && own != source(load))) {
        return false;
      }
    }
    return true;
  }

  Value last(Place place) {
    if (place instanceof Place.Register register) {
      Operand operand =
          paths.get(register.thread()).operand(new Expr.Register(register.register()));
      return Operand.cut(operand.value(values), place.width());
    }
    Event load =
        loads.stream()
            .filter(event -> event.key.equals("final." + place.name()))
            .findFirst()
            .orElseThrow();
    return Operand.cut(value(load), place.width());
  }

  private static boolean matches(Value a, Value b) {
    return a.equals(b) || a.equals(Operand.JUNK) || b.equals(Operand.JUNK);
  }

  boolean satisfies(Condition condition) {
    if (condition instanceof Condition.Equals equals) {
      return matches(last(equals.place()), equals.value());
    } else if (condition instanceof Condition.Same same) {
      return matches(last(same.left()), last(same.right()));
    } else if (condition instanceof Condition.Ordered less) {
      Value right = less.right() == null ? new Value.Int(less.bound()) : last(less.right());
      if (right.equals(Operand.JUNK) || last(less.left()).equals(Operand.JUNK)) {
        return true;
      }
      return last(less.left()) instanceof Value.Int a
          && right instanceof Value.Int b
          && less.operator().apply(a.value(), b.value()) != 0;
    } else if (condition instanceof Condition.Not not) {
      return !satisfies(not.operand());
    } else if (condition instanceof Condition.And and) {
      return and.operands().stream().allMatch(this::satisfies);
    } else if (condition instanceof Condition.Or or) {
      return or.operands().stream().anyMatch(this::satisfies);
    } else if (condition instanceof Condition.Implies implies) {
      return !satisfies(implies.premise()) || satisfies(implies.conclusion());
    }
    return ((Condition.Truth) condition).holds();
  }
}
