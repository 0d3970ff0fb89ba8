package stoat.engine.search;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoat.engine.choice.Candidates;
import stoat.engine.choice.Contest;
import stoat.engine.choice.Demands;
import stoat.engine.choice.Prospects;
import stoat.engine.choice.Scheduler;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.dataflow.Sleepers;
import stoat.engine.dataflow.StateReader;
import stoat.engine.graph.Graph;
import stoat.engine.replay.Guide;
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
  private final Contest contest;
  private final Shortcuts shortcuts;
  private final StateReader reader;
  private final Endings endings;
  private final Sleepers sleepers;
  private final @Nullable Guide guide;

  /** The branches that the nodes on the way here have yet to take. */
  private int[] branches = new int[64];

  private int top;

  /** The last Load that was found to have a choice of source before the first choice was made. */
  private int unforced = NONE;

  Search(Job job, Checker checker, @Nullable Guide guide) {
    this.job = job;
    this.guide = guide;
    this.checker = checker;
    graph = checker.graph;
    tally = new Tally(graph.plan);
    share = new Share(job, tally);
    dataflow = new Dataflow(graph, job.paths, job.prunes && checker.ordersSources());
    Demands demands = new Demands(graph, dataflow, job.prunes);
    candidates = new Candidates(checker, dataflow, demands);
    contest = new Contest(checker, dataflow, candidates);
    sleepers = new Sleepers(dataflow, job.prunes && graph.plan.mayPark);
    scheduler =
        new Scheduler(
            graph,
            dataflow,
            candidates,
            new Prospects(graph, dataflow, candidates, demands),
            contest,
            sleepers);
    reader = new StateReader(graph, dataflow);
    endings = new Endings(job, checker, dataflow, reader, tally, share);
    // A guide asks for the edges that the shortcuts leave out.
    shortcuts =
        new Shortcuts(checker, dataflow, candidates, endings, share, job.prunes && guide == null);
  }

  Tally run() {
    if (dataflow.start()) {
      visit(Share.ROOT, NONE);
    }
    share.report();
    return tally;
  }

  /**
   * Explores what follows from the choice just made. The caller undoes it.
   *
   * @param latest the Load that the choice gave a source, or none
   */
  private void visit(int weight, int latest) {
    share.step();
    if (checker.isRejected()
        || !dataflow.advance()
        || !checker.propagate()
        || endings.missesGoal()) {
      share.deadEnd(weight);
      return;
    }
    candidates.forget();
    if (shortcuts.finishLoad(weight)) {
      return;
    }
    switch (scheduler.next(wanted(weight), latest)) {
      case RESOLVE -> resolve(scheduler.load(), false, weight);
      case RESOLVE_OR_WAIT -> resolve(scheduler.load(), true, weight);
      case CONTEST -> decide(weight);
      case FORK -> fork(scheduler.thread(), weight);
      case WAKE -> wake(weight);
      case DEAD_END -> share.deadEnd(weight);
      case DONE -> finish(weight);
    }
  }

  /** Visits a branch, unless making its choice has already shown it to be a dead end. */
  private void descend(boolean alive, int weight, int latest) {
    if (!alive) {
      share.deadEnd(weight);
      return;
    }
    int own = share.enter(weight);
    if (own != Share.FOREIGN) {
      visit(own, latest);
    }
  }

  private void resolve(int load, boolean mayWait, int weight) {
    int first = top;
    int count = candidates.list(load);
    for (int i = 0; i < count; i++) {
      push(candidates.store(i));
    }
    int each = prepare(load, count + (mayWait ? 1 : 0), weight);
    int unchosen = graph.mark();
    dataflow.ready.remove(load);
    int mark = graph.mark();
    for (int i = first; i < first + count && !share.isHalted(); i++) {
      descend(read(load, branches[i]), each, load);
      graph.undo(mark);
    }
    top = first;
    if (mayWait && !share.isHalted()) {
      graph.undo(unchosen);
      candidates.postpone(load);
      descend(true, each, NONE);
    }
  }

  private void decide(int weight) {
    if (!shortcuts.finishTransactions(weight)) {
      award(contest.prize(), contest.location(), contest.mayAllFail(), weight);
    }
  }

  private void award(int prize, int location, boolean mayAllFail, int weight) {
    int first = top;
    int count = contest.winners();
    for (int i = 0; i < count; i++) {
      push(contest.winner(i));
    }
    if (prize != NONE) {
      // Worked out here, the value need not be traced back along the whole history at each leaf.
      dataflow.evaluator.of(graph.vertex(prize));
    }
    int each = prepare(NONE, count + (mayAllFail ? 1 : 0), weight);
    int mark = graph.mark();
    for (int i = first; i < first + count && !share.isHalted(); i++) {
      int load = contest.loadOf(branches[i]);
      descend(load != NONE && win(load, prize), each, load);
      graph.undo(mark);
    }
    top = first;
    if (mayAllFail && !share.isHalted()) {
      descend(contest.failAll(location), each, NONE);
    }
  }

  private boolean win(int load, int prize) {
    dataflow.ready.remove(load);
    return read(load, prize) && contest.commitTo(load);
  }

  private void fork(int thread, int weight) {
    int mark = graph.mark();
    for (int side = 0; side < 2 && !share.isHalted(); side++) {
      descend(dataflow.choose(thread, side == 0), weight * 2, NONE);
      graph.undo(mark);
    }
  }

  /** No thread can move but the sleepers. Each in turn is the first to wake, or else none does. */
  private void wake(int weight) {
    for (int thread = sleepers.after(NONE);
        thread != NONE && !share.isHalted();
        thread = sleepers.after(thread)) {
      int load = sleepers.load(thread);
      int mark = graph.mark();
      if (dataflow.choose(thread, true) && dataflow.advance() && checker.propagate()) {
        candidates.forget();
        resolve(load, false, weight);
      }
      graph.undo(mark);
      candidates.postpone(load);
    }
    if (!share.isHalted()) {
      descend(sleepers.parkAll(), weight, NONE);
    }
  }

  /** Every thread has ended, and every Load so far has its source. The final Loads come last. */
  private void finish(int weight) {
    boolean wanted = dataflow.hasStopped() == graph.plan.seeksStops;
    if (wanted && dataflow.finish()) {
      visit(weight, NONE);
    } else if (share.isMine(weight)) {
      endings.conclude(false);
    }
  }

  /** Does once what all the branches of a choice would do, and returns the weight of each. */
  private int prepare(int load, int count, int weight) {
    if (count > 1 && dataflow.isComplete()) {
      checker.prepare(load, dataflow.ready);
    }
    return endings.split(weight, count);
  }

  /** Returns false if the Load's value would then depend on itself, where ⊏ cannot show that. */
  private boolean read(int load, int store) {
    checker.resolve(load, store);
    dataflow.updates.observe(load, store);
    if (guide != null && !guide.admits(graph, load)) {
      return false;
    }
    return checker.ordersSources() || dataflow.evaluator.of(graph.vertex(load)) != Values.CIRCULAR;
  }

  private void push(int branch) {
    if (top == branches.length) {
      branches = Arrays.copyOf(branches, 2 * top);
    }
    branches[top++] = branch;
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
      if (candidates.list(load) <= 1) {
        return load;
      }
      unforced = load;
    }
    return NONE;
  }
}
