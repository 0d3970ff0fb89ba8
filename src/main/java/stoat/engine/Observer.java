package stoat.engine;

import java.util.List;
import stoat.program.Place;
import stoat.program.Width;

/** Reads the values of a test's places out of a partial execution. */
final class Observer {
  /** By place; unknown where the execution does not tell yet. */
  final long[] state;

  private final Graph graph;
  private final Dataflow dataflow;
  private final Width[] widths;

  /** By place: the thread of a register, or -1 minus the number of a location's final Load. */
  private final int[] owners;

  private final int[] blockers;

  Observer(Graph graph, Dataflow dataflow) {
    this.graph = graph;
    this.dataflow = dataflow;
    List<Place> places = graph.plan.places;
    state = new long[places.size()];
    widths = new Width[state.length];
    owners = new int[state.length];
    blockers = new int[state.length];
    int finals = 0;
    for (int i = 0; i < state.length; i++) {
      widths[i] = places.get(i).width();
      owners[i] = places.get(i) instanceof Place.Register register ? register.thread() : - ++finals;
    }
  }

  long[] read() {
    Evaluator evaluator = dataflow.evaluator;
    for (int i = 0; i < state.length; i++) {
      evaluator.blocker = -1;
      long value;
      if (owners[i] < 0) {
        value = evaluator.of(graph.plan.finals[-1 - owners[i]]);
      } else {
        Term term = dataflow.segment(owners[i]).places[i];
        value = term == null ? Values.UNKNOWN : evaluator.of(term);
      }
      state[i] = Values.cast(widths[i], value);
      blockers[i] = evaluator.blocker;
    }
    return state;
  }

  /** A Load that the place waited for when it was last read, or -1. */
  int blocker(int place) {
    return blockers[place];
  }
}
