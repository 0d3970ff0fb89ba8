package stoat.cli.command.render;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.cli.batch.TestRun;
import stoat.execution.Status;
import stoat.execution.fix.Repair;
import stoat.fix.Fixer;
import stoat.report.Model;
import stoat.report.diagram.Exhibit;
import stoat.report.fix.FixReport;
import stoat.work.Deadline;

/** What the report says of the cheapest change that mends a test. */
final class FixPassage {
  /** The fix is an extra, which must not hold up the report. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private FixPassage() {}

  /** {@code left} is what remains of the test's time, if that has a limit. */
  static Exhibit.Passage find(TestRun job, Model model, @Nullable Duration left) {
    Duration time = left == null || left.compareTo(PATIENCE) > 0 ? PATIENCE : left;
    List<String> lines;
    try {
      Deadline deadline = new Deadline(time, job.progress());
      Fixer fixer = new Fixer(job.program(), model.table(), job.options(), deadline);
      Repair repair = fixer.fix();
      lines = sentences(repair, new FixReport(fixer.program(), model, repair));
    } catch (InputException e) {
      lines = List.of("None was looked for: " + e.problem() + ".");
    }
    return new Exhibit.Passage(
        "The fix", false, lines.stream().map(line -> new Exhibit.Line(null, line, "")).toList());
  }

  private static List<String> sentences(Repair repair, FixReport report) {
    Repair.Mend best = repair.best();
    if (repair.status() == Status.TIMEOUT) {
      return List.of("None was found in time; 'stoat fix' looks for longer.");
    } else if (best == null || !repair.isWhole()) {
      return report.sentences();
    }
    List<String> lines = new ArrayList<>();
    best.changes().forEach(change -> lines.add(change.description()));
    if (repair.pairs()) {
      lines.add("add the line 'atomics pair', which gives the program Arm's own atomics");
    }
    if (!repair.settled()) {
      lines.add("This was checked only within the loop bound of " + repair.unroll() + ".");
    }
    return lines;
  }
}
