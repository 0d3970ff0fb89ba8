package stoat.engine.replay;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;
import stoat.engine.path.Segment;
import stoat.execution.Attempt;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Resolution;
import stoat.program.Place;
import stoat.program.ThreadCode;
import stoat.work.DeepStack;

/**
 * One execution as the search found it: a path through each thread and a source for each Load. Its
 * nodes, edges and reasons are worked out when they are first asked for.
 */
public final class FoundExecution implements Execution {
  private final Choices choices;
  private final Plan plan;
  private final long[] values;
  private final boolean satisfies;
  private final boolean serializable;

  /** How to replay it: all Loads step by step, or as an explanation needs. */
  private final Function<Nodes, Derivation> derive;

  private @Nullable Nodes nodes;
  private @Nullable Derivation derivation;

  public FoundExecution(Choices choices, long[] state, boolean satisfies, boolean serializable) {
    this(choices, state.clone(), satisfies, serializable, Derivation::stepByStep);
  }

  private FoundExecution(
      Choices choices,
      long[] values,
      boolean satisfies,
      boolean serializable,
      Function<Nodes, Derivation> derive) {
    this.choices = choices;
    this.plan = choices.plan;
    this.values = values;
    this.satisfies = satisfies;
    this.serializable = serializable;
    this.derive = derive;
  }

  /** The same execution with other edges. */
  FoundExecution derivedBy(Function<Nodes, Derivation> other, boolean isSerializable) {
    FoundExecution copy = new FoundExecution(choices, values, satisfies, isSerializable, other);
    copy.nodes = index();
    return copy;
  }

  /** Where a thread has ended or stopped. */
  public Segment end(int thread) {
    return choices.ends[thread];
  }

  /** The last value of one of the plan's places. */
  public long last(Place place) {
    return values[plan.number(place)];
  }

  synchronized Nodes index() {
    if (nodes == null) {
      nodes = DeepStack.withStackFor(plan.ids, () -> new Nodes(choices));
    }
    return nodes;
  }

  Derivation derivation() {
    if (derivation == null) {
      derivation = DeepStack.withStackFor(plan.ids, () -> derive.apply(index()));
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
  public Map<Node, List<Node>> byteSources() {
    return index().byteSources();
  }

  @Override
  public List<Edge> edges() {
    return derivation().edges();
  }

  @Override
  public List<Edge> localEdges() {
    Reasons reasons = new Reasons(index(), new Journal());
    return new LocalEdges(index()).reduced().stream().map(reasons::edge).toList();
  }

  @Override
  public List<Resolution> steps() {
    return DeepStack.withStackFor(plan.ids, () -> derivation().steps());
  }

  @Override
  public List<Attempt> attempts() {
    return Attempts.of(index());
  }

  @Override
  public Map<String, Value> state() {
    return plan.byPlace(values);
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
