package stoat.engine.replay;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.graph.Order;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.OrderingBased;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Races;
import stoat.execution.Refutation;

/**
 * Questions about parts of one execution, for those who explain it. Sets of Loads are given by
 * their index in {@link #loads}, and sets of nodes by {@link Node#id}.
 */
public final class Inquiry {
  private final FoundExecution execution;
  private final Nodes nodes;
  private @Nullable Replay whole;

  /** A violation, with the edges that lead to its refutation. */
  public record Refuted(Execution execution, Refutation refutation) {}

  public Inquiry(FoundExecution execution) {
    this.execution = execution;
    nodes = execution.index();
  }

  /** The Loads, each after those that it needs. */
  public List<Node> loads() {
    return nodes.loads.stream().map(nodes::node).toList();
  }

  /** The Loads that a machine must have resolved once it has resolved this one. */
  public BitSet needs(int load) {
    BitSet slots = nodes.needs(nodes.loads.get(load));
    BitSet needs = new BitSet();
    for (int i = 0; i <= load; i++) {
      needs.set(i, slots.get(nodes.loads.get(i).slot));
    }
    return needs;
  }

  /** Whether the semantics allows the whole graph with the sources of these Loads alone. */
  public boolean allows(BitSet loads) {
    Replay replay = whole();
    int mark = replay.graph.mark();
    loads.stream().forEach(load -> replay.resolve(nodes.loads.get(load)));
    boolean allowed = replay.isAllowed();
    replay.graph.undo(mark);
    return allowed;
  }

  /** Whether it allows what a machine has after resolving these Loads, which need no others. */
  public boolean allowsRun(BitSet loads) {
    Replay replay = new Replay(nodes, null);
    replay.generateReady();
    for (Vertex load : select(loads)) {
      replay.resolve(load);
      replay.generateReady();
    }
    return replay.isAllowed();
  }

  /** Refutes the execution from sources that {@link #allows} rejects. */
  public Refuted refute(BitSet loads) {
    Derivation derivation = Derivation.of(nodes, select(loads), vertex -> false);
    return new Refuted(
        execution.derivedBy(same -> derivation, false), new Refuter(nodes, derivation).refute());
  }

  /**
   * Whether what is left after erasing some nodes, and all that depends on them, is consistent.
   *
   * @param certified whether to ask for all that the semantics asks, or only that its rules close
   */
  public boolean survives(BitSet erased, boolean certified) {
    Replay replay = new Replay(nodes, null).generateAll(vertex -> isIn(erased, vertex));
    left(erased).forEach(replay::resolve);
    return certified ? replay.isAllowed() : replay.checker.close();
  }

  /** Refutes what is left after an erasure that it does not survive. */
  public Refutation refuteRest(BitSet erased) {
    return new Refuter(nodes, Derivation.of(nodes, left(erased), vertex -> isIn(erased, vertex)))
        .refute();
  }

  /** For each node, those that directly depend on it: by ≺, a register, a Branch or a source. */
  public List<BitSet> dependents() {
    List<BitSet> dependents = Stream.generate(BitSet::new).limit(nodes.all().size()).toList();
    BiConsumer<Vertex, Vertex> depends =
        (first, second) -> {
          int from = nodes.node(first).id();
          int to = nodes.node(second).id();
          dependents.get(from).set(to, from != to);
        };
    // Without a table there is no ≺, but a Commit still needs what its transaction did.
    boolean ordered = nodes.plan.semantics.usesTable();
    for (Vertex vertex : nodes.vertices) {
      for (Vertex first = vertex.previous; first != null; first = first.previous) {
        if ((ordered ? vertex.follows(first) : Cells.encloses(first, vertex))
            || first == vertex.previousBranch) {
          depends.accept(first, vertex);
        }
      }
      Stream.concat(vertex.uses().stream(), vertex.picks().stream())
          .forEach(producer -> depends.accept(producer, vertex));
      if (vertex.kind == Kind.LOAD) {
        depends.accept(nodes.sourceOf(vertex), vertex);
      }
    }
    new LocalEdges(nodes).late().forEach(tie -> depends.accept(tie.from(), tie.to()));
    return dependents;
  }

  /** A transaction order that leaves two accesses unordered, if there is one. */
  public Optional<Races.Race> race(Node first, Node second) {
    Replay replay = whole();
    int mark = replay.graph.mark();
    nodes.loads.forEach(replay::resolve);
    boolean races = separates(replay, first, second);
    replay.graph.undo(mark);
    if (!races) {
      return Optional.empty();
    }
    Derivation derivation = Derivation.stepByStep(nodes);
    separates(derivation.replay, first, second);
    derivation.replay.checker.serializes(true);
    Order order = derivation.replay.graph.order;
    List<Node> transactions =
        nodes.vertices.stream()
            .filter(vertex -> vertex.kind == Kind.TRANS)
            .sorted((a, b) -> Boolean.compare(order.has(b.slot, a.slot), order.has(a.slot, b.slot)))
            .map(nodes::node)
            .toList();
    return Optional.of(
        new Races.Race(first, second, execution.derivedBy(same -> derivation, true), transactions));
  }

  private boolean separates(Replay replay, Node first, Node second) {
    ((OrderingBased) replay.checker)
        .requireUnordered(nodes.vertex(first).slot, nodes.vertex(second).slot);
    return replay.isAllowed();
  }

  private Replay whole() {
    if (whole == null) {
      whole = new Replay(nodes, null).generateAll();
      whole.checker.propagate();
    }
    return whole;
  }

  private List<Vertex> select(BitSet loads) {
    return loads.stream().mapToObj(nodes.loads::get).toList();
  }

  private List<Vertex> left(BitSet erased) {
    return nodes.loads.stream().filter(load -> !isIn(erased, load)).toList();
  }

  private boolean isIn(BitSet ids, Vertex vertex) {
    return ids.get(nodes.node(vertex).id());
  }
}
