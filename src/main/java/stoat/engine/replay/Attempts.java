package stoat.engine.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import stoat.base.Kind;
import stoat.engine.path.Failure;
import stoat.engine.path.Segment;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Step;
import stoat.execution.Attempt;
import stoat.execution.Attempt.Outcome;
import stoat.execution.Node;

/** Lists the attempts of an execution. Those that failed are known from the paths alone. */
final class Attempts {
  private Attempts() {}

  static List<Attempt> of(Nodes nodes) {
    List<Attempt> attempts = new ArrayList<>();
    int next = 0;
    while (next < nodes.all().size() && nodes.all().get(next).thread() == Node.INIT) {
      next++;
    }
    for (int thread = 0; thread < nodes.plan.threads; thread++) {
      Segment end = nodes.choices.ends[thread];
      Deque<Failure> failures = new ArrayDeque<>();
      for (Failure failure = end.failure(); failure != null; failure = failure.earlier()) {
        failures.push(failure);
      }
      Vertex[] path = nodes.choices.path(thread);
      for (int i = 0; i <= path.length; i++) {
        while (!failures.isEmpty() && failures.element().after() == (i == 0 ? null : path[i - 1])) {
          attempts.add(attempt(failures.pop().step(), thread, Outcome.FAILED, next));
        }
        if (i < path.length) {
          Vertex vertex = path[i];
          next = nodes.node(vertex).id() + 1;
          if (vertex.kind == Kind.TRANS && vertex.step.outcome() != Step.Outcome.NO_ATTEMPT) {
            attempts.add(attempt(vertex.step, thread, outcome(path, i), next - 1));
          }
        }
      }
    }
    return List.copyOf(attempts);
  }

  private static Outcome outcome(Vertex[] path, int trans) {
    for (int i = trans; i < path.length; i++) {
      if (path[i].kind == Kind.COMMIT) {
        return path[i].step.aborts() ? Outcome.CANCELLED : Outcome.COMMITTED;
      }
    }
    return Outcome.OPEN;
  }

  private static Attempt attempt(Step step, int thread, Outcome outcome, int at) {
    return new Attempt(
        step.name(), thread, outcome, at, step.origin().position(), step.origin().text());
  }
}
