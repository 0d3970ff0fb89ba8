package stoat.report.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import stoat.execution.Execution;
import stoat.execution.Violation;

/**
 * The figures of one test.
 *
 * @param moreViolations whether there are violations that it leaves out
 */
public record Album(
    List<Exhibit> exhibits, List<Graph> graphs, List<Refuted> violations, boolean moreViolations) {
  /** An allowed execution and its figure. */
  public record Graph(Execution execution, Figure figure) {}

  /** A violation, with its own figure and then those of its cases. */
  public record Refuted(Violation violation, List<Figures.Case> cases) {}

  /** What is left of it when only some figures were drawn. */
  public Album only(Predicate<Figure> drawn) {
    List<Refuted> kept = new ArrayList<>();
    for (Refuted refuted : violations) {
      List<Figures.Case> cases =
          refuted.cases().stream().takeWhile(side -> drawn.test(side.figure())).toList();
      if (!cases.isEmpty()) {
        kept.add(new Refuted(refuted.violation(), cases));
      }
    }
    return new Album(
        exhibits.stream().filter(exhibit -> drawn.test(exhibit.figure())).toList(),
        graphs.stream().filter(graph -> drawn.test(graph.figure())).toList(),
        kept,
        moreViolations || kept.size() < violations.size());
  }

  public List<Figure> exhibitFigures() {
    return exhibits.stream().map(Exhibit::figure).toList();
  }

  public List<Figure> graphFigures() {
    return graphs.stream().map(Graph::figure).toList();
  }

  /** The figures of the violations and their cases, and if asked of their rollback sets. */
  public List<Figure> violationFigures(boolean rollbacks) {
    List<Figure> figures = new ArrayList<>();
    for (Refuted refuted : violations) {
      refuted.cases().forEach(side -> figures.add(side.figure()));
      if (rollbacks) {
        Figure whole = refuted.cases().get(0).figure();
        figures.addAll(Figures.rollbacks(whole, refuted.violation().rollbacks()));
      }
    }
    return figures;
  }
}
