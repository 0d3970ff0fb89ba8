package stoat.report;

import java.util.ArrayList;
import java.util.List;
import stoat.execution.Explanation;
import stoat.execution.Node;
import stoat.execution.Stop;
import stoat.program.Limits;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** Words for a failed assertion, a hang, and a loop that keeps a result open. */
public final class StopText {
  /** In a hang of many threads, the others are counted. */
  private static final int MOST_WAITERS = 4;

  private StopText() {}

  /** {@code an assertion fails, and it can hang}; empty if neither is so. */
  public static String summary(List<Stop> stops) {
    int failures = 0;
    boolean hangs = false;
    for (Stop stop : stops) {
      failures += stop.cause() == Stop.Cause.ASSERTION ? 1 : 0;
      hangs |= stop.cause() == Stop.Cause.HANG;
    }
    if (failures == 0) {
      return hangs ? "it can hang" : "";
    }
    return (failures == 1 ? "an assertion fails" : failures + " assertions fail")
        + (hangs ? ", and it can hang" : "");
  }

  /** A sentence for each assertion that fails, and for each thread of a hang. */
  public static List<String> findings(List<Stop> stops) {
    List<String> findings = new ArrayList<>();
    int waiters = 0;
    for (Stop stop : stops) {
      if (stop.cause() == Stop.Cause.ASSERTION) {
        findings.add("An assertion fails in " + where(stop));
      } else if (stop.cause() == Stop.Cause.HANG && ++waiters <= MOST_WAITERS) {
        findings.add(
            stop.thread()
                + (waiters == 1 ? " can wait for ever" : " then waits for ever too,")
                + " on line "
                + stop.position().line()
                + ": "
                + stop.text()
                + "; "
                + stop.detail());
      }
    }
    if (waiters > MOST_WAITERS) {
      findings.add("So do " + Words.number(waiters - MOST_WAITERS) + " more of the threads.");
    }
    return findings;
  }

  /** Why a result at this bound is not settled, and what can help. */
  public static List<String> open(List<Stop> stops, int bound) {
    String cut = "Runs that need more than " + Words.count(bound, "iteration") + " of a loop";
    for (Stop stop : stops) {
      if (stop.cause() != Stop.Cause.ASSERTION && stop.cause() != Stop.Cause.HANG) {
        String why = stop.detail().isEmpty() ? "" : "; its last iteration was not idle, as ";
        return List.of(
            cut + " were not explored" + advice(stop),
            "One such loop is in " + where(stop) + why + stop.detail());
      }
    }
    return List.of();
  }

  private static String advice(Stop stop) {
    return switch (stop.cause()) {
      case ENDLESS ->
          "; --unroll explores more of them, but no bound is enough for a loop that counts its spins.";
      case GIVEN_UP ->
          ", and --unroll auto found no bound that is enough; it tries up to "
              + Limits.AUTO_UNROLL
              + ", as far as the size limits allow.";
      default -> "; --unroll raises the bound, and --unroll auto looks for one that is enough.";
    };
  }

  private static String where(Stop stop) {
    return stop.thread() + ", on line " + stop.position().line() + ": " + stop.text();
  }

  /** The steps that lead to a failed assertion or a hang, a source line each. */
  public static void print(Output out, Explanation.Mishap mishap) {
    out.line();
    for (String finding : findings(mishap.stops())) {
      out.print(Style.RED, finding).line();
    }
    if (mishap.steps().isEmpty()) {
      out.line("  No access to memory is needed to get there.");
      return;
    }
    out.line(
        "  The shortest execution that leads there, "
            + (mishap.serial() ? "in the order in which it took effect:" : "thread by thread:"));
    Timeline.of(mishap).print(out);
    AttemptText.print(out, "  ", mishap.execution());
  }

  /** Adds a field that lists stops. */
  public static Json json(Json json, List<Stop> stops) {
    json.array("stops");
    for (Stop stop : stops) {
      json.object()
          .field("cause", stop.cause().toString())
          .field("thread", stop.thread())
          .field("line", stop.position().line())
          .field("column", stop.position().column())
          .field("text", stop.text())
          .field("detail", stop.detail())
          .end();
    }
    return json.end();
  }

  /** Adds what an explanation says of stops to its record. */
  public static void json(Json json, Explanation explanation) {
    json.field("settled", explanation.settled()).array("mishaps");
    for (Explanation.Mishap mishap : explanation.mishaps()) {
      json(json.object(), mishap.stops()).field("serial", mishap.serial()).array("steps");
      for (Node node : mishap.steps()) {
        json.object()
            .field("node", node)
            .field("thread", mishap.execution().threads().get(node.thread()))
            .field("line", line(node))
            .field("text", node.text())
            .field("kind", node.kind().toString())
            .field("location", node.location())
            .field("value", node.value())
            .end();
      }
      Timeline.of(mishap).write(json.end()).end();
    }
    json.end();
  }

  private static int line(Node node) {
    return node.position() == null ? 0 : node.position().line();
  }
}
