package stoat.trace.order;

import stoat.trace.events.Events;
import stoat.trace.events.Kin;
import stoat.trace.events.Responses;

/** All that the order of a trace's units must obey. The inside of a transaction is not here. */
public record Constraints(Events events, SparseOrder graph, Tenures tenures, Ranks ranks) {
  /**
   * No Load may read an aborted Store from outside.
   *
   * @throws Contradiction if the constraints cannot be met whatever the order of Stores
   */
  public static Constraints of(Kin kin, Ordering ordering) {
    Events events = kin.events();
    SparseOrder graph = new SparseOrder(events.size());
    Tenures tenures = new Tenures(kin, ordering, graph);
    ThreadOrder threads = new ThreadOrder(kin, ordering, graph, tenures);
    for (int unit = 0, end; unit < events.size(); unit = end) {
      end = events.unitEnd(unit);
      if (!events.is(unit, Events.FINAL)) {
        threads.addUnit(unit, end);
      }
    }
    tenures.finish();
    return new Constraints(events, graph, tenures, acyclic(graph, events));
  }

  /**
   * Checks that no value comes out of thin air, where the table does not see to that.
   *
   * @throws Contradiction if uses and sources form a cycle
   */
  public static void checkDataflow(Events events, Ordering ordering) {
    if (!events.hasResponses() || ordering.ordersUses()) {
      return;
    }
    SparseOrder graph = new SparseOrder(events.size());
    Gathers ended = new Gathers(graph, events.threads().size());
    Responses[] responses = Responses.perThread(events);
    for (int event = 0; event < events.size(); event++) {
      if (!events.isAccess(event) || events.is(event, Events.FINAL)) {
        continue;
      }
      int thread = events.thread(event);
      for (int load; (load = responses[thread].endedBefore(events.begin(event))) >= 0; ) {
        ended.add(thread, load);
      }
      ended.precede(thread, event, false);
      if (events.isLoad(event)) {
        graph.order(Math.max(events.source(event), SparseOrder.NONE), event);
        responses[thread].await(event, events.end(event));
      }
    }
    acyclic(graph, events);
  }

  private static Ranks acyclic(SparseOrder graph, Events events) {
    Ranks ranks = new Ranks(graph, events.size());
    if (ranks.cycleNear() != SparseOrder.NONE) {
      throw new Contradiction(ranks.cycleNear());
    }
    return ranks;
  }
}
