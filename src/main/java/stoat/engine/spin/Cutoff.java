package stoat.engine.spin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.path.Iterations;
import stoat.engine.path.Plan;
import stoat.engine.path.Segment;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Liveness;
import stoat.engine.unroll.Loop;
import stoat.execution.Stop;
import stoat.program.Registers;

/** Says why the last iteration of a loop that was cut could not be left out. */
final class Cutoff {
  private final Plan plan;
  private final int thread;
  private final Segment end;
  private final Loop loop;

  /** The nodes of that iteration, in order. */
  private final List<Vertex> nodes = new ArrayList<>();

  Cutoff(Plan plan, int thread, Segment end) {
    this.plan = plan;
    this.thread = thread;
    this.end = end;
    loop = Objects.requireNonNull(end.step.loop());
    int start = end.startOfIteration();
    for (Vertex node = end.last; node != null && node.index >= start; node = node.previous) {
      nodes.add(0, node);
    }
  }

  Stop stop() {
    Vertex update = null;
    int loads = 0;
    for (Vertex node : nodes) {
      if (node.kind == Kind.STORE && Iterations.loadOf(node) == null) {
        return stop(Stop.Cause.BOUND, "it makes a Store on line " + line(node));
      }
      update = node.kind == Kind.STORE ? node : update;
      loads += node.kind == Kind.LOAD && node.step.part().index() == 0 ? 1 : 0;
    }
    Set<String> steering = steering();
    String register = carried(steering);
    if (register != null) {
      return stop(Stop.Cause.BOUND, "it changes register " + register + ", which it tests");
    }
    register = carried(null);
    if (register != null) {
      // One Load can read the same Store again and again, and then decides the same each time.
      return stop(
          update == null && loads <= 1 ? Stop.Cause.ENDLESS : Stop.Cause.BOUND,
          "it changes register " + register + ", whose value is used later");
    }
    return stop(Stop.Cause.BOUND, update == null ? "" : updates(update));
  }

  private String updates(Vertex store) {
    Vertex load = Objects.requireNonNull(Iterations.loadOf(store));
    return plan.iterations.mayBeLeftOut(load, store)
        ? "it changes memory on line " + line(store)
        : "it makes a Store on line "
            + line(store)
            + ", which in this model may matter even if it writes back what it read";
  }

  /** A live register that the iteration assigns, among those given if any are. */
  private @Nullable String carried(@Nullable Set<String> among) {
    for (Vertex node : nodes) {
      String target = node.step.target();
      if (target != null && loop.isLive(target) && (among == null || among.contains(target))) {
        return Registers.written(target);
      }
    }
    return null;
  }

  /** The registers that bear on a Branch, a choice or an address of the iteration. */
  private Set<String> steering() {
    Set<String> steering = new HashSet<>(loop.selectors());
    for (int known = -1; known < steering.size(); ) {
      known = steering.size();
      for (Vertex node : nodes) {
        Liveness.registers(node.step.address(), steering);
        if (node.kind == Kind.BRANCH || steering.contains(node.step.target())) {
          Liveness.registers(node.step.value(), steering);
        }
      }
    }
    return steering;
  }

  private static int line(Vertex node) {
    return node.step.origin().position().line();
  }

  private Stop stop(Stop.Cause cause, String detail) {
    return Stops.stop(plan, cause, thread, end, detail);
  }
}
