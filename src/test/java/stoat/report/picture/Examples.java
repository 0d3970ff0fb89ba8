package stoat.report.picture;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Options;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.explain.Explainer;
import stoat.input.Programs;
import stoat.program.Program;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.work.Progress;

/** A program of {@code litmus/} under a model, with its executions and their figures. */
record Examples(Program program, Table table, Options options) {
  static Examples of(String file, String table, Semantics semantics) {
    Program program = Programs.read(Sources.read(Path.of("litmus", file), file));
    return new Examples(program, Tables.named(table), Options.DEFAULT.withSemantics(semantics));
  }

  /** A program from its text. */
  static Examples parse(String text, String table) {
    Program program = Programs.read(Sources.decode("test", text.getBytes(StandardCharsets.UTF_8)));
    return new Examples(program, Tables.named(table), Options.DEFAULT);
  }

  static Examples of(String file, String table) {
    return of(file, table, Semantics.STRICT);
  }

  Figures figures(boolean allNodes) {
    return figures(allNodes, Figures.Init.NEEDED);
  }

  Figures figures(boolean allNodes, Figures.Init init) {
    return new Figures(
        new Figures.Settings(
            allNodes,
            program.architecture() != null,
            options.semantics(),
            program.architecture() != null,
            init,
            false));
  }

  /** The first few. */
  List<Execution> executions(int most) {
    List<Execution> found = new ArrayList<>();
    new Enumerator(program, table, options)
        .run(execution -> found.add(execution) && found.size() < most);
    return found;
  }

  /** The diagram of the first execution that satisfies the condition. */
  Diagram satisfying(boolean allNodes) {
    Execution execution =
        executions(100).stream().filter(Execution::satisfies).findFirst().orElseThrow();
    return figures(allNodes).graph(1, execution).diagram();
  }

  List<Violation> violations() {
    return new Explainer(program, table, options, new Progress())
        .explain(new ExplainOptions(false, false, 3))
        .violations();
  }

  List<Figure> firstViolation() {
    return figures(false).violation(1, violations().get(0)).stream()
        .map(Figures.Case::figure)
        .toList();
  }
}
