package stoat.engine.path;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.engine.undo.Bits;
import stoat.engine.unroll.Footprints;
import stoat.engine.unroll.LastRound;
import stoat.engine.unroll.Locations;
import stoat.engine.unroll.Lookahead;
import stoat.engine.unroll.Part;
import stoat.engine.unroll.Pointers;
import stoat.engine.unroll.Step;
import stoat.engine.unroll.Unrolled;
import stoat.engine.unroll.Unrolling;
import stoat.engine.unroll.Values;
import stoat.execution.Node;
import stoat.execution.Semantics;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Width;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;

/**
 * A program prepared for one table, which all search threads and all replays share.
 *
 * <p>Nodes are numbered twice: {@code id}s count all of them and {@code slot}s those of the
 * Load-Store graph. Either way the initial Stores come first, one per cell, then a range for each
 * thread that fits its longest path, then the final Loads.
 */
public final class Plan {
  public static final int DEFAULT_UNROLL = 2;

  public final Program program;
  public final Semantics semantics;
  public final int unroll;
  public final Locations memory;
  public final Footprints footprints;
  public final Cells cells;
  public final int threads;

  /** The places shown, then those that only the filter names. An array counts as its elements. */
  public final List<Place> places;

  public final int shown;
  private final Map<String, Integer> placeNumbers = new HashMap<>();

  private final int[] firstSlot;
  final int[] firstId;
  public final int slots;
  public final int ids;
  public final Vertex[] inits;
  public final Vertex[] finals;
  final Step[] firstSteps;

  /** Whether some step makes a Trans, may abort, ends a pair, or picks a value. */
  public final boolean transactions;

  public final boolean aborts;
  public final boolean pairs;

  public final boolean picks;

  /** Whether some access has several parts, and whether hazard and piecewise can matter. */
  public final boolean tears;

  public final boolean hazards;
  public final boolean pieces;

  /** Whether a Load may read only a part of an address. */
  public final boolean mayMisread;

  /**
   * Whether the search is for executions in which a thread stops; and then, see {@link Unrolled}.
   */
  public final boolean seeksStops;

  public final boolean mayBeCut;
  public final boolean mayPark;
  public final @Nullable LastRound lastRound;
  public final Iterations iterations;
  private final int @Nullable [] twins;
  private final Table table;
  private final Unrolling unrolling;

  /** {@code twins} has for each thread an earlier one that it may be exchanged with, or none. */
  public Plan(
      Program program,
      Table table,
      Semantics semantics,
      Unrolling unrolling,
      int @Nullable [] twins) {
    this.program = program;
    this.semantics = semantics;
    this.twins = twins;
    this.table = table;
    this.unrolling = unrolling;
    unroll = unrolling.bound();
    threads = program.threads().size();
    check(unroll, Limits.UNROLL, "unrollings of a loop");
    check(program.memory().size(), Limits.LOCATIONS, "locations");
    memory = new Locations(program);
    Pointers pointers = new Pointers(program, memory);
    Unrolled unrolled =
        new Unrolled(program, memory, pointers, unrolling, semantics == Semantics.JUNK);
    seeksStops = unrolling.seeksStops();
    mayBeCut = unrolled.mayBeCut;
    mayPark = unrolled.mayPark;
    lastRound = unrolled.lastRound;
    iterations = new Iterations(table, semantics);
    List<Place> scalars = new ArrayList<>();
    number(program.question().shown(), scalars);
    shown = scalars.size();
    number(program.question().filter().places(), scalars);
    number(lastRound == null ? List.of() : lastRound.places(), scalars);
    places = List.copyOf(scalars);

    List<Step> steps = unrolled.steps;
    firstSteps = unrolled.firstSteps;
    footprints = new Footprints(program, memory, pointers, places, firstSteps, steps);

    mayMisread =
        pointers.reachMemory() && (!footprints.isPlain() || program.layout().addressBytes() > 1);
    firstSlot = new int[threads + 1];
    firstId = new int[threads + 1];
    firstSlot[0] = footprints.count();
    firstId[0] = footprints.count();

    for (int thread = 0; thread < threads; thread++) {
      Step first = firstSteps[thread];
      new Lookahead(places, pointers, thread).measure(first);
      firstSlot[thread + 1] = firstSlot[thread] + first.slots();

      firstId[thread + 1] = firstId[thread] + first.nodes();
    }
    inits = inits();
    finals = finals();
    slots = firstSlot[threads] + finals.length;
    ids = firstId[threads] + finals.length;
    check(ids, Limits.NODES, "nodes in one execution");

    Features features = new Features(steps);
    transactions = features.transactions;
    pairs = features.pairs;
    aborts = features.aborts;
    picks = features.picks;

    // Where no table is used, the local order is program order.
    cells = new Cells(semantics.usesTable() ? table : Tables.named("sc"), steps);
    tears = footprints.tears();
    hazards = cells.needsHazard(tears);
    pieces = tears && cells.has(Word.PIECEWISE);
    if (tears && !semantics.usesTable()) {
      throw overlap(steps);
    }
  }

  /** The same plan without the paths that the loop bound cuts. */
  public Plan uncut() {
    return new Plan(program, table, semantics, unrolling.uncut(), twins);
  }

  /** Where a thread's range of slots starts, and so where that of the thread before it ends. */
  public int firstSlot(int thread) {
    return firstSlot[thread];
  }

  public boolean isSymmetric() {
    return twins != null;
  }

  /** The thread whose first access is to precede this one's, or none. */
  public int earlierTwin(int thread) {
    return twins == null ? Bits.NONE : twins[thread];
  }

  /** The final Load, or the part of one, in a slot. */
  Vertex finalAt(int slot) {
    return finals[slot - firstSlot[threads]];
  }

  /** The places shown, with the values that a state has for them. */
  public Map<String, Value> byPlace(long[] values) {
    Map<String, Value> state = new LinkedHashMap<>();
    for (Place place : program.question().shown()) {
      if (place instanceof Place.Array array) {
        List<Value> elements = new ArrayList<>();
        for (int i = 0; i < array.length(); i++) {
          elements.add(shown(array.element(i), values));
        }
        state.put(place.name(), new Value.Array(Collections.unmodifiableList(elements)));
      } else {
        state.put(place.name(), shown(place, values));
      }
    }
    return Collections.unmodifiableMap(state);
  }

  /** The index in {@link #places} of a register, a scalar or an element. */
  public int number(Place place) {
    Integer number = placeNumbers.get(place.name());
    if (number == null) {
      throw new IllegalArgumentException(place.name() + " is not among the places shown");
    }
    return number;
  }

  /** The inverse of {@link #byPlace} for one register, scalar or element. */
  public long encode(Value value) {
    for (Map.Entry<Long, String> label : program.layout().labels().entrySet()) {
      if (value instanceof Value.Address address && address.location().equals(label.getValue())) {
        return label.getKey();
      }
    }
    return memory.encode(value);
  }

  private Value shown(Place place, long[] values) {
    long value = values[number(place)];
    Map<Long, String> labels = program.layout().labels();
    String label = labels.isEmpty() ? null : labels.get(value);
    if (label != null) {
      return new Value.Address(label);
    }
    return place.width() == Width.U64 && value < 0 && Values.isInteger(value)
        ? new Value.Int(value, true)
        : memory.decode(value);
  }

  private InputException overlap(List<Step> steps) {
    Step torn = steps.stream().filter(step -> step.part().count() > 1).findFirst().orElseThrow();
    return program
        .source()
        .error(
            torn.origin().position(),
            "another access overlaps this one in part, and the semantics "
                + semantics
                + " is defined only where accesses share all their bytes or none");
  }

  private void check(int count, int limit, String what) {
    if (count > limit) {
      throw new InputException(
          program.source().name(),
          "this test needs " + count + " " + what + ", and the limit is " + limit);
    }
  }

  /** Adds the places that have no number yet, with an array as its elements. */
  private void number(Collection<Place> named, List<Place> scalars) {
    for (Place place : named) {
      int length = place instanceof Place.Array array ? array.length() : 1;
      for (int i = 0; i < length; i++) {
        Place scalar = place instanceof Place.Array array ? array.element(i) : place;
        if (placeNumbers.putIfAbsent(scalar.name(), scalars.size()) == null) {
          scalars.add(scalar);
        }
      }
      check(scalars.size(), Limits.NODES, "places in a final state");
    }
  }

  private Vertex[] inits() {
    Vertex[] all = new Vertex[footprints.count()];
    for (int at = 0; at < all.length; at++) {
      String name = "init." + memory.name(footprints.cell(at).location());
      Step step = Step.outside(Kind.STORE, name, Width.FULL, footprints.initial(at));
      all[at] = new Vertex(step, Node.INIT, at, at, null);
      all[at].location = at;
      all[at].value = Term.constant(footprints.first(at));
    }
    return all;
  }

  private Vertex[] finals() {
    List<Vertex> all = new ArrayList<>();
    for (Place place : places) {
      if (place instanceof Place.Location last) {
        for (Part part : footprints.parts(last)) {
          Step step = Step.outside(Kind.LOAD, "final." + last.name(), last.width(), part);
          Vertex load =
              new Vertex(
                  step,
                  Node.FINAL,
                  firstId[threads] + all.size(),
                  firstSlot[threads] + all.size(),
                  null);
          load.location = footprints.at(last) + part.index();
          all.add(load);
        }
      }
    }
    return all.toArray(new Vertex[0]);
  }
}
