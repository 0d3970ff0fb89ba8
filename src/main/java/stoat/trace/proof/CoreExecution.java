package stoat.trace.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stoat.base.Value;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Resolution;
import stoat.trace.events.Events;

/** A core as a violation, so that the reports and pictures of programs serve for it too. */
final class CoreExecution implements Execution {
  private final Events events;
  private final Cast cast;
  private final Sentences sentences;
  private final BitSet[] local;
  private final List<Deduction> deductions;

  CoreExecution(
      Events events, Cast cast, Sentences sentences, BitSet[] local, List<Deduction> deductions) {
    this.events = events;
    this.cast = cast;
    this.sentences = sentences;
    this.local = local;
    this.deductions = deductions;
  }

  @Override
  public List<String> threads() {
    return Collections.unmodifiableList(cast.threads);
  }

  @Override
  public List<Node> nodes() {
    return Collections.unmodifiableList(cast.nodes);
  }

  @Override
  public Map<Node, Node> sources() {
    Map<Node, Node> sources = new LinkedHashMap<>();
    IntStream.range(0, events.size())
        .filter(events::isLoad)
        .boxed()
        .sorted(Comparator.comparingInt(load -> cast.node(load).id()))
        .forEach(load -> sources.put(cast.node(load), cast.sourceOf(load)));
    return sources;
  }

  /** Unlike a program's, these go through Fences, since a {@code sync} is a line like any other. */
  @Override
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>(localEdges());
    deductions.forEach(deduction -> edges.add(sentences.edge(deduction)));
    return edges;
  }

  @Override
  public List<Edge> localEdges() {
    List<Edge> edges = new ArrayList<>();
    BitSet[] reached = new BitSet[events.size()];
    for (int from = events.size() - 1; from >= 0; from--) {
      reached[from] = new BitSet();
      for (int to = local[from].nextSetBit(from); to >= 0; to = local[from].nextSetBit(to + 1)) {
        if (!reached[from].get(to) && !events.is(to, Events.FINAL)) {
          edges.add(sentences.local(from, to));
          reached[from].set(to);
          reached[from].or(reached[to]);
        }
      }
    }
    Collections.reverse(edges);
    return edges;
  }

  /** A trace has no choices: each Load's one candidate is its source. */
  @Override
  public List<Resolution> steps() {
    List<Resolution> steps = new ArrayList<>();
    sources().forEach((load, source) -> steps.add(new Resolution(load, source, List.of(source))));
    return steps;
  }

  @Override
  public Map<String, Value> state() {
    return Map.of();
  }

  @Override
  public boolean satisfies() {
    return true;
  }

  @Override
  public boolean serializable() {
    return false;
  }
}
