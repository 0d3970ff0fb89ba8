package stoat.report.html;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.program.Program;
import stoat.program.Source;
import stoat.report.Answer;
import stoat.report.Claim;
import stoat.report.output.Words;
import stoat.table.Table;

/**
 * What a report is about: a test, a client of a runtime, or a file of traces.
 *
 * @param lines the text to show, by line number
 * @param verdict empty if nothing was asked
 * @param tally what follows the verdict and the model
 * @param answer for a test, its question and its final states
 */
public record Subject(
    String test,
    String description,
    Map<Integer, String> lines,
    String model,
    @Nullable Table table,
    String verdict,
    String tally,
    List<String> caveats,
    @Nullable Answer answer) {
  public static Subject of(Answer answer) {
    Program program = answer.program();
    return new Subject(
        program.name(),
        program.description(),
        lines(program.source()),
        answer.model().toString(),
        answer.model().semantics().usesTable() ? answer.model().table() : null,
        verdict(answer),
        Words.count(answer.result().graphs(), "graph")
            + ", "
            + Words.count(answer.result().states().size(), "final state"),
        answer.caveats(),
        answer);
  }

  public static Map<Integer, String> lines(Source source) {
    Map<Integer, String> lines = new TreeMap<>();
    source.text().lines().forEach(line -> lines.put(lines.size() + 1, line));
    return lines;
  }

  /** The worst news first. A test without a condition has nothing else to say. */
  private static String verdict(Answer answer) {
    if (!answer.result().failed().isEmpty()) {
      return "assertion fails";
    } else if (Claim.of(answer) == Claim.FAILS) {
      return "fails";
    } else if (answer.result().hangs()) {
      return "hangs";
    }
    return answer.program().question().text().isEmpty() ? "" : answer.verdict();
  }
}
