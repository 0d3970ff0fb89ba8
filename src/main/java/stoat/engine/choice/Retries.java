package stoat.engine.choice;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Routes;
import stoat.engine.path.Routes.Route;
import stoat.engine.path.Routes.Turn;
import stoat.engine.path.Segment;
import stoat.engine.path.Sides;
import stoat.engine.path.Vertex;

/**
 * The threads that try an update again when it fails. In a {@link Contest} such a thread can win by
 * each of its {@link Routes}. The attempts that it fails on the way get their sources afterwards,
 * when all that they can have read exists.
 */
final class Retries {
  private final Graph graph;
  private final Dataflow dataflow;
  private final Evaluator evaluator;

  Retries(Graph graph, Dataflow dataflow) {
    this.graph = graph;
    this.dataflow = dataflow;
    evaluator = dataflow.evaluator;
  }

  /** The Load must be one whose thread stands at the fork that decides whether it is an update. */
  Routes from(int load) {
    Vertex reader = graph.vertex(load);
    return dataflow.tree.routes(dataflow.segment(reader.thread), reader);
  }

  /** Whether each route leads to an update that counts, and that has no source yet. */
  boolean isRetried(int load) {
    List<Route> routes = from(load).all();
    for (int i = 0; i < routes.size(); i++) {
      Vertex update = routes.get(i).update();
      if (!dataflow.updates.counts(update)
          || (update.slot != load && graph.generated.has(update.slot))) {
        return false;
      }
    }
    return !routes.isEmpty();
  }

  /** Whether the update at the end of a route can read the Store, as far as values tell. */
  boolean mayRead(Route route, int store) {
    Vertex load = route.update();
    if (dataflow.updates.isTaken(store, load)) {
      return false;
    }
    Vertex writer = graph.vertex(store);
    long value = evaluator.wouldRead(load, writer, evaluator.of(writer));
    for (Turn turn = route.last(); turn != null; turn = turn.earlier()) {
      if (turn.fork().ending != Segment.Ending.EITHER
          && (evaluator.sides(turn.fork().test, load, value) & Sides.of(turn.outcome())) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Takes a thread along its turns up to this one. Returns false at a dead end. */
  boolean follow(int thread, @Nullable Turn turn) {
    return turn == null
        || (follow(thread, turn.earlier()) && dataflow.choose(thread, turn.outcome()));
  }
}
