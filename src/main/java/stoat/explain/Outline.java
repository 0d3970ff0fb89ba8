package stoat.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import stoat.engine.replay.Inquiry;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Explanation.Basis;
import stoat.execution.Node;
import stoat.execution.Refutation;
import stoat.execution.Why;

/** The nodes that a refutation rests on, as far as they tell how much a reader needs it. */
final class Outline {
  private final Execution execution;
  private final Map<Integer, Set<Node>> byThread = new TreeMap<>();
  private boolean relaxable;

  Outline(Inquiry.Refuted refuted, List<Node> blame) {
    execution = refuted.execution();
    Map<Node, Node> sources = execution.sources();
    for (Node load : blame) {
      add(load);
      add(sources.getOrDefault(load, load));
    }
    add(refuted.refutation());
  }

  Basis basis() {
    if (threads() <= 1) {
      return Basis.THREAD;
    }
    return relaxable ? Basis.TABLE : Basis.ATOMICITY;
  }

  int threads() {
    return byThread.size();
  }

  int size() {
    return byThread.values().stream().mapToInt(Set::size).sum();
  }

  /** How far into their threads the nodes lie. A lock's entry matters before what it guards. */
  int depth() {
    int depth = 0;
    for (Set<Node> nodes : byThread.values()) {
      Node last = nodes.stream().max(Comparator.comparingInt(Node::id)).orElseThrow();
      for (Node node : execution.nodes().subList(0, last.id())) {
        depth += node.thread() == last.thread() && node.kind().isAccess() ? 1 : 0;
      }
    }
    return depth;
  }

  /** Equal where the same statements take part, whichever threads run them on which locations. */
  String pattern() {
    List<String> threads = new ArrayList<>();
    for (Set<Node> nodes : byThread.values()) {
      threads.add(nodes.stream().map(Outline::statement).toList().toString());
    }
    threads.sort(null);
    return basis() + " " + threads;
  }

  private static String statement(Node node) {
    String location = node.location();
    return node.kind() + (location == null ? node.text() : node.text().replace(location, ""));
  }

  private void add(Refutation refutation) {
    for (Edge edge : refutation.support()) {
      add(edge.from());
      add(edge.to());
      relaxable |= isRelaxable(edge);
    }
    for (Refutation.Case side : refutation.cases()) {
      add(side.assumption().from());
      add(side.assumption().to());
      add(side.refutation());
    }
  }

  private void add(Node node) {
    if (node.thread() >= 0) {
      byThread
          .computeIfAbsent(node.thread(), none -> new TreeSet<>(Comparator.comparingInt(Node::id)))
          .add(node);
    }
  }

  /** Whether a cell gives the edge, and a sane machine could do without it. */
  private static boolean isRelaxable(Edge edge) {
    Node first = edge.from();
    Node second = edge.to();
    return edge.why() == Why.LOCAL
        && first.thread() == second.thread()
        && (first.transaction() < 0 || first.transaction() != second.transaction())
        && (first.location() == null || !first.location().equals(second.location()))
        && !edge.reason().links().isEmpty();
  }
}
