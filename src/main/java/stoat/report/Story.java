package stoat.report;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Refutation;
import stoat.report.output.Output;
import stoat.report.output.Style;

/** Sentences about nodes and refutations that several reports share. */
public final class Story {
  private Story() {}

  /** {@code L3 reads init.y}. */
  public static String reads(Execution execution, Node load) {
    return load + " reads " + execution.describeSources(load);
  }

  public static String names(List<Node> nodes, String separator) {
    return nodes.stream().map(Node::name).collect(Collectors.joining(separator));
  }

  /** Prints a cycle or a reason, and below it each edge that it rests on. */
  public static void refutation(Output out, String indent, Refutation refutation) {
    if (refutation.cycle().isEmpty()) {
      out.print(indent).print(Style.RED, "Reason:").line(" " + refutation.reason() + ".");
    } else {
      List<Node> around = refutation.cycle().stream().map(Edge::from).toList();
      out.print(indent)
          .print(Style.RED, "Cycle:")
          .line(" " + names(around, " → ") + " → " + around.get(0));
    }
    Set<String> inCycle =
        refutation.cycle().stream().map(Edge::toString).collect(Collectors.toSet());
    for (Edge edge : refutation.support()) {
      out.line(
          indent + (inCycle.contains(edge.toString()) ? "  * " : "    ") + edge.reason().text());
    }
    if (refutation.support().size() > inCycle.size() && !inCycle.isEmpty()) {
      out.print(indent + "  ")
          .print(Style.FAINT, "(* is on the cycle; the other lines are what those rest on)")
          .line();
    }
    int number = 0;
    for (Refutation.Case side : refutation.cases()) {
      out.line(indent + "  Case " + ++number + ": " + side.assumption().reason().text() + ".");
      refutation(out, indent + "    ", side.refutation());
    }
  }

  /** The nodes whose names a refutation's text holds. */
  public static List<Node> named(Execution execution, Refutation refutation) {
    Set<String> words =
        sentences(refutation)
            .flatMap(text -> Stream.of(text.split("[,;:)]*( |$)[(]?", -1)))
            .collect(Collectors.toSet());
    return execution.nodes().stream().filter(node -> words.contains(node.name())).toList();
  }

  private static Stream<String> sentences(Refutation refutation) {
    return Stream.of(
            Stream.of(refutation.reason()),
            refutation.support().stream().map(edge -> edge.reason().text()),
            refutation.cases().stream().map(side -> side.assumption().reason().text()),
            refutation.cases().stream().flatMap(side -> sentences(side.refutation())))
        .flatMap(Function.identity());
  }

  /**
   * Prints, for each of the nodes that belongs to a thread, what was written, where, and what it
   * did.
   */
  public static void legend(
      Output out, String indent, Execution execution, Collection<Node> nodes) {
    List<Node> listed =
        nodes.stream()
            .filter(node -> node.thread() >= 0)
            .distinct()
            .sorted(Comparator.comparingInt(Node::thread).thenComparingInt(Node::id))
            .toList();
    int names = listed.stream().mapToInt(node -> out.width(node.name())).max().orElse(0);
    int texts = listed.stream().mapToInt(node -> out.width(written(node))).max().orElse(0);
    int places =
        listed.stream().mapToInt(node -> out.width(place(execution, node))).max().orElse(0);
    for (Node node : listed) {
      String place = place(execution, node);
      out.print(indent + node).pad(node.name(), names + 2);
      out.print(written(node)).pad(written(node), texts + 2).print(Style.FAINT, place);
      if (node.kind().isAccess()) {
        out.pad(place, places + 2).print(Timeline.effect(node));
      }
      out.line();
    }
  }

  private static String place(Execution execution, Node node) {
    return execution.threads().get(node.thread())
        + ", line "
        + Objects.requireNonNull(node.position()).line();
  }

  private static String written(Node node) {
    return node.kind() == Kind.COMMIT ? "end of " + node.text() : node.text();
  }
}
