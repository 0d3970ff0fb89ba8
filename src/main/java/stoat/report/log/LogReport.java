package stoat.report.log;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.log.HerdLog;
import stoat.program.Place;
import stoat.program.Program;
import stoat.report.Answer;
import stoat.report.RunHerd;
import stoat.report.log.LogCheck.Outcome;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The output of {@code stoat run --against}: a few lines or a JSON field per test. */
public final class LogReport {
  private LogReport() {}

  /** Prints a test that was compared; if {@code brief}, without the states that the log lacks. */
  public static void text(Output out, LogCheck check, boolean brief) {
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
      case INCOMPLETE ->
          out.print(Style.YELLOW, "cut short in the log")
              .print(": no whole line has a state that " + model + " forbids");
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
    answer.printCaveats(out, "");
    String damage = check.damage();
    if (damage != null) {
      out.note(Style.YELLOW, damage);
    }
    String label =
        outcome == Outcome.FORBIDDEN ? "forbidden, in the log:   " : "not reached, in the log: ";
    HerdLog.Origin named = null;
    for (List<Value> state : check.onlyInLog()) {
      HerdLog.Origin origin = check.origin(state);
      if (!origin.equals(named)) {
        named = origin;
        String place = ", and line " + origin.line() + " of " + origin.log();
        out.note(Style.FAINT, answer.program().source().name() + place);
      }
      state(out, label, state, answer);
    }
    if (!brief && damage == null) {
      check.onlyInModel().forEach(state -> state(out, "allowed, not in the log: ", state, answer));
    }
  }

  /** Prints a test that was not compared: the log's is another if there is a {@code difference}. */
  public static void text(Output out, Program program, @Nullable String difference) {
    heading(out, program);
    if (difference == null) {
      out.print(Style.FAINT, "not in the log").line();
    } else {
      out.print(Style.YELLOW, "different tests").line(": " + difference);
      out.note(Style.FAINT, program.source().name());
    }
  }

  private static void heading(Output out, Program program) {
    out.print(Style.BOLD, program.name()).print(": ");
  }

  private static void state(Output out, String label, List<Value> state, Answer answer) {
    out.line("  " + label + RunHerd.state(answer.program().question().shown(), state));
  }

  /** Adds the field {@code against} for a test that was compared. */
  public static void json(Json json, LogCheck check) {
    List<Place> places = check.answer().program().question().shown();
    json.object("against").field("outcome", check.outcome()).field("line", check.origin().line());
    states(json.array("onlyInLog"), places, check.onlyInLog());
    states(json.array("onlyInModel"), places, check.onlyInModel());
    json.field("log", check.origin().log()).field("entries", check.entries());
    if (check.damage() != null) {
      json.field("damage", check.damage());
    }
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
