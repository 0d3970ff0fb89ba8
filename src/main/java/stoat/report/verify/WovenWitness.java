package stoat.report.verify;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.base.Value;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Resolution;
import stoat.report.diagram.Exhibit;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;
import stoat.verification.Act;
import stoat.verification.Counterexample;

/**
 * A run of a woven program in its user's terms: each access goes by its number in the story, the
 * client's line and the runtime's step. The woven program's own names mean nothing to a reader.
 */
public final class WovenWitness implements Execution {
  private final Execution woven;
  private final Map<String, Value> state;
  private final List<Node> nodes = new ArrayList<>();

  private WovenWitness(Execution woven, Map<Integer, Act> acts, Map<String, Value> state) {
    this.woven = woven;
    this.state = state;
    for (Node node : woven.nodes()) {
      nodes.add(node.thread() < 0 ? node : retold(node, act(node, acts)));
    }
  }

  /** {@code acts} has the act of each access of {@code woven}, by the node's id. */
  public static Exhibit exhibit(
      Figures figures, Execution woven, Map<Integer, Act> acts, Counterexample counterexample) {
    WovenWitness witness = new WovenWitness(woven, acts, counterexample.state());
    List<List<Node>> order = new ArrayList<>();
    List<Exhibit.Line> lines = new ArrayList<>();
    acts.entrySet().stream()
        .filter(entry -> entry.getValue().isAccess())
        .sorted(Comparator.comparingInt(entry -> entry.getValue().number()))
        .forEach(
            entry -> {
              order.add(List.of(witness.nodes.get(entry.getKey())));
              lines.add(line(witness.nodes.get(entry.getKey()), entry.getValue()));
            });
    Figure figure = figures.exhibit("witness", "How the promise is broken", "", witness, order);
    return new Exhibit(
        witness, figure, List.of(new Exhibit.Passage("An interleaving", true, lines)), true);
  }

  private static Exhibit.Line line(Node node, Act act) {
    Act.Code code = act.code();
    return new Exhibit.Line(
        node,
        act.thread()
            + " (line "
            + act.line()
            + (code == null ? "" : ", " + code.step())
            + (act.type() == Act.Type.LOAD ? ") reads " : ") writes ")
            + act.place()
            + " = "
            + act.value(),
        code == null ? "" : new File(code.file()).getName() + ":" + code.line());
  }

  /** The ends of an atomic step of the hardware belong to the act of its first access. */
  private @Nullable Act act(Node node, Map<Integer, Act> acts) {
    if (node.kind() != Kind.TRANS && node.kind() != Kind.COMMIT) {
      return acts.get(node.id());
    }
    return woven.nodes().stream()
        .filter(other -> other.transaction() == node.transaction() && other.kind().isAccess())
        .findFirst()
        .map(first -> acts.get(first.id()))
        .orElse(null);
  }

  private static Node retold(Node node, @Nullable Act act) {
    String text = node.kind() == Kind.FENCE ? "fence" : "";
    String name = "";
    if (act != null && act.isAccess()) {
      text = act.code() == null ? act.statement() : act.code().step();
      name = node.kind().isAccess() ? "step " + act.number() : "";
    }
    return new Node(
        node.id(),
        name,
        node.kind(),
        node.thread(),
        act != null && node.kind().isAccess() ? act.place() : node.location(),
        node.value(),
        node.kind() == Kind.TRANS ? Set.of() : node.tags(),
        node.transaction(),
        node.aborted(),
        act == null ? null : new Position(act.line(), 1),
        text);
  }

  private Node of(Node original) {
    return nodes.get(original.id());
  }

  private Edge of(Edge edge) {
    return new Edge(of(edge.from()), of(edge.to()), edge.why(), edge.step(), () -> reason(edge));
  }

  private Reason reason(Edge edge) {
    String how =
        switch (edge.why()) {
          case LOCAL -> ": the table keeps them in order";
          case SOURCE -> ", which reads it";
          default -> " by rule " + edge.why();
        };
    return new Reason(
        called(edge.from()) + " is before " + called(edge.to()) + how,
        edge.reason().links().stream()
            .map(
                link ->
                    new Reason.Link(
                        of(link.first()),
                        of(link.second()),
                        link.row(),
                        link.column(),
                        link.word(),
                        link.operand()))
            .toList(),
        List.of());
  }

  private String called(Node original) {
    Node node = of(original);
    return node.name().isEmpty() ? "a " + node.kind() : node.name();
  }

  @Override
  public List<String> threads() {
    return woven.threads();
  }

  @Override
  public List<Node> nodes() {
    return nodes;
  }

  @Override
  public Map<Node, Node> sources() {
    Map<Node, Node> sources = new LinkedHashMap<>();
    woven.sources().forEach((load, store) -> sources.put(of(load), of(store)));
    return sources;
  }

  @Override
  public List<Edge> edges() {
    return woven.edges().stream().map(this::of).toList();
  }

  @Override
  public List<Edge> localEdges() {
    return woven.localEdges().stream().map(this::of).toList();
  }

  @Override
  public List<Resolution> steps() {
    return woven.steps().stream()
        .map(
            step ->
                new Resolution(
                    of(step.load()),
                    of(step.source()),
                    step.candidates().stream().map(this::of).toList()))
        .toList();
  }

  @Override
  public Map<String, Value> state() {
    return state;
  }

  @Override
  public boolean satisfies() {
    return woven.satisfies();
  }

  @Override
  public boolean serializable() {
    return woven.serializable();
  }
}
