package stoat.engine.search;

import java.util.List;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Term;
import stoat.engine.unroll.Values;
import stoat.program.Place;
import stoat.program.Width;

/** Reads the values of a test's places out of a partial execution. */
final class StateReader {
  /** By place; unknown where the execution does not tell yet. */
  final long[] state;

  private final Graph graph;
  private final Dataflow dataflow;
  private final Width[] widths;

  /** By place: the thread of a register, or -1 minus the number of a location's final Load. */
  private final int[] owners;

  private final int[] blockers;

  /** The cell with the number of leading places whose values are known on this branch. */
  private final int known;

  StateReader(Graph graph, Dataflow dataflow) {
    this.graph = graph;
    this.dataflow = dataflow;
    List<Place> places = graph.plan.places;
    state = new long[places.size()];
    widths = new Width[state.length];
    owners = new int[state.length];
    blockers = new int[state.length];
    known = graph.trail.allocate(1, 0);
    int finals = 0;
    for (int i = 0; i < state.length; i++) {
      widths[i] = places.get(i).width();
      owners[i] = places.get(i) instanceof Place.Register register ? register.thread() : - ++finals;
    }
  }

  long[] read() {
    for (int i = graph.trail.getInt(known); i < state.length; i++) {
      read(i);
    }
    return state;
  }

  /** Reads ahead of a choice, so that its branches share the values that are known already. */
  void readAhead() {
    int from = graph.trail.getInt(known);
    int place = from;
    while (place < state.length && read(place)) {
      place++;
    }
    if (place > from) {
      graph.trail.set(known, place);
    }
  }

  private boolean read(int place) {
    Evaluator evaluator = dataflow.evaluator;
    evaluator.blocker = -1;
    long value;
    if (owners[place] < 0) {
      value = evaluator.of(graph.plan.finals[-1 - owners[place]]);
    } else {
      Term term = dataflow.segment(owners[place]).places[place];
      value = term == null ? Values.UNKNOWN : evaluator.of(term);
    }
    state[place] = Values.cast(widths[place], value);
    blockers[place] = evaluator.blocker;
    return value != Values.UNKNOWN;
  }

  /** A Load that the place waited for when it was last read, or -1. */
  int blocker(int place) {
    return blockers[place];
  }
}
