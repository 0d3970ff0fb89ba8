package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Journal;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.engine.semantics.Checkers;
import stoat.execution.Node;

/** Builds the graph of a known execution again, or of a part of it, through the same rules. */
final class Replay {
  final Checker checker;
  final Graph graph;
  private final Nodes nodes;
  private final BitSet resolved = new BitSet();

  /** The Load-Store nodes that do not exist yet, and the accesses that lack their address. */
  private final List<Vertex> ungenerated = new ArrayList<>();

  private final List<Vertex> unlocated = new ArrayList<>();

  /** Starts with the initial Stores alone. */
  Replay(Nodes nodes, @Nullable Journal journal) {
    this.nodes = nodes;
    checker = Checkers.of(nodes.plan, journal);
    graph = checker.graph;
    for (Vertex vertex : nodes.vertices) {
      if (vertex.slot != NONE && vertex.hasThread()) {
        ungenerated.add(vertex);
      }
    }
  }

  /** Generates every node that is not erased, with its address, and resolves no Load. */
  Replay generateAll(Predicate<Vertex> erased) {
    for (Vertex vertex : ungenerated) {
      if (!erased.test(vertex)) {
        graph.generate(vertex);
        if (vertex.kind.isAccess() && vertex.location() == NONE) {
          graph.locate(vertex, nodes.location(vertex));
        } else if (vertex.kind == Kind.TRANS && !nodes.node(vertex).aborted()) {
          graph.publish(vertex.slot);
        }
      } else if (vertex.kind == Kind.COMMIT) {
        reopen(vertex, erased);
      }
    }
    ungenerated.clear();
    graph.generateFinals();
    return this;
  }

  Replay generateAll() {
    return generateAll(vertex -> false);
  }

  /** What is left of a transaction stays atomic, the Ops, Branches and Fences in it included. */
  private void reopen(Vertex commit, Predicate<Vertex> erased) {
    for (Vertex member = commit.previous;
        member != null && member.transaction() == commit.transaction();
        member = member.previous) {
      if (member.slot == NONE && !erased.test(member)) {
        graph.tie(member, commit, member, commit, 0);
      }
    }
  }

  /** Generates what a machine has by now: the nodes before any Branch that is still open. */
  void generateReady() {
    ungenerated.removeIf(
        vertex -> {
          boolean exists = vertex.previousBranch == null || isDone(vertex.previousBranch);
          if (exists) {
            graph.generate(vertex);
            if (vertex.kind.isAccess() && vertex.location() == NONE) {
              unlocated.add(vertex);
            }
          }
          return exists;
        });
    unlocated.removeIf(
        access -> {
          boolean known = access.addressUses().stream().allMatch(this::isDone);
          if (known) {
            graph.locate(access, nodes.location(access));
          }
          return known;
        });
  }

  /** Makes sure that a Load exists: the final ones are generated when the first is reached. */
  void reach(Vertex load) {
    if (!graph.generated.has(load.slot) && load.thread == Node.FINAL) {
      graph.generateFinals();
    }
  }

  /** Gives a Load the sources that it has in the execution. */
  void resolve(Vertex load) {
    reach(load);
    if (graph.journal != null) {
      graph.journal.nextStep();
    }
    resolved.set(load.slot);
    for (Vertex part : nodes.parts(load)) {
      checker.resolve(part.slot, nodes.choices.source(part.slot));
    }
  }

  /** Whether the semantics allows the graph so far. The graph may be left changed. */
  boolean isAllowed() {
    return checker.propagate() && checker.judge() != Checker.Verdict.REJECTED;
  }

  /** Whether every Load that the node needs has been resolved. */
  boolean isDone(Vertex vertex) {
    BitSet needs = nodes.needs(vertex);
    for (int load = needs.nextSetBit(0); load != NONE; load = needs.nextSetBit(load + 1)) {
      if (!resolved.get(load)) {
        return false;
      }
    }
    return true;
  }
}
