package stoat.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.csv.CSVFormat;
import stoat.execution.Result;
import stoat.program.Program;
import stoat.report.output.Output;
import stoat.report.output.Words;

/** A comparison for a spreadsheet: a row per test, and a few columns per model. */
final class ComparisonCsv implements ComparisonTable {
  /** A spreadsheet runs a cell that starts with one of these as a formula. */
  private static final String FORMULA_SIGNS = "=+-@\t\r";

  private final Output out;
  private final int models;
  private final boolean withStates;

  ComparisonCsv(Output out, List<String> models, boolean withStates) {
    this.out = out;
    this.models = models.size();
    this.withStates = withStates;
    List<String> heading = new ArrayList<>(List.of("test", "file"));
    for (String model : models) {
      addColumns(heading, model, model + " graphs", model + " status", model + " differing states");
    }
    print(heading);
  }

  @Override
  public void add(Comparison comparison) {
    Program program = comparison.program();
    List<String> row = new ArrayList<>(List.of(program.name(), program.source().name()));
    List<Comparison.Difference> differences =
        withStates && !comparison.interrupted() ? comparison.differences() : List.of();
    for (int model = 0; model < models; model++) {
      StringJoiner states = new StringJoiner("; ");
      for (Comparison.Difference difference : differences) {
        Long graphs = difference.graphs().get(model);
        if (graphs != null && graphs > 0) {
          states.add(Words.state(difference.state().values()));
        }
      }
      Answer answer = comparison.answers().get(model);
      Result result = answer.result();
      addColumns(
          row,
          answer.verdictWithMishaps(),
          Long.toString(result.graphs()),
          result.status().toString(),
          states.toString());
    }
    print(row);
  }

  @Override
  public void addError(String file) {
    List<String> row = new ArrayList<>(List.of("", file));
    for (int model = 0; model < models; model++) {
      addColumns(row, "", "", "error", "");
    }
    print(row);
  }

  private void addColumns(
      List<String> row, String verdict, String graphs, String status, String states) {
    row.addAll(List.of(verdict, graphs, status));
    if (withStates) {
      row.add(states);
    }
  }

  private void print(List<String> row) {
    Object[] cells = new Object[row.size()];
    for (int i = 0; i < cells.length; i++) {
      // A stand-in may be a quote or a formula's sign, so it goes in first.
      String cell = out.shown(row.get(i));
      String start = cell.stripLeading();
      boolean formula = !start.isEmpty() && FORMULA_SIGNS.indexOf(start.charAt(0)) >= 0;
      cells[i] = formula ? "'" + cell : cell;
    }
    out.line(CSVFormat.RFC4180.format(cells)).flush();
  }
}
