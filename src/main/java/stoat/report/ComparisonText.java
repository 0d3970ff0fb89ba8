package stoat.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.program.Question;
import stoat.report.output.Grid;
import stoat.report.output.Markup;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** A comparison for people: the table, its caveats, and the states on which the models differ. */
final class ComparisonText implements ComparisonTable {
  private record Verdict(String text, Style style) {}

  private record Row(String test, String file, List<Verdict> verdicts, List<String> caveats) {}

  private final Output out;
  private final List<String> models;
  private final boolean withStates;
  private final Markup markup;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable Comparison only;

  ComparisonText(Output out, List<String> models, boolean withStates, Markup markup) {
    this.out = out;
    this.models = models;
    this.withStates = withStates;
    this.markup = markup;
  }

  @Override
  public void add(Comparison comparison) {
    List<Verdict> verdicts = new ArrayList<>();
    Map<String, Set<String>> modelsByCaveat = new LinkedHashMap<>();
    for (Answer answer : comparison.answers()) {
      String graphs =
          Words.number(answer.result().graphs())
              + (answer.partial() || answer.result().status() == Status.BOUNDED ? "+" : "");
      verdicts.add(
          new Verdict(answer.verdict() + " (" + graphs + ")" + answer.mishaps(), answer.style()));
      List<String> notes = new ArrayList<>(answer.caveats());
      if (Claim.of(answer) == Claim.FAILS) {
        notes.add(0, "The file's claim fails.");
      }
      for (String caveat : notes) {
        modelsByCaveat
            .computeIfAbsent(caveat, key -> new LinkedHashSet<>())
            .add(answer.model().toString());
      }
    }
    List<String> caveats = new ArrayList<>();
    modelsByCaveat.forEach(
        (caveat, under) -> caveats.add(" under " + String.join(", ", under) + ": " + caveat));
    Program program = comparison.program();
    rows.add(new Row(program.name(), program.source().name(), verdicts, caveats));
    only = withStates ? comparison : null;
  }

  @Override
  public void addError(String file) {
    rows.add(
        new Row(
            file,
            file,
            Collections.nCopies(models.size(), new Verdict("error", Style.RED)),
            List.of()));
  }

  @Override
  public void finish() {
    Map<String, Integer> namesakes = new HashMap<>();
    for (Row row : rows) {
      namesakes.merge(row.test(), 1, Integer::sum);
    }
    Grid grid = grid("test");
    List<String> caveats = new ArrayList<>();
    for (Row row : rows) {
      String name = namesakes.getOrDefault(row.test(), 1) > 1 ? row.file() : row.test();
      grid.row(name);
      for (Verdict verdict : row.verdicts()) {
        grid.add(verdict.text(), verdict.style());
      }
      for (String caveat : row.caveats()) {
        caveats.add(name + caveat);
      }
    }
    grid.print(out);
    out.print(caveats.isEmpty() ? "" : "\n");
    for (String caveat : caveats) {
      String lead = markup == Markup.MARKDOWN ? "- " : markup == Markup.LATEX ? "\\par " : "";
      out.line(lead + markup.escaped(out, caveat));
    }
    out.flush();
    if (only != null && models.size() > 1) {
      differences(only);
    }
  }

  private void differences(Comparison comparison) {
    if (comparison.interrupted()) {
      out.line().line("The final states were not compared.");
      return;
    }
    List<Comparison.Difference> differences = comparison.differences();
    if (differences.isEmpty()) {
      boolean partial = comparison.answers().stream().anyMatch(Answer::partial);
      out.line().line("The models have the same final states" + (partial ? " so far." : "."));
      return;
    }
    Grid grid = grid("state");
    Question question = comparison.program().question();
    boolean marks = false;
    for (Comparison.Difference difference : differences) {
      String mark = Claim.mark(question, difference.state().satisfies());
      marks |= !mark.isEmpty();
      grid.row((Words.state(difference.state().values()) + " " + mark).stripTrailing());
      for (Long graphs : difference.graphs()) {
        grid.add(graphs == null ? "?" : graphs == 0 ? "-" : Words.number(graphs), null);
      }
    }
    out.line().print("Graphs in each final state on which the models differ");
    out.line(marks ? " " + Claim.legend(question) + ":" : ":")
        .print(markup == Markup.PLAIN ? "" : "\n");
    grid.print(out);
  }

  private Grid grid(String corner) {
    Grid grid = new Grid(markup);
    grid.row(corner);
    for (String model : models) {
      grid.add(model, Style.BOLD);
    }
    return grid;
  }
}
