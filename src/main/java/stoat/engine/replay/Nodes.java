package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoat.base.Kind;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Trail;
import stoat.engine.unroll.Locations;
import stoat.engine.unroll.Step;
import stoat.engine.unroll.Values;
import stoat.execution.Node;

/** The nodes of one execution, with their values and what each needs in order to execute. */
final class Nodes implements Evaluator.Sources {
  /** In the order of {@link Execution#nodes}. */
  final List<Vertex> vertices = new ArrayList<>();

  /** The Loads in an order in which a machine can resolve them. */
  final List<Vertex> loads = new ArrayList<>();

  final Choices choices;
  final Plan plan;
  private final Vertex[] bySlot;
  private final Node[] byId;
  private final int[] locations;
  private final BitSet[] needs;
  private final BitSet aborted = new BitSet();
  private final List<Node> all = new ArrayList<>();

  Nodes(Choices choices) {
    this.choices = choices;
    plan = choices.plan;
    Collections.addAll(vertices, plan.inits);
    for (int thread = 0; thread < plan.threads; thread++) {
      Collections.addAll(vertices, choices.path(thread));
    }
    Collections.addAll(vertices, plan.finals);
    bySlot = new Vertex[plan.slots];
    byId = new Node[plan.ids];
    locations = new int[plan.slots];
    needs = new BitSet[plan.ids];
    for (Vertex vertex : vertices) {
      if (vertex.slot != NONE) {
        bySlot[vertex.slot] = vertex;
      }
      if (vertex.kind == Kind.LOAD) {
        loads.add(vertex);
      } else if (vertex.kind == Kind.COMMIT && vertex.step.aborts()) {
        aborted.set(vertex.transaction());
      }
    }
    Evaluator evaluator = new Evaluator(plan, new Trail(), this);
    for (Vertex vertex : vertices) {
      byId[vertex.id] = describe(vertex, evaluator);
      all.add(byId[vertex.id]);
      needs(vertex);
    }
    loads.sort(
        Comparator.comparingInt(
            load -> load.thread == Node.FINAL ? Integer.MAX_VALUE : needs(load).cardinality()));
  }

  @Override
  public Vertex sourceOf(Vertex load) {
    return bySlot[choices.source(load.slot)];
  }

  @Override
  public Vertex vertex(int slot) {
    return bySlot[slot];
  }

  Vertex bySlot(int slot) {
    return bySlot[slot];
  }

  Node node(Vertex vertex) {
    return byId[vertex.id];
  }

  Node node(int slot) {
    return node(bySlot[slot]);
  }

  Vertex vertex(Node node) {
    return vertices.get(node.id());
  }

  int location(Vertex access) {
    return locations[access.slot];
  }

  List<Node> all() {
    return Collections.unmodifiableList(all);
  }

  Map<Node, Node> sources() {
    Map<Node, Node> sources = new LinkedHashMap<>();
    for (Vertex vertex : vertices) {
      if (vertex.kind == Kind.LOAD) {
        sources.put(node(vertex), node(sourceOf(vertex)));
      }
    }
    return Collections.unmodifiableMap(sources);
  }

  /** The slots of the Loads that must be resolved for the node to execute, itself included. */
  BitSet needs(Vertex vertex) {
    BitSet known = needs[vertex.id];
    if (known == null) {
      known = new BitSet();
      if (vertex.previousBranch != null) {
        known.or(needs(vertex.previousBranch));
      }
      for (Vertex producer : vertex.uses()) {
        known.or(needs(producer));
      }
      if (vertex.kind == Kind.LOAD) {
        known.set(vertex.slot);
        known.or(needs(sourceOf(vertex)));
      }
      for (Vertex load : vertex.thread == Node.FINAL ? loads : List.<Vertex>of()) {
        known.set(load.slot, load.thread != Node.FINAL || load == vertex);
      }
      needs[vertex.id] = known;
    }
    return known;
  }

  private Node describe(Vertex vertex, Evaluator evaluator) {
    Locations memory = plan.memory;
    String location = null;
    if (vertex.kind.isAccess()) {
      locations[vertex.slot] =
          vertex.location() != NONE
              ? vertex.location()
              : Values.location(evaluator.of(vertex.address()));
      location = memory.name(locations[vertex.slot]);
    }
    boolean hasValue =
        vertex.kind.isAccess() || vertex.kind == Kind.OP || vertex.kind == Kind.BRANCH;
    int trans = vertex.transaction();
    int transId = trans == NONE ? NONE : all.size() - (vertex.index - bySlot[trans].index);
    Step step = vertex.step;
    return new Node(
        all.size(),
        step.name(),
        vertex.kind,
        vertex.thread,
        location,
        hasValue ? memory.decode(evaluator.of(vertex)) : null,
        step.tags(),
        transId,
        trans != NONE && aborted.get(trans),
        vertex.hasThread() ? step.origin().position() : null,
        step.origin().text());
  }
}
