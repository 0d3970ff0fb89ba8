package stoat.report.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import stoat.report.output.Csv;
import stoat.report.output.Grid;
import stoat.report.output.Markup;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;
import stoat.verification.Verification;
import stoat.verification.Verification.Verdict;

/** Clients down and runtimes across, as text, Markdown or CSV. */
public final class Matrix {
  /** Text with a longer heading than this gets numbered columns and a letter in each cell. */
  private static final int WIDEST = 100;

  private static final String ERROR = "error";

  private final List<Column> columns;
  private final List<Row> rows = new ArrayList<>();

  /** A runtime, and the promise that it is held to. */
  public record Column(String runtime, String promise) {}

  /** A cell is empty after an error. */
  private record Row(String client, String file, List<Optional<Verification>> cells) {}

  public Matrix(List<Column> columns) {
    this.columns = columns;
  }

  public void add(String client, String file, List<Optional<Verification>> cells) {
    rows.add(new Row(client, file, cells));
  }

  public void addError(String file) {
    add(file, file, Collections.nCopies(columns.size(), Optional.empty()));
  }

  public void csv(Output out) {
    List<String> heading = new ArrayList<>(List.of("client", "file"));
    columns.forEach(column -> heading.add(column.runtime()));
    Csv.row(out, heading);
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(List.of(row.client(), row.file()));
      row.cells().forEach(cell -> cells.add(words(cell)));
      Csv.row(out, cells);
    }
  }

  public void markdown(Output out) {
    grid(true, false).print(out);
  }

  public void text(Output out, String table) {
    boolean narrow =
        columns.stream().mapToInt(column -> Math.max(out.width(column.runtime()), 8) + 2).sum()
            > WIDEST;
    grid(false, narrow).print(out);
    if (narrow) {
      out.line()
          .line(". holds   X violated   A an assertion fails   H hangs   ? not settled   ! error");
    }
    out.line().line("On " + table + ":");
    Grid summary = new Grid(Markup.PLAIN);
    for (int i = 0; i < columns.size(); i++) {
      summary.row("  " + (narrow ? i + 1 + " " : "") + columns.get(i).runtime());
      summary.add(columns.get(i).promise(), null);
      summary.add(tally(i), null);
    }
    summary.print(out);
    out.line();
    VerifyText.limits(out, "these clients");
  }

  private Grid grid(boolean markdown, boolean narrow) {
    Grid grid = new Grid(markdown ? Markup.MARKDOWN : Markup.PLAIN);
    grid.row("client");
    for (int i = 0; i < columns.size(); i++) {
      grid.add(narrow ? Integer.toString(i + 1) : columns.get(i).runtime(), Style.BOLD);
    }
    for (Row row : rows) {
      grid.row(row.client());
      for (Optional<Verification> cell : row.cells()) {
        grid.add(
            narrow ? cell.map(Matrix::letter).orElse("!") : words(cell),
            cell.map(VerifyText::style).orElse(Style.RED));
      }
    }
    return grid;
  }

  /** How many clients got each verdict. */
  private String tally(int column) {
    Map<String, Integer> counts = new TreeMap<>();
    rows.forEach(row -> counts.merge(words(row.cells().get(column)), 1, Integer::sum));
    StringJoiner text = new StringJoiner("; ");
    counts.forEach((verdict, count) -> text.add(verdict + ": " + Words.number(count)));
    return text.toString();
  }

  private static String words(Optional<Verification> cell) {
    return cell.map(VerifyText::verdict).orElse(ERROR);
  }

  private static String letter(Verification result) {
    if (result.verdict() == Verdict.VIOLATED) {
      return "X";
    } else if (result.failsAssertion() || result.hangs()) {
      return result.failsAssertion() ? "A" : "H";
    }
    return result.settled() ? "." : "?";
  }
}
