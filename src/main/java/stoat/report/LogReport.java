package stoat.report;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Place;
import stoat.program.Program;
import stoat.report.LogCheck.Outcome;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The output of {@code stoat run --against}: a few lines or a JSON field per test, and a total. */
public final class LogReport {
  private final int[] counts = new int[Outcome.values().length];

  private int unreadable;

  public synchronized void addUnreadable() {
    unreadable++;
  }

  public synchronized void add(Outcome outcome) {
    counts[outcome.ordinal()]++;
  }

  /** Whether tests were looked up and the log had the name of none. */
  public synchronized boolean foundNone() {
    return tests() > 0 && tests() == counts[Outcome.ABSENT.ordinal()];
  }

  private int tests() {
    return Arrays.stream(counts).sum() + unreadable;
  }

  public synchronized String total() {
    StringJoiner parts = new StringJoiner(", ", Words.count(tests(), "test") + ": ", "");
    for (Outcome outcome : Outcome.values()) {
      int count = counts[outcome.ordinal()];
      if (count > 0 || outcome == Outcome.FORBIDDEN) {
        parts.add(Words.number(count) + " " + phrase(outcome));
      }
    }
    if (unreadable > 0) {
      parts.add(Words.number(unreadable) + " not run");
    }
    return parts.toString();
  }

  private static String phrase(Outcome outcome) {
    return switch (outcome) {
      case SAME -> "with the same states";
      case FEWER -> "with fewer states in the log";
      case FORBIDDEN -> "with forbidden states in the log";
      case UNDECIDED -> "undecided";
      case DIFFERENT -> "different from the log's test of that name";
      case ABSENT -> "not in the log";
    };
  }

  /** Prints a test that was compared. */
  public static void text(Output out, LogCheck check) {
    Answer answer = check.answer();
    Outcome outcome = check.outcome();
    int allowed = answer.result().states().size();
    String model = answer.model().toString();
    heading(out, answer.program());
    switch (outcome) {
      case FORBIDDEN ->
          out.print(
              Style.RED,
              "the log has "
                  + Words.count(check.onlyInLog().size(), "state")
                  + " that "
                  + model
                  + " forbids");
      case UNDECIDED -> out.print(Style.YELLOW, "undecided").print(" under " + model);
      default ->
          out.print(Style.GREEN, "agrees")
              .print(
                  " with "
                      + model
                      + ": the log has "
                      + Words.number(allowed - check.onlyInModel().size())
                      + " of "
                      + Words.count(allowed, "allowed state"));
    }
    out.line();
    for (String caveat : answer.caveats()) {
      out.print("  ").print(Style.YELLOW, caveat).line();
    }
    if (!check.onlyInLog().isEmpty()) {
      out.print("  ")
          .print(
              Style.FAINT,
              answer.program().source().name() + ", and line " + check.line() + " of the log")
          .line();
    }
    states(
        out,
        outcome == Outcome.FORBIDDEN ? "forbidden, in the log:   " : "not reached, in the log: ",
        check.onlyInLog(),
        answer);
    states(out, "allowed, not in the log: ", check.onlyInModel(), answer);
  }

  /** Prints a test that was not compared: the log's is another if there is a {@code difference}. */
  public static void text(Output out, Program program, @Nullable String difference) {
    heading(out, program);
    if (difference == null) {
      out.print(Style.FAINT, "not in the log").line();
    } else {
      out.print(Style.YELLOW, "different tests").line(": " + difference);
      out.print("  ").print(Style.FAINT, program.source().name()).line();
    }
  }

  private static void heading(Output out, Program program) {
    out.print(Style.BOLD, program.name()).print(": ");
  }

  private static void states(Output out, String label, List<List<Value>> states, Answer answer) {
    for (List<Value> state : states) {
      out.line("  " + label + RunHerd.state(answer.program().question().shown(), state));
    }
  }

  /** Adds the field {@code against} for a test that was compared. */
  public static void json(Json json, LogCheck check) {
    List<Place> places = check.answer().program().question().shown();
    json.object("against").field("outcome", check.outcome()).field("line", check.line());
    states(json.array("onlyInLog"), places, check.onlyInLog());
    states(json.array("onlyInModel"), places, check.onlyInModel());
    json.end();
  }

  /** Adds the field {@code against} for a test that was not compared. */
  public static void json(Json json, @Nullable String difference) {
    json.object("against").field("outcome", Outcome.unmatched(difference));
    if (difference != null) {
      json.field("difference", difference);
    }
    json.end();
  }

  private static void states(Json json, List<Place> places, List<List<Value>> states) {
    for (List<Value> state : states) {
      json.object();
      for (int i = 0; i < places.size(); i++) {
        json.field(places.get(i).name(), state.get(i));
      }
      json.end();
    }
    json.end();
  }
}
