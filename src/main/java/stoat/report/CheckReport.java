package stoat.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import stoat.execution.Status;
import stoat.execution.Stop;
import stoat.program.Expectation;
import stoat.program.Program;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The text and the JSON of {@code stoat test}. An instance is the tally of a run. */
public final class CheckReport {
  private final int[] outcomes = new int[Check.Outcome.values().length];
  private int bare;
  private int unreadable;

  /** Prints a line for the file, and one for each check that did not simply pass. */
  public static void text(Output out, Program program, List<Check> checks) {
    String file = program.source().name();
    if (checks.isEmpty()) {
      out.print(Style.YELLOW, "none").line("  " + file + ": no expect lines");
      return;
    }
    if (any(checks, Check.Outcome.FAILED)) {
      out.print(Style.RED, "FAIL");
    } else if (any(checks, Check.Outcome.UNDECIDED)) {
      out.print(Style.YELLOW, "open");
    } else {
      out.print(Style.GREEN, "ok").print("  ");
    }
    out.line("  " + file + ": " + Words.count(checks.size(), "expect line"));
    for (Check check : checks) {
      Answer answer = check.answer();
      if (check.outcome() != Check.Outcome.PASSED
          || answer.partial()
          || isVacuous(check)
          || !unstated(check).isEmpty()) {
        detail(out, check);
      }
    }
  }

  /** Adds the checks to a test's record. */
  public static void json(Json json, List<Check> checks) {
    Status status = Status.COMPLETE;
    json.array("checks");
    for (Check check : checks) {
      Expectation expected = check.expected();
      check.answer().model().describe(json.object().field("line", expected.position().line()));
      json.field("result", check.outcome()).object("expected");
      json.field("observation", expected.verdict()).field("graphs", expected.graphs());
      if (expected.hangs() != null) {
        json.field("hangs", expected.hangs());
      }
      if (expected.fails() != null) {
        json.field("fails", expected.fails()).field("lines", expected.lines());
      }
      json.end();
      RunJson.verdict(json, check.answer());
      json.end();
      status = RunJson.lesser(status, check.answer());
    }
    json.end().field("status", status);
  }

  public static boolean any(List<Check> checks, Check.Outcome outcome) {
    for (Check check : checks) {
      if (check.outcome() == outcome) {
        return true;
      }
    }
    return false;
  }

  public synchronized void add(List<Check> checks) {
    bare += checks.isEmpty() ? 1 : 0;
    for (Check check : checks) {
      outcomes[check.outcome().ordinal()]++;
    }
  }

  public synchronized void addUnreadable() {
    unreadable++;
  }

  /** Whether there was any {@code expect} line at all. */
  public synchronized boolean checkedAny() {
    return Arrays.stream(outcomes).sum() > 0;
  }

  /** The last line of the text. */
  public synchronized String total() {
    StringJoiner total = new StringJoiner(", ");
    for (Check.Outcome outcome : Check.Outcome.values()) {
      int count = outcomes[outcome.ordinal()];
      if (count > 0 || outcome != Check.Outcome.UNDECIDED) {
        total.add(Words.number(count) + " " + outcome);
      }
    }
    if (bare > 0) {
      total.add(Words.count(bare, "file") + " without expect lines");
    }
    if (unreadable > 0) {
      total.add(Words.count(unreadable, "file") + " could not be run");
    }
    return total.toString();
  }

  private static boolean isVacuous(Check check) {
    return check.expected().verdict() != null && check.answer().result().graphs() == 0;
  }

  /** The failures and the hang that were found, if the line is silent about them. */
  private static List<Stop> unstated(Check check) {
    List<Stop> unstated = new ArrayList<>();
    for (Stop stop : check.answer().result().stops()) {
      if ((stop.cause() == Stop.Cause.ASSERTION && check.expected().fails() == null)
          || (stop.cause() == Stop.Cause.HANG && check.expected().hangs() == null)) {
        unstated.add(stop);
      }
    }
    return unstated;
  }

  private static void detail(Output out, Check check) {
    Expectation expected = check.expected();
    Answer answer = check.answer();
    out.print("      line " + expected.position().line() + ", " + answer.model() + ": ");
    String wanted = check.wanted();
    if (check.outcome() != Check.Outcome.PASSED) {
      out.print("expected " + wanted + "; found " + answer.verdict());
      out.line(" with " + Words.count(answer.result().graphs(), "graph") + answer.mishaps());
    } else if (answer.partial()) {
      out.line(wanted + ", as expected, within the loop bound");
    } else if (isVacuous(check)) {
      out.line(wanted + ", as expected, but only for want of any execution");
    } else {
      out.line(
          wanted
              + ", as expected; the line does not say that "
              + StopText.summary(unstated(check)));
    }
    for (String finding : StopText.findings(answer.result().stops())) {
      out.print("        ").print(Style.RED, finding).line();
    }
    answer.printCaveats(out, "      ");
  }
}
