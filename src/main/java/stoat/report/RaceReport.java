package stoat.report;

import java.util.List;
import java.util.stream.Collectors;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Races;
import stoat.execution.Status;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** What {@code stoat run --races} adds to a test's text or JSON. */
public final class RaceReport {
  private RaceReport() {}

  public static void json(Json json, Races races) {
    json.field(
        "races", races.races().stream().map(race -> List.of(race.first(), race.second())).toList());
    json.field("racesStatus", races.status()).array("raceExecutions");
    races
        .races()
        .forEach(
            race ->
                RunJson.execution(json.object(), race.execution())
                    .field("transactionOrder", race.order())
                    .end());
    json.end().array("marks");
    for (List<Races.Mark> choice : races.marks()) {
      json.array();
      choice.forEach(
          mark ->
              json.object()
                  .field("transaction", mark.transaction())
                  .field("mark", mark.mark())
                  .field("line", mark.position().line())
                  .end());
      json.end();
    }
    json.end().field("moreMarks", races.moreMarks());
  }

  public static void text(Output out, Model model, Races races) {
    boolean complete = races.status() == Status.COMPLETE;
    out.line();
    if (races.races().isEmpty()) {
      out.print(complete ? Style.GREEN : Style.YELLOW, complete ? "No race" : "No race so far");
    } else {
      out.print(Style.RED, Words.count(races.races().size(), "race"));
    }
    out.line(" under " + model + (complete ? "." : "; not every execution was explored."));
    for (Races.Race race : races.races()) {
      Execution execution = race.execution();
      out.line(
          "  " + race.first() + " and " + race.second() + ", on " + race.first().location() + ":");
      Story.legend(out, "    ", execution, List.of(race.first(), race.second()));
      List<Node> order = race.order();
      if (!execution.sources().isEmpty()) {
        out.line(
            "    when "
                + execution.sources().keySet().stream()
                    .map(load -> Story.reads(execution, load))
                    .collect(Collectors.joining(", ")));
      }
      if (order.size() > 1) {
        out.line("    with the transactions in the order " + Story.names(order, ", "));
      }
    }
    marks(out, races);
  }

  private static void marks(Output out, Races races) {
    if (races.marks().isEmpty()) {
      out.line(
          races.moreMarks()
              ? "The search for marks was cut short."
              : "No marks can make it race-free: it races under ss too.");
    } else if (races.marks().get(0).isEmpty()) {
      out.line("It needs no marks to be race-free under sss.");
    } else {
      out.line("The fewest marks that keep it race-free under sss:");
      for (List<Races.Mark> choice : races.marks()) {
        out.line(
            "  "
                + choice.stream()
                    .map(
                        mark ->
                            mark.mark()
                                + " on "
                                + mark.transaction()
                                + " (line "
                                + mark.position().line()
                                + ")")
                    .collect(Collectors.joining(", ")));
      }
      if (races.moreMarks()) {
        out.line("  There may be more such choices.");
      }
    }
  }
}
