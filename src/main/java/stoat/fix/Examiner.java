package stoat.fix;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Guide;
import stoat.execution.Explanation.Mishap;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Stop;
import stoat.execution.fix.Repair.Symptom;
import stoat.program.Program;
import stoat.table.Table;
import stoat.work.Deadline;

/** Asks the engine what goes wrong in variants of one program. */
final class Examiner {
  static final Complaint OUTCOME = new Complaint(Symptom.OUTCOME, 0);
  static final Complaint FAULT = new Complaint(Symptom.FAULT, 0);

  private final Table table;
  private final Options options;
  private final Deadline deadline;

  /** {@code line} is that of an assertion, and else 0. */
  record Complaint(Symptom symptom, int line) {}

  /** An execution that shows a complaint, and the loop bound that it was found with. */
  record Exhibit(Complaint complaint, @Nullable FoundExecution execution, int unroll) {}

  /** After a fault nothing else is known, and there is no result. */
  record Report(
      Map<Complaint, Exhibit> exhibits, @Nullable Result result, @Nullable InputException fault) {}

  Examiner(Table table, Options options, Deadline deadline) {
    this.table = table;
    this.options = options.withSummary(true).withFirst(false);
    this.deadline = deadline;
  }

  /**
   * Looks for everything but what is ignored.
   *
   * @param whole whether to go on after the outcome is found
   */
  Report examine(Program program, Set<Complaint> ignored, boolean whole) {
    Map<Complaint, Exhibit> exhibits = new LinkedHashMap<>();
    try {
      Enumerator enumerator = new Enumerator(program, table, options, deadline);
      boolean asks = !program.question().text().isEmpty() && !ignored.contains(OUTCOME);
      List<FoundExecution> found = new ArrayList<>();
      Result result =
          asks ? enumerator.find(program.question().outcome(), one -> !found.add(one)) : null;
      if (result == null || found.isEmpty()) {
        // The search for an outcome skips the other executions, and any fault in them.
        result = enumerator.run();
      } else {
        exhibits.put(OUTCOME, new Exhibit(OUTCOME, found.get(0), result.unroll()));
      }
      for (Mishap mishap :
          whole || found.isEmpty() ? enumerator.mishaps(false) : List.<Mishap>of()) {
        Complaint complaint = complaint(mishap);
        exhibits.put(
            complaint,
            new Exhibit(complaint, (FoundExecution) mishap.execution(), result.unroll()));
      }
      exhibits.keySet().removeAll(ignored);
      return new Report(exhibits, result, null);
    } catch (InputException fault) {
      return new Report(Map.of(FAULT, new Exhibit(FAULT, null, 0)), null, fault);
    }
  }

  /** Whether a variant still has this very execution, which is far quicker to tell. */
  boolean persists(Exhibit exhibit, Program variant) {
    FoundExecution execution = exhibit.execution();
    if (execution == null) {
      return false;
    }
    Guide guide = Guide.following(execution);
    Options fixed = options.withUnroll(exhibit.unroll()).withSymmetry(false);
    Enumerator enumerator = new Enumerator(variant, table, fixed, deadline).guidedBy(guide);
    try {
      if (exhibit.complaint().equals(OUTCOME)) {
        List<FoundExecution> found = new ArrayList<>();
        enumerator.sample(variant.question().outcome(), guide, same -> !found.add(same));
        return !found.isEmpty();
      }
      return enumerator.mishaps(false).stream()
          .map(Examiner::complaint)
          .anyMatch(exhibit.complaint()::equals);
    } catch (InputException fault) {
      // The variant is no mend either.
      return true;
    }
  }

  private static Complaint complaint(Mishap mishap) {
    Stop stop = mishap.stops().get(0);
    return stop.cause() == Stop.Cause.ASSERTION
        ? new Complaint(Symptom.ASSERTION, stop.position().line())
        : new Complaint(Symptom.HANG, 0);
  }
}
