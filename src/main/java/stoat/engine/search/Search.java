package stoat.engine.search;

import java.util.Arrays;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Plan;
import stoat.engine.path.Proposition;
import stoat.engine.path.Segment;
import stoat.engine.path.Segment.Ending;
import stoat.engine.path.Term;
import stoat.engine.path.Vertex;
import stoat.engine.replay.FoundExecution;
import stoat.engine.semantics.Checker;
import stoat.engine.semantics.Checker.Verdict;
import stoat.engine.undo.Bits;
import stoat.engine.unroll.Values;

/**
 * Load Resolution, depth-first, on one thread. It remembers nothing but the branch that it is on.
 *
 * <p>All the searches of a job walk the top of the same tree and number its subtrees alike. Each
 * subtree is explored by the search that claims it.
 */
final class Search {
  /** A subtree starts where the branching factors above it multiply to this much. */
  private static final int GRAIN = 1 << 12;

  /** The weight of a node inside a subtree. */
  private static final int CLAIMED = 0;

  private static final int POLL_MASK = (1 << 10) - 1;

  final Tally tally;
  private final Job job;
  private final Plan plan;
  private final Checker model;
  private final Graph graph;
  private final Dataflow dataflow;
  private final Scheduler scheduler;
  private final StateReader observer;
  private final long[] candidates;
  private int[] stack = new int[64];
  private int top;

  private int unforced = -1;
  private int steps;
  private boolean halted;
  private long subtree;
  private long claim = -1;
  private double covered;
  private long reported;

  Search(Job job, Checker model) {
    this.job = job;
    this.model = model;
    graph = model.graph;
    plan = graph.plan;
    tally = new Tally(plan);
    dataflow = new Dataflow(graph);
    scheduler = new Scheduler(model, dataflow);
    observer = new StateReader(graph, dataflow);
    candidates = new long[graph.order.words];
  }

  void run() {
    if (dataflow.start()) {
      visit(1);
    }
    report();
  }

  /** Explores what follows from the choice just made. The caller undoes it. */
  private void visit(int weight) {
    if ((++steps & POLL_MASK) == 0) {
      report();
      halted |= job.poll(tally, covered);
    }
    if (weight >= GRAIN) {
      if (claims(weight)) {
        visit(CLAIMED);
      }
      return;
    }
    if (model.isRejected() || !dataflow.advance() || !model.propagate()) {
      pass(weight);
      return;
    }
    int wanted = -1;
    if (job.goal != null) {
      int truth = job.goal.truth(observer.read());
      // Past the loop bound anything might follow, so the search must learn whether it is reached.
      if (truth == Proposition.FALSE && (tally.bounded || job.speculates || !dataflow.mayBeCut())) {
        pass(weight);
        return;
      }
      wanted =
          truth == Proposition.OPEN ? observer.blocker(job.goal.openPlace(observer.state)) : -1;
    }
    int next = scheduler.next(weight == 1 && wanted < 0 ? forcedLoad() : wanted);
    if (next >= 0) {
      resolve(next, scheduler.postponable, weight);
    } else if (next == Scheduler.FORK) {
      fork(scheduler.thread, weight);
    } else if (next == Scheduler.DEAD_END) {
      pass(weight);
    } else if (!dataflow.hasStopped() && dataflow.finish()) {
      visit(weight);
    } else if (weight == CLAIMED || claims(weight)) {
      conclude();
    }
  }

  private void resolve(int load, boolean postponable, int weight) {
    int first = top;
    pushCandidates(load);
    int end = top;
    int branches = end - first + (postponable ? 1 : 0);
    if (branches == 0) {
      pass(weight);
    }
    if (dataflow.isComplete()) {
      model.prepare(load, dataflow.ready);
    }
    if (branches > 1) {
      observer.readAhead();
    }
    int before = graph.mark();
    dataflow.ready.remove(load);
    int mark = graph.mark();
    for (int i = first; i < end && !halted; i++) {
      model.resolve(load, stack[i]);
      if (model.ordersSources() || dataflow.evaluator.of(graph.vertex(load)) != Values.CIRCULAR) {
        visit(weight * branches);
      } else {
        pass(weight * branches);
      }
      graph.undo(mark);
    }
    top = first;
    if (postponable && !halted) {
      graph.undo(before);
      scheduler.postpone(load);
      visit(weight * branches);
    }
  }

  /**
   * A Load with no choice of source, or -1. Taken before the first choice, it is taken just once.
   */
  private int forcedLoad() {
    int first = top;
    Bits ready = dataflow.ready;
    for (int load = ready.after(unforced); load >= 0; load = ready.after(load)) {
      pushCandidates(load);
      int count = top - first;
      top = first;
      if (count <= 1) {
        return load;
      }
      unforced = load;
    }
    return -1;
  }

  private void pushCandidates(int load) {
    model.candidates(load, candidates);
    Vertex reader = graph.vertex(load);
    for (int w = 0; w < candidates.length; w++) {
      for (long left = candidates[w]; left != 0; left &= left - 1) {
        int store = Bits.lowest(w, left);
        if (scheduler.isFresh(store, load) && !scheduler.follows(reader, graph.vertex(store))) {
          if (top == stack.length) {
            stack = Arrays.copyOf(stack, 2 * top);
          }
          stack[top++] = store;
        }
      }
    }
  }

  private void fork(int thread, int weight) {
    int mark = graph.mark();
    for (int side = 0; side < 2 && !halted; side++) {
      if (dataflow.choose(thread, side == 0)) {
        visit(weight * 2);
      } else {
        pass(weight * 2);
      }
      graph.undo(mark);
    }
  }

  /** Every thread has ended, and every Load has its source. */
  private void conclude() {
    // Where ⊏ holds every dependency and every source edge, thin air has shown as a cycle.
    if ((plan.unorderedDependency || !model.ordersSources()) && !dataflow.isGrounded()) {
      return;
    }
    Verdict verdict = model.judge();
    if (verdict == Verdict.REJECTED) {
      return;
    }
    if (dataflow.hasStopped()) {
      concludeStopped();
      return;
    }
    long[] state = observer.read();
    if (!job.filter.holds(state)) {
      tally.filtered++;
      return;
    }
    boolean satisfies = job.proposition.holds(state);
    tally.positive += satisfies ? 1 : 0;
    tally.negative += satisfies ? 0 : 1;
    tally.unserializable += verdict == Verdict.UNSERIALIZABLE ? 1 : 0;
    if (job.keepsStates) {
      tally.states.add(state, 0, 1);
    }
    if (job.visitor != null) {
      halted |=
          job.visit(
              FoundExecution.of(
                  graph, dataflow, state, satisfies, verdict == Verdict.SERIALIZABLE));
    }
  }

  private void concludeStopped() {
    for (int load = graph.resolved.first(); load >= 0; load = graph.resolved.after(load)) {
      int trans = graph.transaction(graph.source(load));
      if (trans >= 0
          && trans != graph.transaction(load)
          && !graph.hasEnded(trans)
          && !model.seesUnfinished(load)) {
        return;
      }
    }
    for (int thread = 0; thread < plan.threads && !job.speculates; thread++) {
      Segment segment = dataflow.segment(thread);
      if (segment.ending == Ending.FAULT) {
        throw fault(segment);
      }
      tally.bounded |= segment.ending == Ending.CUT;
    }
  }

  private InputException fault(Segment segment) {
    String problem =
        "does arithmetic on an address; an address can only be compared, stored, or have 0 added to it";
    if (segment.test.form == Term.Form.NOT_ADDRESS) {
      problem =
          (segment.step.kind == Kind.LOAD ? "loads" : "stores")
              + " through "
              + dataflow.evaluator.of(segment.test.left)
              + ", which is not an address";
    }
    return plan.program
        .source()
        .error(segment.step.origin.position(), "in an allowed execution, this " + problem);
  }

  /** Numbers a subtree, and returns whether it is this search's to explore. */
  private boolean claims(int weight) {
    pass(weight);
    if (claim < subtree) {
      claim = job.claim();
    }
    return claim == subtree++;
  }

  private void pass(int weight) {
    if (weight != CLAIMED) {
      covered += 1.0 / weight;
    }
  }

  private void report() {
    if (!job.speculates) {
      job.progress.found(tally.positive + tally.negative - reported);
      reported = tally.positive + tally.negative;
    }
  }
}
