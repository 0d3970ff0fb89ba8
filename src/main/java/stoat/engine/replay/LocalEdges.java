package stoat.engine.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stoat.engine.graph.Journal;
import stoat.engine.graph.Tie;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;

/** The local order ≺ of one execution among all its nodes, link by link. */
final class LocalEdges {
  private final Nodes nodes;
  private final Cells cells;

  LocalEdges(Nodes nodes) {
    this.nodes = nodes;
    cells = nodes.plan.cells;
  }

  /** The links into a node that its path alone gives, a cell's before a transaction's. */
  List<Tie> into(Vertex second) {
    List<Tie> ties = new ArrayList<>();
    for (Vertex first = second.previous; first != null; first = first.previous) {
      int words = cells.ordering(first, second);
      if (words != 0 || Cells.encloses(first, second)) {
        ties.add(new Tie(first, second, first, second, words));
      }
      if ((cells.words(first, second) & Cells.ADDRESS) != 0) {
        for (Vertex producer : first.addressUses()) {
          ties.add(new Tie(producer, second, first, second, Cells.ADDRESS));
        }
      }
    }
    return ties;
  }

  /** A shortest chain of such links from an ancestor to a node. */
  List<Tie> chain(Vertex from, Vertex to) {
    Map<Integer, Tie> onward = new HashMap<>();
    Deque<Vertex> queue = new ArrayDeque<>(List.of(to));
    while (from != to && !onward.containsKey(from.index)) {
      for (Tie tie : into(queue.remove())) {
        boolean onTheWay = tie.from() == from || tie.from().follows(from);
        if (onTheWay && onward.putIfAbsent(tie.from().index, tie) == null) {
          queue.add(tie.from());
        }
      }
    }
    List<Tie> chain = new ArrayList<>();
    for (Tie tie = onward.get(from.index); tie != null; tie = onward.get(tie.to().index)) {
      chain.add(tie);
    }
    return chain;
  }

  /** The links that depend on addresses and sources, whether or not the execution is allowed. */
  List<Tie> late() {
    Journal journal = new Journal();
    Replay replay = new Replay(nodes, journal).generateAll();
    nodes.loads.forEach(replay::resolve);
    replay.checker.close();
    return journal.ties();
  }

  /** The transitive reduction. */
  List<Tie> reduced() {
    Map<Integer, List<Tie>> late =
        late().stream().collect(Collectors.groupingBy(tie -> tie.to().id));
    List<Tie> reduced = new ArrayList<>();
    for (int thread = 0; thread < nodes.plan.threads; thread++) {
      List<BitSet> ancestors = new ArrayList<>();
      for (Vertex vertex : nodes.choices.path(thread)) {
        List<Tie> ties = into(vertex);
        ties.addAll(late.getOrDefault(vertex.id, List.of()));
        ties.sort(Comparator.comparingInt(tie -> -tie.from().index));
        BitSet covered = new BitSet();
        for (Tie tie : ties) {
          if (!covered.get(tie.from().index)) {
            covered.set(tie.from().index);
            covered.or(ancestors.get(tie.from().index));
            reduced.add(tie);
          }
        }
        ancestors.add(covered);
      }
    }
    return reduced;
  }
}
