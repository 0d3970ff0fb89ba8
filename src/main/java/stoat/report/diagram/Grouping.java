package stoat.report.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Why;

/** Which nodes share a box: the Trans, Load, Store and Commit of one atomic instruction. */
final class Grouping {
  /** A plain {@code store x, load(x) + 1} is a Load and a Store at one place too. */
  private static final Pattern UPDATES = Pattern.compile("\\b(cas|swap|fetch_\\w+)\\b");

  /** The members of each node's group, if it has one. */
  private final Map<Integer, List<Node>> groups = new HashMap<>();

  Grouping(Execution execution, Figures.Settings settings) {
    List<Node> nodes =
        execution.nodes().stream()
            .filter(node -> node.thread() >= 0 && node.kind().inLoadStoreGraph())
            .toList();
    for (int i = 0; i < nodes.size() && !settings.allNodes(); i++) {
      List<Node> members = instruction(nodes, i, settings.assembly());
      members.forEach(member -> groups.put(member.id(), members));
      i += Math.max(0, members.size() - 1);
    }
  }

  /** The nodes of the atomic instruction that starts at an index; empty if none does. */
  private static List<Node> instruction(List<Node> nodes, int start, boolean assembly) {
    Node first = nodes.get(start);
    List<Node> members = new ArrayList<>();
    StringBuilder shape = new StringBuilder();
    for (Node node : nodes.subList(start, Math.min(nodes.size(), start + 4))) {
      if (node.thread() != first.thread() || !Objects.equals(node.position(), first.position())) {
        break;
      }
      members.add(node);
      shape.append(node.kind().toString().charAt(0));
      if (shape.toString().matches("TLS?C")) {
        return oneLocation(members) && !first.aborted() ? members : List.of();
      }
      if (shape.toString().equals("LS") && oneLocation(members)) {
        boolean atomic =
            assembly ? node.tags().contains("atomic") : UPDATES.matcher(node.text()).find();
        return atomic ? members : List.of();
      }
    }
    return List.of();
  }

  private static boolean oneLocation(List<Node> members) {
    return members.stream().map(Node::location).filter(Objects::nonNull).distinct().count() == 1;
  }

  /** Gives each node its own box again wherever sharing one would hide an edge. */
  void keepVisible(List<Edge> edges) {
    for (Edge edge : edges) {
      boolean obvious = edge.why() == Why.LOCAL && edge.from().id() < edge.to().id();
      if (!obvious && box(edge.from()) == box(edge.to())) {
        split(edge.from().id());
      }
    }
  }

  /** Gives each node its own box again wherever sharing one would show a cycle that is none. */
  void keepAcyclic(List<Edge> edges) {
    if (!groups.isEmpty()) {
      EdgeLists.onCycles(edges, this::box).forEach(this::split);
    }
  }

  private void split(int id) {
    groups.getOrDefault(id, List.of()).forEach(member -> groups.remove(member.id()));
  }

  /** The id of the node's box, which for a group is that of its Load. */
  int box(Node node) {
    List<Node> members = groups.get(node.id());
    return members == null
        ? node.id()
        : members.get(members.get(0).kind() == Kind.LOAD ? 0 : 1).id();
  }

  List<Node> members(Node node) {
    return groups.getOrDefault(node.id(), List.of(node));
  }
}
