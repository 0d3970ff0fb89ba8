package stoat.engine.search;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.dataflow.Dataflow;
import stoat.engine.dataflow.Errors;
import stoat.engine.dataflow.StateReader;
import stoat.engine.dataflow.ThinAir;
import stoat.engine.graph.Graph;
import stoat.engine.path.Plan;
import stoat.engine.path.Proposition;
import stoat.engine.path.Segment;
import stoat.engine.replay.Choices;
import stoat.engine.replay.FoundExecution;
import stoat.engine.semantics.Checker;
import stoat.engine.semantics.Checker.Verdict;
import stoat.engine.unroll.Step;

/** Judges and counts the leaves of a search, and the branches that end before one. */
final class Endings {
  private final Job job;
  private final Plan plan;
  private final Checker checker;
  private final Graph graph;
  private final Dataflow dataflow;
  private final StateReader reader;
  private final Tally tally;
  private final Share share;
  private final ThinAir thinAir;
  private final Errors errors;

  Endings(
      Job job, Checker checker, Dataflow dataflow, StateReader reader, Tally tally, Share share) {
    this.job = job;
    this.checker = checker;
    this.dataflow = dataflow;
    this.reader = reader;
    this.tally = tally;
    this.share = share;
    graph = checker.graph;
    plan = graph.plan;
    thinAir = new ThinAir(graph, dataflow.evaluator);
    errors = new Errors(graph, dataflow.evaluator);
  }

  /**
   * Every thread has ended, every Load has its source, and the checker may have allowed it already.
   */
  void conclude(boolean isAllowed) {
    if (plan.seeksStops && !dataflow.hasStopped()) {
      return;
    }
    // Where ⊏ holds every dependency and every source edge, thin air has shown as a cycle.
    if ((dataflow.hasLooseDependency() || !checker.ordersSources())
        && !thinAir.isGrounded(dataflow.isPastBranch())) {
      return;
    }
    Verdict verdict = isAllowed ? Verdict.SERIALIZABLE : checker.judge();
    if (verdict == Verdict.REJECTED) {
      return;
    }
    if (!errors.checkLoads(job.speculates)) {
      return;
    }
    if (dataflow.hasStopped()) {
      concludeStopped(verdict);
      return;
    }
    long[] state = reader.read();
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
    show(state, satisfies, verdict);
  }

  /** Returns the weight of each of so many branches. Their leaves share the values known by now. */
  int split(int weight, int branches) {
    if (branches == 0) {
      share.deadEnd(weight);
    } else if (branches > 1) {
      reader.readAhead();
    }
    return weight * branches;
  }

  /** Past the loop bound anything might follow, so the search must learn whether it is reached. */
  boolean missesGoal() {
    return job.goal != null
        && job.goal.truth(reader.read()) == Proposition.FALSE
        && (tally.cut > 0 || job.speculates || !dataflow.mayBeCut());
  }

  private void show(long[] state, boolean satisfies, Verdict verdict) {
    if (job.visitor != null) {
      Choices choices = new Choices(graph, dataflow.ends());
      if (job.visit(
          new FoundExecution(choices, state, satisfies, verdict == Verdict.SERIALIZABLE))) {
        share.halt();
      }
    }
  }

  private void concludeStopped(Verdict verdict) {
    for (int load = graph.resolved.first(); load != NONE; load = graph.resolved.after(load)) {
      int trans = graph.transaction(graph.source(load));
      if (trans != NONE
          && trans != graph.transaction(load)
          && !graph.hasEnded(trans)
          && !checker.seesUnfinished(load)) {
        return;
      }
    }
    boolean dropped = job.speculates;
    for (int thread = 0; thread < plan.threads; thread++) {
      dropped |= dataflow.segment(thread).halts(Step.Halt.ASSUMPTION);
    }
    boolean cut = false;
    for (int thread = 0; thread < plan.threads && !dropped; thread++) {
      Segment segment = dataflow.segment(thread);
      if (segment.faults()) {
        throw errors.at(segment);
      }
      cut |= segment.halts(Step.Halt.BOUND);
    }
    tally.cut += cut ? 1 : 0;
    if (plan.seeksStops) {
      show(reader.read(), false, verdict);
    }
  }
}
