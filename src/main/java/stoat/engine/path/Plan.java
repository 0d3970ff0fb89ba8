package stoat.engine.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.engine.unroll.Locations;
import stoat.engine.unroll.Lookahead;
import stoat.engine.unroll.Pointers;
import stoat.engine.unroll.Step;
import stoat.engine.unroll.Unroller;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Semantics;
import stoat.program.Expr;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.table.Table;
import stoat.table.Tables;

/**
 * A program prepared for one table, which all search threads and all replays share.
 *
 * <p>Nodes are numbered twice: {@code id}s count all of them and {@code slot}s those of the
 * Load-Store graph. Either way the initial Stores come first, one per location, then a range for
 * each thread that fits its longest path, then the final Loads.
 */
public final class Plan {
  private static final int DEFAULT_UNROLL = 2;

  public final Program program;
  public final Semantics semantics;
  public final int unroll;
  public final Locations memory;
  public final Cells cells;
  public final int threads;

  /** The places shown, then those that only the filter names. */
  public final List<Place> places;

  public final int shown;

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

  public Plan(Program program, Table table, Options options) {
    this.program = program;
    semantics = options.semantics();
    unroll =
        Objects.requireNonNullElse(
            options.unroll(), Objects.requireNonNullElse(program.unroll(), DEFAULT_UNROLL));
    threads = program.threads().size();
    check(unroll, Limits.UNROLL, "unrollings of a loop");
    check(program.memory().size(), Limits.LOCATIONS, "locations");
    memory = new Locations(program.memory());
    places = places(program.question());
    shown = program.question().shown().size();

    List<Step> steps = new ArrayList<>();
    firstSteps = new Step[threads];
    Pointers pointers = new Pointers(program, memory);
    firstSlot = new int[threads + 1];
    firstId = new int[threads + 1];
    firstSlot[0] = memory.size();
    firstId[0] = memory.size();
    boolean anyAbort = false;
    for (int thread = 0; thread < threads; thread++) {
      Step first =
          new Unroller(program.source(), program.threads().get(thread), unroll, steps).unroll();
      new Lookahead(places, pointers, thread).measure(first);
      firstSteps[thread] = first;
      firstSlot[thread + 1] = firstSlot[thread] + first.slots();
      anyAbort |= first.mayAbort();
      firstId[thread + 1] = firstId[thread] + first.nodes();
    }
    inits = inits();
    finals = finals();
    slots = firstSlot[threads] + finals.length;
    ids = firstId[threads] + finals.length;
    check(ids, Limits.NODES, "nodes in one execution");

    boolean anyTrans = false;

    boolean anyPair = false;
    boolean anyPick = false;
    for (Step step : steps) {
      anyTrans |= step.is(Kind.TRANS);

      anyPick |= picks(step.value());
      anyPair |= step.is(Kind.STORE) && step.paired();
    }
    transactions = anyTrans;
    aborts = anyAbort;
    pairs = anyPair;
    picks = anyPick;

    // Where no table is used, the local order is program order.
    cells = new Cells(semantics.usesTable() ? table : Tables.named("sc"), steps);
  }

  /** Where a thread's range of slots starts, and so where that of the thread before it ends. */
  public int firstSlot(int thread) {
    return firstSlot[thread];
  }

  /** The places shown, with the values that a state has for them. */
  public Map<String, Value> byPlace(long[] values) {
    Map<String, Value> state = new LinkedHashMap<>();
    for (int i = 0; i < shown; i++) {
      state.put(places.get(i).name(), memory.decode(values[i]));
    }
    return Collections.unmodifiableMap(state);
  }

  private static boolean picks(@Nullable Expr expr) {
    return expr instanceof Expr.Picked
        || (expr instanceof Expr.Cast cast && picks(cast.operand()))
        || (expr instanceof Expr.Binary binary && (picks(binary.left()) || picks(binary.right())));
  }

  private void check(int count, int limit, String what) {
    if (count > limit) {
      throw new InputException(
          program.source().name(),
          "this test needs " + count + " " + what + ", and the limit is " + limit);
    }
  }

  private static List<Place> places(Question question) {
    Map<String, Place> byName = new LinkedHashMap<>();
    for (List<Place> group : List.of(question.shown(), question.filter().places())) {
      for (Place place : group) {
        byName.putIfAbsent(place.name(), place);
      }
    }
    return List.copyOf(byName.values());
  }

  private Vertex[] inits() {
    Vertex[] all = new Vertex[memory.size()];
    for (int at = 0; at < all.length; at++) {
      all[at] = outside(Kind.STORE, Node.INIT, at, at, at);
      all[at].value = Term.constant(memory.first(at));
    }
    return all;
  }

  private Vertex[] finals() {
    List<Vertex> all = new ArrayList<>();
    for (Place place : places) {
      if (place instanceof Place.Location) {
        all.add(
            outside(
                Kind.LOAD,
                Node.FINAL,
                firstId[threads] + all.size(),
                firstSlot[threads] + all.size(),
                memory.location(place.name())));
      }
    }
    return all.toArray(new Vertex[0]);
  }

  private Vertex outside(Kind kind, int thread, int id, int slot, int location) {
    Step step =
        Step.outside(kind, (thread == Node.INIT ? "init." : "final.") + memory.name(location));
    Vertex vertex = new Vertex(step, thread, id, slot, null);
    vertex.location = location;
    return vertex;
  }
}
