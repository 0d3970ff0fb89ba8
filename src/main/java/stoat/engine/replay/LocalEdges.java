package stoat.engine.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /** The transitive reduction, among whole nodes. */
  List<Tie> reduced() {
    Map<Integer, List<Tie>> ties = new TreeMap<>();
    List<Tie> all = new ArrayList<>();
    for (Vertex vertex : nodes.vertices) {
      all.addAll(into(vertex));
    }
    all.addAll(late());
    for (Tie tie : all) {
      if (id(tie.from()) != id(tie.to())) {
        ties.computeIfAbsent(id(tie.to()), id -> new ArrayList<>()).add(tie);
      }
    }
    List<Tie> reduced = new ArrayList<>();
    Map<Integer, BitSet> ancestors = new HashMap<>();
    for (Map.Entry<Integer, List<Tie>> into : ties.entrySet()) {
      into.getValue().sort(Comparator.comparingInt(tie -> -id(tie.from())));
      BitSet covered = new BitSet();
      for (Tie tie : into.getValue()) {
        if (!covered.get(id(tie.from()))) {
          covered.set(id(tie.from()));
          covered.or(ancestors.getOrDefault(id(tie.from()), new BitSet()));
          reduced.add(tie);
        }
      }
      ancestors.put(into.getKey(), covered);
    }
    return reduced;
  }

  private int id(Vertex vertex) {
    return nodes.node(vertex).id();
  }
}
