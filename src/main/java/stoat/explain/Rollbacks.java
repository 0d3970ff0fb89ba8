package stoat.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import stoat.base.Kind;
import stoat.engine.replay.Inquiry;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Judgement;
import stoat.execution.Node;
import stoat.execution.Rollback;
import stoat.execution.Semantics;
import stoat.work.Deadline;

/** The sets of nodes whose erasure undoes one violation (section 5). */
final class Rollbacks {
  private final Inquiry inquiry;
  private final List<Node> nodes;
  private final List<BitSet> dependents;

  /** Without a table there are no rules to close, and what is left must be allowed outright. */
  private final boolean certified;

  /** The minimal sets, and whether the search for them stopped at its limit. */
  record Found(List<Rollback> sets, boolean more) {}

  Rollbacks(Execution violation, Inquiry inquiry, Semantics semantics) {
    this.inquiry = inquiry;
    nodes = violation.nodes();
    dependents = inquiry.dependents();
    certified = !semantics.usesTable();
  }

  Found minimal(ExplainOptions options, Deadline deadline) {
    if (inquiry.survives(new BitSet(), certified)) {
      return new Found(List.of(), false);
    }
    List<Node> roots =
        nodes.stream()
            .filter(
                node ->
                    node.thread() >= 0
                        && (node.kind() == Kind.LOAD
                            || (options.storeRoots() && node.kind() == Kind.STORE)))
            .toList();
    List<BitSet> closures = roots.stream().map(root -> closure(Stream.of(root))).toList();
    List<BitSet> implied = new ArrayList<>();
    for (BitSet closure : closures) {
      BitSet erasedRoots = new BitSet();
      for (int i = 0; i < roots.size(); i++) {
        erasedRoots.set(i, closure.get(roots.get(i).id()));
      }
      implied.add(erasedRoots);
    }
    Function<BitSet, BitSet> erased =
        chosen -> {
          BitSet all = new BitSet();
          chosen.stream().forEach(root -> all.or(closures.get(root)));
          return all;
        };
    MinimalSets.Found found =
        new MinimalSets(
                implied, chosen -> inquiry.survives(erased.apply(chosen), certified), deadline)
            .all(options.limit());
    List<Rollback> sets = new ArrayList<>();
    for (BitSet chosen : found.sets()) {
      List<Node> first =
          chosen.stream()
              .filter(root -> isFirst(root, chosen, implied))
              .mapToObj(roots::get)
              .toList();
      BitSet all = erased.apply(chosen);
      sets.add(new Rollback(loadStoreNodes(all), first, loadStoreNodes(snapshot(all)).size()));
    }
    sets.sort(Comparator.comparingInt(set -> set.nodes().size()));
    return new Found(List.copyOf(sets), found.more());
  }

  /** A final Load is no instruction, so a mechanism need not name it. */
  Judgement judge(Set<String> proposal) {
    BitSet erased =
        closure(
            nodes.stream().filter(node -> node.thread() >= 0 && proposal.contains(node.name())));
    List<Node> leftBehind =
        loadStoreNodes(erased).stream()
            .filter(node -> node.thread() >= 0 && !proposal.contains(node.name()))
            .toList();
    // Where the rules closed to begin with, their closing shows nothing.
    boolean survives = inquiry.survives(erased, certified || inquiry.survives(new BitSet(), false));
    return new Judgement(leftBehind, survives ? null : inquiry.refuteRest(erased));
  }

  /** Of roots that erase each other, the earliest stands for all. */
  private static boolean isFirst(int root, BitSet chosen, List<BitSet> implied) {
    return chosen.stream()
        .noneMatch(
            other ->
                implied.get(other).get(root) && (other < root || !implied.get(root).get(other)));
  }

  /** What goes if each transaction that loses a node starts again from its snapshot. */
  private BitSet snapshot(BitSet erased) {
    BitSet larger =
        closure(
            erased.stream()
                .mapToObj(nodes::get)
                .map(node -> node.transaction() < 0 ? node : nodes.get(node.transaction())));
    return larger.equals(erased) ? erased : snapshot(larger);
  }

  private BitSet closure(Stream<Node> roots) {
    BitSet closure = new BitSet();
    BitSet fresh = new BitSet();
    roots.forEach(root -> fresh.set(root.id()));
    while (!fresh.isEmpty()) {
      int next = fresh.nextSetBit(0);
      closure.set(next);
      fresh.or(dependents.get(next));
      fresh.andNot(closure);
    }
    return closure;
  }

  private List<Node> loadStoreNodes(BitSet ids) {
    return ids.stream()
        .mapToObj(nodes::get)
        .filter(node -> node.kind().inLoadStoreGraph())
        .toList();
  }
}
