package stoat.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stoat.execution.Result;
import stoat.program.Program;
import stoat.report.output.Csv;
import stoat.report.output.Output;
import stoat.report.output.Words;

/** A comparison for a spreadsheet: a row per test, and a few columns per model. */
final class ComparisonCsv implements ComparisonTable {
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
    Csv.row(out, heading);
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
    Csv.row(out, row);
  }

  @Override
  public void addError(String file) {
    List<String> row = new ArrayList<>(List.of("", file));
    for (int model = 0; model < models; model++) {
      addColumns(row, "", "", "error", "");
    }
    Csv.row(out, row);
  }

  private void addColumns(
      List<String> row, String verdict, String graphs, String status, String states) {
    row.addAll(List.of(verdict, graphs, status));
    if (withStates) {
      row.add(states);
    }
  }
}
