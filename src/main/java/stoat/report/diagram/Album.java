package stoat.report.diagram;

import java.util.ArrayList;
import java.util.List;
import stoat.execution.Execution;
import stoat.execution.Violation;

/**
 * The figures of one test.
 *
 * @param moreViolations whether there are violations that it leaves out
 */
public record Album(List<Graph> graphs, List<Refuted> violations, boolean moreViolations) {
  /** An allowed execution and its figure. */
  public record Graph(Execution execution, Figure figure) {}

  /** A violation, with its own figure and then those of its cases. */
  public record Refuted(Violation violation, List<Figures.Case> cases) {}

  /**
   * What is left of it when there was time for some figures only. A violation stays if its own
   * figure does.
   *
   * @param violationFigures how many of {@link #violationFigures} were drawn
   */
  public Album first(int graphFigures, int violationFigures, boolean rollbacks) {
    List<Refuted> kept = new ArrayList<>();
    int left = violationFigures;
    for (Refuted refuted : violations) {
      List<Figures.Case> cases = refuted.cases();
      if (left > 0) {
        kept.add(new Refuted(refuted.violation(), cases.subList(0, Math.min(left, cases.size()))));
      }
      left -= cases.size() + (rollbacks ? refuted.violation().rollbacks().size() : 0);
    }
    return new Album(
        graphs.subList(0, graphFigures), kept, moreViolations || kept.size() < violations.size());
  }

  /** The figures of the graphs. */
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
