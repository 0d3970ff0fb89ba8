package stoat.report.diagram;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;

/** What is written beside an edge, in the paper's words or in herd's. */
final class Labels {
  private static final int LONGEST = 28;

  private final Figures.Settings settings;
  private final Map<Node, List<Node>> byteSources;

  Labels(Figures.Settings settings, Map<Node, List<Node>> byteSources) {
    this.byteSources = byteSources;
    this.settings = settings;
  }

  String of(Edge edge, Stroke stroke) {
    return switch (stroke) {
      case LOCAL -> local(edge);
      case SOURCE, FORWARDED -> source(edge);
      case RULE -> rule(edge);
      case PROGRAM, ORDER, CASE -> "";
    };
  }

  private String source(Edge edge) {
    List<Node> bytes = byteSources.get(edge.to());
    String which = bytes == null ? "" : Execution.describeBytes(bytes, edge.from());
    return ((settings.herd() ? "rf " : "") + which).strip();
  }

  private String rule(Edge edge) {
    String letter = edge.why().toString().replace('\'', '′');
    return switch (edge.why()) {
      case A, PAIR -> settings.herd() ? "co" : letter;
      case B -> settings.herd() ? "fr" : letter;
      default -> letter;
    };
  }

  /** What orders the two, unless the table orders every such pair. */
  private String local(Edge edge) {
    if (edge.from().thread() < 0 || edge.to().thread() < 0) {
      return "";
    }
    Set<String> causes = new LinkedHashSet<>();
    List<Reason.Link> links = edge.reason().links();
    for (int i = 0; i < links.size(); i++) {
      Reason.Link link = links.get(i);
      causes.add(i > 0 ? passed(link.first()) : "");
      causes.add(cause(link));
    }
    causes.remove("");
    boolean accesses = edge.from().kind().isAccess() && edge.to().kind().isAccess();
    return causes.isEmpty() && settings.herd() && accesses
        ? "po"
        : Text.clipped(String.join("+", causes), LONGEST);
  }

  /** A node on the way, which the picture does not show. */
  private static String passed(Node node) {
    return switch (node.kind()) {
      case FENCE -> node.text();
      case BRANCH -> "ctrl";
      default -> "";
    };
  }

  private String cause(Reason.Link link) {
    String sameAddress = settings.herd() ? "po-loc" : "same addr";
    return switch (link.word()) {
      case "never" -> tags(link);
      case "indep" -> dependency(link);
      case "x!=y" -> link.operand().isEmpty() ? sameAddress : dependency(link);
      case "alias", "coherent", "hazard" -> sameAddress;
      case "address" -> "addr+po";
      case "forward" -> "fwd";
      case "observed" -> settings.herd() ? "rfi" : "reads it";
      case "picked", "picked+" -> "pick";
      default -> link.word();
    };
  }

  private static String dependency(Reason.Link link) {
    if (!link.second().kind().isAccess()) {
      return "";
    }
    return link.operand().equals("address") ? "addr" : "data";
  }

  /** The tags in the cell's headings. A Fence's own text says more than its tags. */
  private static String tags(Reason.Link link) {
    Set<String> tags = new LinkedHashSet<>();
    for (String heading : List.of(link.row(), link.column())) {
      if (heading.contains(".")) {
        tags.add(heading.substring(heading.indexOf('.') + 1));
      }
    }
    boolean fence = link.first().kind() == Kind.FENCE || link.second().kind() == Kind.FENCE;
    return fence ? "" : String.join("+", tags);
  }
}
