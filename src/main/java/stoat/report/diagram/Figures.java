package stoat.report.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Refutation;
import stoat.execution.Rollback;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.execution.Why;
import stoat.report.output.Words;

/** Turns executions and violations into figures. */
public final class Figures {
  /** The most nodes in one picture. */
  public static final int MOST_NODES = 400;

  private static final int LONGEST_STATE = 400;

  private final Settings settings;

  /**
   * What the figures of one test show.
   *
   * @param allNodes whether to draw Ops, Branches and Fences too
   * @param assembly whether the test is written in an instruction set
   * @param herd whether edges have herd's names, such as {@code rf}
   * @param steps whether to add what shows only while stepping through an execution
   */
  public record Settings(
      boolean allNodes,
      boolean assembly,
      Semantics semantics,
      boolean herd,
      Init init,
      boolean steps) {
    boolean usesTable() {
      return semantics.usesTable();
    }

    /** Whether {@code acquiring} and {@code releasing} mean anything. */
    boolean marksMatter() {
      return semantics == Semantics.SSS || semantics == Semantics.SFS;
    }

    /** Whether an execution has at most {@link #MOST_NODES} nodes to draw. */
    public boolean fits(Execution execution) {
      return size(execution) <= MOST_NODES;
    }

    /** Refuses the file if the execution does not fit. */
    public void check(String file, Execution execution) {
      if (!fits(execution)) {
        throw new InputException(
            file, "too large to draw: a picture holds at most " + MOST_NODES + " nodes");
      }
    }

    /** How many nodes it has to draw, the initial ones aside. */
    int size(Execution execution) {
      return (int)
          execution.nodes().stream()
              .filter(node -> node.thread() != Node.INIT)
              .filter(node -> allNodes || node.kind().inLoadStoreGraph())
              .count();
    }
  }

  /** Which source edges from initial Stores are drawn. */
  public enum Init {
    ALL,
    /** Those that a cycle rests on; without one, those of Loads with a choice, if they are few. */
    NEEDED,
    NONE
  }

  /** The figure of a refutation: that of a whole violation, or of one case of it. */
  public record Case(Figure figure, Refutation refutation) {}

  public Figures(Settings settings) {
    this.settings = settings;
  }

  /** The figure of an allowed execution. */
  public Figure graph(int number, Execution execution) {
    return graph(number, execution, "");
  }

  /** The same, under a heading that adds what is special about it, such as "a counterexample". */
  public Figure graph(int number, Execution execution, String role) {
    return new Figure(
        "graph-" + number,
        "Graph " + number + (role.isEmpty() ? "" : ", " + role),
        state(execution.state()),
        execution.serializable() ? "" : "The rules allow this graph, but it has no serialization.",
        new Selection(execution, settings).allowed(),
        Set.of());
  }

  /**
   * The figure of an execution that is told as a story.
   *
   * @param order the nodes of each step, in the order in which the steps took effect
   */
  public Figure exhibit(
      String name, String heading, String note, Execution execution, List<List<Node>> order) {
    Diagram diagram = new Selection(execution, settings).allowed().numbered(order);
    return new Figure(name, heading, state(execution.state()), note, diagram, Set.of());
  }

  /** The figure of the few steps that lead somewhere; they are numbered if they are in order. */
  public Figure excerpt(
      String name,
      String heading,
      String note,
      Execution execution,
      List<List<Node>> steps,
      boolean inOrder) {
    Diagram diagram =
        new Selection(execution, settings)
            .allowed()
            .only(steps.stream().flatMap(List::stream).toList());
    return new Figure(
        name, heading, "", note, inOrder ? diagram.numbered(steps) : diagram, Set.of());
  }

  /** The figure of a violation, and then one for each case if its refutation splits. */
  public List<Case> violation(int number, Violation violation) {
    return violation("violation-" + number, "Violation " + number, violation);
  }

  /** The same, under a name and a heading of its own. */
  public List<Case> violation(String name, String heading, Violation violation) {
    List<Case> figures = new ArrayList<>();
    addCases(name, heading, "", violation.execution(), violation.refutation(), List.of(), figures);
    return figures;
  }

  private void addCases(
      String name,
      String heading,
      String path,
      Execution execution,
      Refutation refutation,
      List<Edge> context,
      List<Case> into) {
    List<String> assumed =
        context.stream()
            .filter(edge -> edge.why() == Why.CASE || edge.why() == Why.ORDER)
            .map(edge -> edge.from() + " is before " + edge.to())
            .toList();
    String suppose =
        assumed.isEmpty() ? "" : "Suppose that " + String.join(" and ", assumed) + ". ";
    Figure figure =
        new Figure(
            name + (path.isEmpty() ? "" : "-case-" + path.replace('.', '-')),
            heading + (path.isEmpty() ? "" : ", case " + path),
            state(execution.state()),
            (suppose + sentence(refutation.reason())).strip(),
            new Selection(execution, settings).refuted(refutation, context),
            Set.of());
    into.add(new Case(figure, refutation));
    int index = 0;
    for (Refutation.Case side : refutation.cases()) {
      List<Edge> inner = new ArrayList<>(context);
      inner.addAll(refutation.support());
      inner.add(side.assumption());
      index++;
      String innerPath = (path.isEmpty() ? "" : path + ".") + index;
      addCases(name, heading, innerPath, execution, side.refutation(), inner, into);
    }
  }

  /** The figure of a violation again, once for each rollback set, with that set shaded. */
  public static List<Figure> rollbacks(Figure violation, List<Rollback> rollbacks) {
    List<Figure> figures = new ArrayList<>();
    for (Rollback rollback : rollbacks) {
      int number = figures.size() + 1;
      figures.add(
          new Figure(
              violation.name() + "-rollback-" + number,
              violation.heading() + ", rollback " + number,
              violation.state(),
              "Roll back "
                  + rollback.nodes().stream().map(Node::name).collect(Collectors.joining(", "))
                  + ".",
              violation.diagram(),
              rollback.nodes().stream().map(Node::id).collect(Collectors.toSet())));
    }
    return figures;
  }

  private static String sentence(String text) {
    // Any other first word may be a node's name, whose case matters.
    String start =
        text.startsWith("the ") || text.startsWith("no ")
            ? Character.toUpperCase(text.charAt(0)) + text.substring(1)
            : text;
    return start.isEmpty() || start.endsWith(".") ? start : start.replaceFirst(":$", "") + ".";
  }

  private static String state(Map<String, Value> values) {
    return Text.clipped(Words.state(values), LONGEST_STATE);
  }
}
