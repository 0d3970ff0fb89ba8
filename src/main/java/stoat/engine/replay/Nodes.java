package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Trail;
import stoat.engine.unroll.Footprints;
import stoat.engine.unroll.Step;
import stoat.execution.Node;
import stoat.program.Extent;

/** The nodes of one execution, with their values and what each needs in order to execute. */
final class Nodes implements Evaluator.Sources {
  /** In the order of {@link Execution#nodes}, with every part of a node. */
  final List<Vertex> vertices = new ArrayList<>();

  /** The Loads, each as its first part, in an order in which a machine can resolve them. */
  final List<Vertex> loads = new ArrayList<>();

  final Choices choices;
  final Plan plan;
  private final Vertex[] bySlot;
  private final Node[] byId;
  private final int[] locations;
  private final BitSet[] needs;
  private final BitSet aborted = new BitSet();
  private final List<Node> all = new ArrayList<>();

  /** By {@link Node#id}, the first part of each node. */
  private final List<Vertex> heads = new ArrayList<>();

  private final Map<Node, List<Node>> byteSources = new LinkedHashMap<>();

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
      if (vertex.kind == Kind.LOAD && vertex.step.part().index() == 0) {
        loads.add(vertex);
      } else if (vertex.kind == Kind.COMMIT && vertex.step.aborts()) {
        aborted.set(vertex.transaction());
      }
    }
    Evaluator evaluator = new Evaluator(plan, new Trail(), this);
    for (Vertex vertex : vertices) {
      if (vertex.kind.isAccess()) {
        locations[vertex.slot] =
            vertex.location() != NONE
                ? vertex.location()
                : plan.footprints.at(vertex.step, evaluator.of(vertex.address()));
      }
      Vertex head = head(vertex);
      if (head == vertex) {
        all.add(describe(vertex, evaluator));
        heads.add(vertex);
      }
      byId[vertex.id] = head == vertex ? all.get(all.size() - 1) : byId[head.id];
      needs(vertex);
    }
    loads.forEach(this::noteBytes);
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
    return heads.get(node.id());
  }

  /** The parts of the node that a Load-Store vertex belongs to. */
  List<Vertex> parts(Vertex vertex) {
    return Arrays.asList(bySlot).subList(vertex.firstPart(), vertex.lastPart() + 1);
  }

  /** Whether two accesses share a cell. */
  boolean overlap(Vertex a, Vertex b) {
    return parts(a).stream()
        .anyMatch(x -> parts(b).stream().anyMatch(y -> location(x) == location(y)));
  }

  Map<Node, List<Node>> byteSources() {
    return Collections.unmodifiableMap(byteSources);
  }

  /** The initial Store of a location is one node too. */
  private Vertex head(Vertex vertex) {
    if (vertex.thread == Node.INIT) {
      Vertex last = heads.isEmpty() ? vertex : heads.get(heads.size() - 1);
      return last.step.name().equals(vertex.step.name()) ? last : vertex;
    }
    return vertex.slot == NONE ? vertex : bySlot[vertex.firstPart()];
  }

  private void noteBytes(Vertex load) {
    List<Node> bytes = new ArrayList<>();
    boolean several = false;
    for (Vertex part : parts(load)) {
      Node source = node(sourceOf(part));
      several |= source.id() != node(sourceOf(load)).id();
      bytes.addAll(Collections.nCopies(part.step.part().bytes(), source));
    }
    if (several) {
      byteSources.put(node(load), List.copyOf(bytes));
    }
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
      if (vertex.kind == Kind.LOAD && vertex.step.part().index() == 0) {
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
      for (Vertex part : vertex.kind == Kind.LOAD ? parts(vertex) : List.<Vertex>of()) {
        known.set(vertex.firstPart());
        known.or(needs(sourceOf(part)));
      }
      for (Vertex load : vertex.thread == Node.FINAL ? loads : List.<Vertex>of()) {
        known.set(load.slot, load.thread != Node.FINAL || load.slot == vertex.firstPart());
      }
      needs[vertex.id] = known;
    }
    return known;
  }

  /** A scalar's name, {@code t[1]} for an element, and {@code x+4} for any other bytes. */
  private String place(Vertex access) {
    Footprints.Cell cell = plan.footprints.cell(location(access));
    String name = plan.memory.name(cell.location());
    Extent extent = plan.memory.extent(cell.location());
    int size = extent.elementBytes();
    if (access.thread == Node.INIT) {
      return name;
    } else if (extent.isArray() && access.step.width().bytes() == size && !hasHalves(access)) {
      return name + "[" + cell.offset() / size + "]";
    }
    return cell.offset() == 0 ? name : name + "+" + cell.offset();
  }

  private boolean hasHalves(Vertex access) {
    return bySlot[access.lastPart()].step.part().offset() - access.step.part().offset()
        >= Long.BYTES;
  }

  private Value value(Vertex vertex, Evaluator evaluator) {
    if (vertex.thread == Node.INIT) {
      Value first = Objects.requireNonNull(plan.program.memory().get(place(vertex)));
      return first.equals(new Value.Array(List.of())) ? new Value.Int(0) : first;
    }
    Value value = plan.memory.decode(evaluator.of(vertex));
    return vertex.kind.isAccess() && hasHalves(vertex)
        ? new Value.Array(
            List.of(value, plan.memory.decode(evaluator.of(bySlot[vertex.lastPart()]))))
        : value;
  }

  private Node describe(Vertex vertex, Evaluator evaluator) {
    String location = vertex.kind.isAccess() ? place(vertex) : null;
    boolean hasValue =
        vertex.kind.isAccess() || vertex.kind == Kind.OP || vertex.kind == Kind.BRANCH;
    int trans = vertex.transaction();
    int transId = vertex.kind == Kind.TRANS ? all.size() : trans == NONE ? NONE : node(trans).id();
    Step step = vertex.step;
    return new Node(
        all.size(),
        step.name(),
        vertex.kind,
        vertex.thread,
        location,
        hasValue ? value(vertex, evaluator) : null,
        step.tags(),
        transId,
        trans != NONE && aborted.get(trans),
        vertex.hasThread() ? step.origin().position() : null,
        step.origin().text());
  }
}
