package stoat.report;

import java.util.List;
import stoat.execution.Attempt;
import stoat.execution.Execution;
import stoat.report.output.Json;
import stoat.report.output.Output;

/** How the attempts of an execution ended. Nothing is written for one that has none. */
public final class AttemptText {
  private AttemptText() {}

  public static void print(Output out, String indent, Execution execution) {
    for (Attempt attempt : execution.attempts()) {
      out.line(
          indent
              + "The attempt "
              + attempt.name()
              + ", on line "
              + attempt.position().line()
              + switch (attempt.outcome()) {
                case COMMITTED -> ", commits.";
                case FAILED -> ", fails: it makes no node, and its handler runs.";
                case CANCELLED -> ", is cancelled: nobody sees its Stores, and its handler runs.";
                case OPEN -> ", is still open.";
              });
    }
  }

  /** Adds a field to the open object. */
  static Json json(Json json, Execution execution) {
    List<Attempt> attempts = execution.attempts();
    if (attempts.isEmpty()) {
      return json;
    }
    json.array("attempts");
    for (Attempt attempt : attempts) {
      json.object()
          .field("name", attempt.name())
          .field("thread", execution.threads().get(attempt.thread()))
          .field("line", attempt.position().line())
          .field("outcome", attempt.outcome().toString())
          .end();
    }
    return json.end();
  }
}
