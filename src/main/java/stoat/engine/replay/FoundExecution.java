package stoat.engine.replay;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.engine.graph.Graph;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.search.Dataflow;
import stoat.engine.search.States;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Resolution;
import stoat.program.ThreadCode;
import stoat.work.DeepStack;

/**
 * One execution as the search found it: a path through each thread and a source for each Load. Its
 * nodes, edges and reasons are worked out when they are first asked for.
 */
public final class FoundExecution implements Execution {
  final Plan plan;
  private final @Nullable Vertex[] ends;
  private final int[] sourceSlots;
  private final long[] values;
  private final boolean satisfies;
  private final boolean serializable;

  /** How to replay it: all Loads step by step, or as an explanation needs. */
  private final Function<FoundExecution, Derivation> derive;

  private @Nullable Nodes nodes;
  private @Nullable Derivation derivation;

  private FoundExecution(
      Plan plan,
      @Nullable Vertex[] ends,
      int[] sourceSlots,
      long[] values,
      boolean satisfies,
      boolean serializable,
      Function<FoundExecution, Derivation> derive) {
    this.plan = plan;
    this.ends = ends;
    this.sourceSlots = sourceSlots;
    this.values = values;
    this.satisfies = satisfies;
    this.serializable = serializable;
    this.derive = derive;
  }

  public static FoundExecution of(
      Graph graph, Dataflow dataflow, long[] state, boolean satisfies, boolean serializable) {
    Plan plan = graph.plan;
    @Nullable Vertex[] ends = new Vertex[plan.threads];
    for (int thread = 0; thread < plan.threads; thread++) {
      ends[thread] = dataflow.segment(thread).last;
    }
    int[] sources = new int[plan.slots];
    for (int slot = 0; slot < plan.slots; slot++) {
      sources[slot] = graph.source(slot);
    }
    return new FoundExecution(
        plan, ends, sources, state.clone(), satisfies, serializable, Derivation::stepByStep);
  }

  /** The same execution with other edges. */
  FoundExecution derivedBy(Function<FoundExecution, Derivation> other, boolean isSerializable) {
    FoundExecution copy =
        new FoundExecution(plan, ends, sourceSlots, values, satisfies, isSerializable, other);
    copy.nodes = index();
    return copy;
  }

  Vertex[] path(int thread) {
    return Vertex.path(ends[thread]);
  }

  int source(int load) {
    return sourceSlots[load];
  }

  synchronized Nodes index() {
    if (nodes == null) {
      nodes = DeepStack.withStackFor(plan, () -> new Nodes(this));
    }
    return nodes;
  }

  Derivation derivation() {
    if (derivation == null) {
      derivation = DeepStack.withStackFor(plan, () -> derive.apply(this));
    }
    return derivation;
  }

  @Override
  public List<String> threads() {
    return plan.program.threads().stream().map(ThreadCode::name).toList();
  }

  @Override
  public List<Node> nodes() {
    return index().all();
  }

  @Override
  public Map<Node, Node> sources() {
    return index().sources();
  }

  @Override
  public List<Edge> edges() {
    return derivation().edges();
  }

  @Override
  public List<Edge> localEdges() {
    return new LocalEdges(this).reduced();
  }

  @Override
  public List<Resolution> steps() {
    return DeepStack.withStackFor(plan, () -> derivation().steps());
  }

  @Override
  public Map<String, Value> state() {
    return States.byPlace(plan, values);
  }

  @Override
  public boolean satisfies() {
    return satisfies;
  }

  @Override
  public boolean serializable() {
    return serializable;
  }
}
