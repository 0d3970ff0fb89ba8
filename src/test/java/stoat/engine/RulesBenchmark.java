package stoat.engine;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import stoat.engine.path.Paths;
import stoat.engine.path.Plan;
import stoat.engine.semantics.Checker;
import stoat.engine.semantics.Checkers;
import stoat.engine.unroll.Unrolling;
import stoat.execution.Semantics;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.table.Tables;

/**
 * The closure and the rules, for {@code bench/run micro}. Each thread stores to one location and
 * loads it. All Loads but the last have their source, and each benchmark undoes what it did.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class RulesBenchmark {
  /** Rows of one word, and of two. */
  @Param({"8", "48"})
  public int threads;

  private Checker checker;
  private int mark;
  private int firstStore;
  private int lastLoad;

  @Setup
  public void resolveAllButOne() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < threads; i++) {
      text.append("thread T" + i + " { store x, 1; r = load x }\n");
    }
    Plan plan =
        new Plan(
            StoatReader.read(new Source("writers", text.toString())),
            Tables.named("sc"),
            Semantics.STRICT,
            new Unrolling(0, false, Unrolling.Aim.STATES),
            null);
    checker = Checkers.of(plan, null);
    Paths paths = new Paths(plan);
    for (int i = 0; i < threads; i++) {
      Arrays.stream(paths.root(i).vertices).forEach(checker.graph::generate);
    }
    firstStore = plan.firstSlot(0);
    lastLoad = plan.firstSlot(threads - 1) + 1;
    // The last Store stays unordered, and the others form a chain that starts at the first.
    for (int i = 0; i < threads - 1; i++) {
      checker.resolve(plan.firstSlot(i) + 1, plan.firstSlot(Math.min(i + 1, threads - 2)));
    }
    if (!checker.propagate()) {
      throw new IllegalStateException("the chain has a cycle");
    }
    mark = checker.graph.mark();
  }

  /** One edge that changes nearly every row. */
  @Benchmark
  public boolean closure() {
    checker.graph.order.add(lastLoad, firstStore, false);
    return undo(checker.graph.order.isBroken());
  }

  @Benchmark
  public boolean rulesAAndB() {
    checker.resolve(lastLoad, firstStore);
    return undo(checker.propagate());
  }

  @Benchmark
  public boolean rulesAToC() {
    checker.resolve(lastLoad, lastLoad - 1);
    return undo(checker.close());
  }

  private boolean undo(boolean result) {
    checker.graph.undo(mark);
    return result;
  }
}
