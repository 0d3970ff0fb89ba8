package stoat.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Place;
import stoat.program.Program;

/**
 * As {@link Graph}, for accesses of several sizes. All memory is cut into cells of one size, and a
 * Load has a source for each of its cells. The program must not fault or keep addresses in memory.
 */
final class CellGraph {
  final Program program;
  final List<Event> events;
  final List<Read> reads;
  private final List<ThreadPath> paths;
  private final int cellBytes;
  private final Map<Read, Event> sources;
  private final @Nullable Value[] values;
  private final Value.@Nullable Address[] addresses;

  /** The share of a Load in one cell, so many bytes after its address. */
  record Read(Event load, int offset) {}

  CellGraph(Program program, List<List<Boolean>> guesses, int unroll, int cellBytes) {
    this.program = program;
    this.cellBytes = cellBytes;
    events = new ArrayList<>();
    paths = new ArrayList<>();
    program.memory().keySet().forEach(name -> outside(Kind.STORE, name, new Value.Address(name)));
    for (int thread = 0; thread < guesses.size(); thread++) {
      paths.add(new ThreadPath(program, thread, guesses.get(thread), unroll, Faults.NONE, events));
    }
    program.question().shown().stream()
        .flatMap(place -> scalars(place).stream())
        .distinct()
        .forEach(
            last ->
                outside(Kind.LOAD, last.name(), new Value.Address(last.location(), last.offset())));
    reads =
        events.stream()
            .filter(event -> event.kind == Kind.LOAD)
            .flatMap(
                load ->
                    IntStream.range(0, load.width.bytes() / cellBytes)
                        .mapToObj(i -> new Read(load, i * cellBytes)))
            .toList();
    sources = Map.of();
    values = new Value[events.size()];
    addresses = new Value.Address[events.size()];
    execute();
  }

  private CellGraph(CellGraph other, Read read, Event store) {
    program = other.program;
    events = other.events;
    reads = other.reads;
    paths = other.paths;
    cellBytes = other.cellBytes;
    sources = new HashMap<>(other.sources);
    sources.put(read, store);
    values = other.values.clone();
    addresses = other.addresses.clone();
    execute();
  }

  private static List<Place.Location> scalars(Place place) {
    if (place instanceof Place.Array array) {
      return IntStream.range(0, array.length()).mapToObj(array::element).toList();
    }
    return place instanceof Place.Location scalar ? List.of(scalar) : List.of();
  }

  private void outside(Kind kind, String name, Value address) {
    boolean first = kind == Kind.STORE;
    Event event = new Event(events.size(), first ? Event.INIT : Event.FINAL, kind, Set.of());
    event.key = (first ? "init." : "final.") + name;
    event.address = Operand.of(address);
    events.add(event);
  }

  CellGraph withSource(Read read, Event store) {
    return new CellGraph(this, read, store);
  }

  private void execute() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Event event : events) {
        if (event.address != null && addresses[event.id] == null) {
          addresses[event.id] = (Value.Address) event.address.value(values);
          changed |= addresses[event.id] != null;
        }
        Value value = values[event.id] != null ? null : compute(event);
        if (value != null) {
          values[event.id] = Operand.cut(value, event.width);
          changed = true;
        }
      }
    }
  }

  private @Nullable Value compute(Event event) {
    if (event.kind != Kind.LOAD) {
      return event.value == null ? null : event.value.value(values);
    }
    long value = 0;
    for (Read read : readsOf(event)) {
      Event store = sources.get(read);
      if (store == null
          || !covers(store, read)
          || (store.thread >= 0 && values[store.id] == null)) {
        return null;
      }
      for (int i = 0; i < cellBytes; i++) {
        value |= byteOf(store, cell(read).offset() + i) << (Byte.SIZE * (read.offset() + i));
      }
    }
    return new Value.Int(value);
  }

  private long byteOf(Event store, long offset) {
    Value whole = values[store.id];
    long at = offset - addresses[store.id].offset();
    if (store.thread == Event.INIT) {
      whole = program.memory().get(addresses[store.id].location());
      if (whole instanceof Value.Array array) {
        int index = (int) at / Long.BYTES;
        whole = index < array.elements().size() ? array.elements().get(index) : new Value.Int(0);
      }
    }
    return (((Value.Int) whole).value() >> (Byte.SIZE * (at % Long.BYTES))) & 0xff;
  }

  boolean isFinished() {
    return paths.stream().allMatch(path -> path.end == ThreadPath.End.FINISHED);
  }

  /** Whether the known values show a wrong guess, or a source that lacks its cell. */
  boolean isContradictory() {
    return sources.entrySet().stream()
            .anyMatch(entry -> !mayCover(entry.getValue(), entry.getKey()))
        || paths.stream()
            .flatMap(path -> path.guards.stream())
            .anyMatch(guard -> guard.refutedBy(values));
  }

  boolean isOutOfThinAir() {
    Order dataflow = new Order(events.size());
    sources.forEach((read, store) -> dataflow.add(store, read.load()));
    for (Event event : events) {
      event.producers().forEach(producer -> dataflow.add(producer, event));
      events.stream()
          .filter(earlier -> earlier.kind == Kind.BRANCH && earlier.isEarlierThan(event))
          .forEach(branch -> dataflow.add(branch, event));
    }
    return dataflow.hasCycle();
  }

  List<Event> stores() {
    return events.stream().filter(event -> event.kind == Kind.STORE).toList();
  }

  List<Read> readsOf(Event load) {
    return reads.stream().filter(read -> read.load() == load).toList();
  }

  Event source(Read read) {
    return sources.get(read);
  }

  Value.Address cell(Read read) {
    Value.Address start = addresses[read.load().id];
    return new Value.Address(start.location(), start.offset() + read.offset());
  }

  boolean mayCover(Event store, Read read) {
    return addresses[store.id] == null || addresses[read.load().id] == null || covers(store, read);
  }

  boolean covers(Event access, Read read) {
    return addresses[access.id] != null
        && addresses[read.load().id] != null
        && covers(access, cell(read));
  }

  private boolean covers(Event access, Value.Address cell) {
    Value.Address start = addresses[access.id];
    long after = cell.offset() - start.offset();
    return start.location().equals(cell.location())
        && (access.thread == Event.INIT || (after >= 0 && after < access.width.bytes()));
  }

  /** Aligned accesses that overlap have the start of one of them in common. */
  boolean overlap(Event a, Event b) {
    return a.kind.isAccess()
        && b.kind.isAccess()
        && (covers(a, addresses[b.id]) || covers(b, addresses[a.id]));
  }

  /** Whether a Store has the cell, and is committed or of the Load's own transaction. */
  boolean countsFor(Event store, Read read) {
    return covers(store, read) && (!store.isAborted() || store.trans == read.load().trans);
  }

  @Nullable Event latestOwnStore(Read read) {
    return stores().stream()
        .filter(store -> store.isEarlierThan(read.load()) && countsFor(store, read))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  /** In an aborted transaction, a Load must read that transaction's latest Store to each cell. */
  boolean seesItsSources() {
    for (Read read : reads) {
      Event own = read.load().isAborted() ? latestOwnStore(read) : null;
      if (!countsFor(source(read), read)
          || (own != null && own.trans == read.load().trans && own != source(read))) {
        return false;
      }
    }
    return true;
  }

  /**
   * The source of each byte of each Load, the number of each thread's nodes, and the final state.
   */
  String describe() {
    Map<String, List<String>> bytes = new TreeMap<>();
    for (Read read : reads) {
      for (int i = 0; i < cellBytes; i++) {
        bytes.computeIfAbsent(read.load().key, key -> new ArrayList<>()).add(source(read).key);
      }
    }
    Map<String, String> path = new TreeMap<>();
    events.stream()
        .filter(event -> event.thread >= 0 && event.key != null)
        .forEach(event -> path.put(event.key, Behaviour.step(event.kind, event.origin.position())));
    Map<String, Value> state = new TreeMap<>();
    program.question().shown().forEach(place -> state.put(place.name(), last(place)));
    Map<String, List<String>> runs = new TreeMap<>();
    bytes.forEach(
        (load, all) -> runs.put(load, Set.copyOf(all).size() == 1 ? all.subList(0, 1) : all));
    return runs + " on " + path + " to " + state;
  }

  private Value last(Place place) {
    if (place instanceof Place.Register register) {
      return paths
          .get(register.thread())
          .operand(new Expr.Register(register.register()))
          .value(values);
    } else if (place instanceof Place.Array) {
      return new Value.Array(scalars(place).stream().map(this::last).toList());
    }
    return events.stream()
        .filter(event -> ("final." + place.name()).equals(event.key))
        .map(event -> values[event.id])
        .findFirst()
        .orElseThrow();
  }
}
