package stoat.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Kind;
import stoat.reference.CellGraph.Read;
import stoat.table.Table;
import stoat.table.Word;

/**
 * What a table says about a {@link CellGraph}: its pieces as nodes, ≺, and the rules cell by cell.
 */
final class CellOrder {
  /** The nodes of the graph, and then the pieces. */
  final List<Event> nodes;

  final Order order;
  private final CellGraph graph;
  private final Table table;
  private final Map<Read, Event> pieces = new HashMap<>();
  private boolean changed;

  CellOrder(CellGraph graph, Table table) {
    this.graph = graph;
    this.table = table;
    nodes = new ArrayList<>(graph.events);
    for (Read read : graph.reads) {
      Event load = read.load();
      Event source = graph.source(read);
      if (load.trans == null
          && says(source, load, Word.PIECEWISE)
          && graph.readsOf(load).stream().anyMatch(other -> graph.source(other) != source)) {
        Event piece = new Event(nodes.size(), load.thread, Kind.OP, Set.of());
        nodes.add(piece);
        pieces.put(read, piece);
      }
    }
    order = new Order(nodes.size());
    pieces.forEach((read, piece) -> order.add(read.load(), piece));
    for (Event first : nodes) {
      nodes.forEach(second -> frame(first, second));
    }
    for (Event first : graph.events) {
      graph.events.stream().filter(first::isEarlierThan).forEach(second -> words(first, second));
    }
    graph.reads.forEach(this::ownSource);
  }

  boolean says(Event first, Event second, Word word) {
    return first.isEarlierThan(second)
        && table.matching(first.kind, first.tags, second.kind, second.tags).stream()
            .anyMatch(cell -> cell.words().contains(word));
  }

  boolean mayForward(Event store, Read read) {
    return graph.countsFor(store, read) && says(store, read.load(), Word.FORWARD);
  }

  boolean isForwarded(Read read) {
    return graph.source(read) == graph.latestOwnStore(read) && mayForward(graph.source(read), read);
  }

  /** The Loads and pieces that precede a Store if it overwrites the source of this cell. */
  List<Event> hazards(Read read, Event store) {
    List<Event> firsts = new ArrayList<>();
    for (Read earlier : graph.reads) {
      if (store.thread != read.load().thread
          && says(earlier.load(), read.load(), Word.HAZARD)
          && graph.covers(read.load(), earlier)) {
        firsts.add(pieces.getOrDefault(earlier, earlier.load()));
      }
    }
    return firsts;
  }

  private void frame(Event first, Event second) {
    boolean members = first.trans != null && first.trans == second.trans && first != second;
    if ((first.thread == Event.INIT && second.thread != Event.INIT)
        || (first.thread != Event.FINAL && second.thread == Event.FINAL)
        || (members && (first.kind == Kind.TRANS || second.kind == Kind.COMMIT))) {
      order.add(first, second);
    }
  }

  private void words(Event first, Event second) {
    boolean distinct = says(first, second, Word.DISTINCT);
    if (says(first, second, Word.NEVER)
        || ((distinct || says(first, second, Word.INDEP)) && second.producers().contains(first))) {
      addFromAll(first, second);
    }
    if (((distinct || says(first, second, Word.ALIAS)) && graph.overlap(first, second))
        || (says(first, second, Word.COHERENT) && mustCohere(first, second))) {
      order.add(first, second);
    }
    if (says(first, second, Word.ADDRESS)) {
      first.addressProducers().forEach(producer -> addFromAll(producer, second));
    }
  }

  private void ownSource(Read read) {
    Event source = graph.source(read);
    Event end = pieces.getOrDefault(read, read.load());
    if (isForwarded(read)) {
      source.producers().forEach(producer -> addFromAll(producer, end));
    }
    if (says(source, read.load(), Word.OBSERVED)) {
      order.add(source, end);
    }
    if (source.pair != null && says(source, read.load(), Word.PAIRED)) {
      order.add(source.pair, end);
      graph.readsOf(source.pair).stream()
          .filter(first -> pieces.containsKey(first) && graph.cell(first).equals(graph.cell(read)))
          .forEach(first -> order.add(pieces.get(first), end));
    }
  }

  /** An edge from a node, and from each of its pieces. */
  private void addFromAll(Event first, Event second) {
    order.add(first, second);
    graph.readsOf(first).stream()
        .filter(pieces::containsKey)
        .forEach(read -> order.add(pieces.get(read), second));
  }

  private boolean mustCohere(Event first, Event second) {
    for (Read late : graph.readsOf(second)) {
      Event between = graph.latestOwnStore(late);
      for (Read early : graph.readsOf(first)) {
        if (graph.cell(early).equals(graph.cell(late))
            && graph.source(early) != graph.source(late)
            && (between == null || between.isEarlierThan(first))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Turns ≺ into the least ⊏ that obeys the rules, and says whether they hold. */
  boolean closes(Set<Rule> rules) {
    graph.reads.stream()
        .filter(read -> !isForwarded(read))
        .forEach(read -> order.add(graph.source(read), read.load()));
    changed = true;
    while (changed && !order.hasCycle()) {
      changed = false;
      for (Read read : graph.reads) {
        graph.stores().forEach(store -> rulesAandB(read, store));
        graph.reads.forEach(other -> betweenLoads(read, other, rules));
      }
      for (Event first : rules.contains(Rule.D) ? nodes : List.<Event>of()) {
        nodes.forEach(second -> rulesDandE(first, second));
      }
    }
    return !order.hasCycle() && !(rules.contains(Rule.D_PRIME) && interleaves());
  }

  private void add(Event first, Event second) {
    changed |= order.add(first, second);
  }

  private void rulesAandB(Read read, Event store) {
    Event source = graph.source(read);
    if (store != source && graph.countsFor(store, read)) {
      if (order.holds(store, read.load()) || mayForward(store, read)) {
        add(store, source);
      }
      if (order.holds(source, store)) {
        add(read.load(), store);
        hazards(read, store).forEach(first -> add(first, store));
      }
    }
  }

  /** Rules c and e′. */
  private void betweenLoads(Read read, Read other, Set<Rule> rules) {
    Event load = read.load();
    Event source = graph.source(read);
    Event rival = graph.source(other);
    if (!graph.cell(read).equals(graph.cell(other))) {
      return;
    }
    if (rules.contains(Rule.E_PRIME)
        && load.trans != null
        && load.trans == other.load().trans
        && load.trans != source.trans
        && !isForwarded(read)) {
      add(source, other.load());
    }
    if (source != rival && graph.countsFor(source, other) && graph.countsFor(rival, read)) {
      for (Event ancestor : nodes) {
        if (order.holds(ancestor, load) && order.holds(ancestor, other.load())) {
          nodes.stream()
              .filter(successor -> order.holds(source, successor) && order.holds(rival, successor))
              .forEach(successor -> add(ancestor, successor));
        }
      }
    }
  }

  private void rulesDandE(Event first, Event second) {
    if (order.holds(first, second) && first.trans != second.trans) {
      add(first, second.trans == null ? second : second.trans);
      add(first.trans == null ? first : first.trans.commit, second);
    }
  }

  private boolean interleaves() {
    return nodes.stream()
        .filter(trans -> trans.kind == Kind.TRANS)
        .anyMatch(
            trans ->
                nodes.stream()
                    .anyMatch(
                        node ->
                            node.trans != trans
                                && order.holds(trans, node)
                                && order.holds(node, trans.commit)));
  }
}
