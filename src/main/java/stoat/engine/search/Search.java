package stoat.engine.search;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.path.Proposition;
import stoat.engine.semantics.Checker;
import stoat.engine.undo.Bits;
import stoat.engine.unroll.Values;

/**
 * Load Resolution, depth-first, on one thread. It remembers nothing but the branch that it is on.
 */
final class Search {
  private final Job job;
  private final Checker checker;
  private final Graph graph;
  private final Tally tally;
  private final Share share;
  private final Dataflow dataflow;
  private final Scheduler scheduler;
  private final Candidates candidates;
  private final StateReader reader;
  private final Endings endings;

  /** The last Load that was found to have a choice of source before the first choice was made. */
  private int unforced = NONE;

  Search(Job job, Checker checker) {
    this.job = job;
    this.checker = checker;
    graph = checker.graph;
    tally = new Tally(graph.plan);
    share = new Share(job, tally);
    dataflow = new Dataflow(graph, job.paths);
    scheduler = new Scheduler(checker, dataflow);
    candidates = new Candidates(checker, scheduler);
    reader = new StateReader(graph, dataflow);
    endings = new Endings(job, checker, dataflow, reader, tally, share);
  }

  Tally run() {
    if (dataflow.start()) {
      visit(Share.ROOT);
    }
    share.report();
    return tally;
  }

  /** Explores what follows from the choice just made. The caller undoes it. */
  private void visit(int weight) {
    share.step();
    if (checker.isRejected() || !dataflow.advance() || !checker.propagate() || missesGoal()) {
      share.deadEnd(weight);
      return;
    }
    switch (scheduler.next(wanted(weight))) {
      case RESOLVE -> resolve(scheduler.load(), false, weight);
      case RESOLVE_OR_WAIT -> resolve(scheduler.load(), true, weight);
      case FORK -> fork(scheduler.thread(), weight);
      case DEAD_END -> share.deadEnd(weight);
      case DONE -> finish(weight);
    }
  }

  private void descend(int weight) {
    if (!Share.startsSubtree(weight)) {
      visit(weight);
    } else if (share.isMine(weight)) {
      visit(Share.CLAIMED);
    }
  }

  private void resolve(int load, boolean mayWait, int weight) {
    int first = candidates.size();
    int count = candidates.push(load);
    int branches = count + (mayWait ? 1 : 0);
    if (branches == 0) {
      share.deadEnd(weight);
      return;
    }
    if (dataflow.isComplete()) {
      checker.prepare(load, dataflow.ready);
    }
    if (branches > 1) {
      reader.readAhead();
    }
    int unchosen = graph.mark();
    dataflow.ready.remove(load);
    int mark = graph.mark();
    for (int i = first; i < first + count && !share.isHalted(); i++) {
      checker.resolve(load, candidates.get(i));
      if (checker.ordersSources() || dataflow.evaluator.of(graph.vertex(load)) != Values.CIRCULAR) {
        descend(weight * branches);
      } else {
        share.deadEnd(weight * branches);
      }
      graph.undo(mark);
    }
    candidates.pop(count);
    if (mayWait && !share.isHalted()) {
      graph.undo(unchosen);
      scheduler.postpone(load);
      descend(weight * branches);
    }
  }

  private void fork(int thread, int weight) {
    int mark = graph.mark();
    for (int side = 0; side < 2 && !share.isHalted(); side++) {
      if (dataflow.choose(thread, side == 0)) {
        descend(weight * 2);
      } else {
        share.deadEnd(weight * 2);
      }
      graph.undo(mark);
    }
  }

  /** Every thread has ended, and every Load so far has its source. The final Loads come last. */
  private void finish(int weight) {
    if (!dataflow.hasStopped() && dataflow.finish()) {
      visit(weight);
    } else if (share.isMine(weight)) {
      endings.conclude();
    }
  }

  /** Past the loop bound anything might follow, so the search must learn whether it is reached. */
  private boolean missesGoal() {
    return job.goal != null
        && job.goal.truth(reader.read()) == Proposition.FALSE
        && (tally.bounded || job.speculates || !dataflow.mayBeCut());
  }

  /**
   * The Load to prefer: one that helps to decide the goal, or at the root one that has no choice.
   */
  private int wanted(int weight) {
    int load = job.goal == null ? NONE : reader.blocker(job.goal);
    return load == NONE && weight == Share.ROOT ? forcedLoad() : load;
  }

  /** Taken before the first choice, a Load with no choice of source is taken just once. */
  private int forcedLoad() {
    Bits ready = dataflow.ready;
    for (int load = ready.after(unforced); load != NONE; load = ready.after(load)) {
      if (candidates.count(load) <= 1) {
        return load;
      }
      unforced = load;
    }
    return NONE;
  }
}
