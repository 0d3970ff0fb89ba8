package stoat.engine.dataflow;

import static stoat.engine.undo.Bits.NONE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Proposition;
import stoat.engine.path.Term;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Values;
import stoat.program.Place;
import stoat.program.Width;

/** Reads the values of a test's places out of a partial execution. */
public final class StateReader {
  /** By place; unknown where the execution does not tell yet. */
  private final long[] state;

  private final Graph graph;
  private final Dataflow dataflow;
  private final Width[] widths;

  /** By place: the thread of a register, or else the final Load of a location. */
  private final int[] owners;

  private final @Nullable Vertex[] finals;

  private final int[] blockers;

  /** The cell with the number of leading places whose values are known on this branch. */
  private final int known;

  public StateReader(Graph graph, Dataflow dataflow) {
    this.graph = graph;
    this.dataflow = dataflow;
    List<Place> places = graph.plan.places;
    state = new long[places.size()];
    widths = new Width[state.length];
    owners = new int[state.length];
    blockers = new int[state.length];
    known = graph.trail.allocate(1, 0);
    finals = new Vertex[state.length];
    int locations = 0;
    for (int i = 0; i < state.length; i++) {
      widths[i] = places.get(i).width();
      if (places.get(i) instanceof Place.Register register) {
        owners[i] = register.thread();
      } else {
        Vertex load = graph.plan.finals[locations];
        finals[i] = load;
        locations += load.step.part().count();
      }
    }
  }

  public long[] read() {
    for (int i = graph.trail.getInt(known); i < state.length; i++) {
      read(i);
    }
    return state;
  }

  /** Reads ahead of a choice, so that its branches share the values that are known already. */
  public void readAhead() {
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

    long value;
    Vertex load = finals[place];
    if (load != null) {
      value = evaluator.of(load);
    } else {
      Term term = dataflow.segment(owners[place]).places[place];
      if (term == null) {
        state[place] = Values.UNKNOWN;
        blockers[place] = NONE;
        return false;
      }
      value = evaluator.of(term);
    }
    state[place] = Values.cast(widths[place], value);
    blockers[place] = evaluator.blocker();
    return value != Values.UNKNOWN;
  }

  /** A Load that would help to decide the goal, if the last reading left it open; else none. */
  public int blocker(Proposition goal) {
    return goal.truth(state) == Proposition.OPEN ? blockers[goal.openPlace(state)] : NONE;
  }
}
