package stoat.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Inquiry;
import stoat.execution.ExplainOptions;
import stoat.execution.Node;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.work.Deadline;

/** Collects violations up to the limit, and lists them by cause, with runs and rollback sets. */
final class Violations {
  /** A brief explanation has room for the rollback sets of so many causes. */
  private static final int FEW = 2;

  private final Causes causes;
  private final ExplainOptions what;
  private final Semantics semantics;
  private final Deadline deadline;
  private final Map<String, List<Causes.Blamed>> byCause = new HashMap<>();
  private int count;

  Violations(Causes causes, ExplainOptions what, Semantics semantics, Deadline deadline) {
    this.causes = causes;
    this.what = what;
    this.semantics = semantics;
    this.deadline = deadline;
  }

  /** Returns false, and leaves the violation out, past the limit. */
  boolean add(FoundExecution trace) {
    if (count == what.limit()) {
      return false;
    }
    // The first is always looked at, in case the search for causes gave up before it found any.
    if (count++ == 0 || !what.brief()) {
      Causes.Blamed blamed = causes.blame(trace);
      causes.add(blamed, false);
      byCause.computeIfAbsent(blamed.cause(), none -> new ArrayList<>()).add(blamed);
    }
    return true;
  }

  int count() {
    return count;
  }

  /** Each cause gets one violation before any gets a second. */
  List<Violation> listed(List<Causes.Found> ranked) {
    int most = what.brief() ? Math.min(FEW, what.limit()) : what.limit();
    int spare = most - ranked.size();
    List<Violation> listed = new ArrayList<>();
    for (Causes.Found cause : ranked.subList(0, Math.min(most, ranked.size()))) {
      List<Causes.Blamed> own =
          byCause.getOrDefault(cause.example().cause(), List.of(cause.example()));
      for (int i = 0; i < own.size() && (i == 0 || spare-- > 0); i++) {
        if (listed.isEmpty() || !deadline.hasPassed()) {
          listed.add(violation(own.get(i)));
        }
      }
    }
    return List.copyOf(listed);
  }

  private Violation violation(Causes.Blamed blamed) {
    Inquiry inquiry = blamed.inquiry();
    List<Node> loads = inquiry.loads();
    List<BitSet> needs = IntStream.range(0, loads.size()).mapToObj(inquiry::needs).toList();
    BitSet run = new MinimalSets(needs, chosen -> !inquiry.allowsRun(chosen), deadline).oneSmall();
    Inquiry.Refuted refuted = inquiry.refute(blamed.blame());
    Rollbacks rollbacks = new Rollbacks(blamed.trace(), inquiry, semantics);
    Rollbacks.Found found = rollbacks.minimal(what, deadline);
    return new Violation(
        refuted.execution(),
        refuted.refutation(),
        blamed.loads(),
        run.stream().mapToObj(loads::get).toList(),
        found.sets(),
        found.more(),
        what.proposal().isEmpty() ? null : rollbacks.judge(what.proposal()));
  }
}
