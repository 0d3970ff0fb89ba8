package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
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
  private final Candidates candidates;
  private final NodeSet sources;

  Retries(Graph graph, Dataflow dataflow, Candidates candidates) {
    this.candidates = candidates;
    sources = graph.order.newSet();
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
    Routes ways = from(load);
    List<Route> routes = ways.all();
    for (int i = 0; i < routes.size(); i++) {
      Vertex update = routes.get(i).update();
      if (!dataflow.updates.counts(update)
          || (update.slot != load && graph.generated.has(update.slot))) {
        return false;
      }
    }
    return !routes.isEmpty() && areResolved(ways.outsiders());
  }

  /** A turn that waited for one of these could not be checked until long after it is taken. */
  private boolean areResolved(List<Vertex> loads) {
    for (int i = 0; i < loads.size(); i++) {
      if (!graph.resolved.has(loads.get(i).slot)) {
        return false;
      }
    }
    return true;
  }

  /** The Stores that the update at the end of a route can read, as far as values tell. */
  NodeSet sources(Route route) {
    Vertex load = route.update();
    if (graph.generated.has(load.slot)) {
      sources.clear();
      for (int i = candidates.list(load.slot) - 1; i >= 0; i--) {
        sources.add(candidates.store(i));
      }
    } else {
      sources.select(graph.storesTo(load.location()));
    }
    for (int store = sources.first(); store != NONE; store = sources.after(store)) {
      if (!mayRead(route, store)) {
        sources.remove(store);
      }
    }
    return sources;
  }

  private boolean mayRead(Route route, int store) {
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
