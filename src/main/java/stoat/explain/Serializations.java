package stoat.explain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Serialization;
import stoat.execution.Options;
import stoat.execution.Witness;
import stoat.program.Program;
import stoat.table.Table;
import stoat.work.Deadline;
import stoat.work.DeepStack;

/** Finds how a program reaches its outcome, for those who need no more of an explanation. */
public final class Serializations {
  private Serializations() {}

  /** An allowed execution with the outcome, and no fences; null if none is found in time. */
  public static @Nullable Witness first(
      Program program, Table table, Options options, Deadline deadline) {
    return DeepStack.deep(
            () -> {
              List<FoundExecution> found = new ArrayList<>();
              new Enumerator(program, table, options.withSummary(true), deadline)
                  .find(program.question().outcome(), execution -> !found.add(execution));
              return found.stream().findFirst().map(Serializations::witness);
            })
        .orElse(null);
  }

  private static Witness witness(FoundExecution execution) {
    Serialization serialization = new Serialization(execution);
    return new Witness(
        execution, serialization.order(), serialization.reordered(), List.of(), false);
  }
}
