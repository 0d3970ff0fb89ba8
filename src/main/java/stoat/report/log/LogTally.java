package stoat.report.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import stoat.program.Program;
import stoat.report.log.LogCheck.Outcome;
import stoat.report.output.Words;

/** The totals of {@code stoat run --against}. Any thread may add to them. */
public final class LogTally {
  private final int[] counts = new int[Outcome.values().length];
  private final Map<String, Set<String>> filesByName = new HashMap<>();
  private final Set<String> forbidden = new TreeSet<>();
  private int unreadable;

  public synchronized void addUnreadable() {
    unreadable++;
  }

  public synchronized void add(Program program, Outcome outcome) {
    counts[outcome.ordinal()]++;
    if (outcome != Outcome.ABSENT && outcome != Outcome.DIFFERENT) {
      filesByName
          .computeIfAbsent(program.name(), name -> new HashSet<>())
          .add(program.source().name());
    }
    if (outcome == Outcome.FORBIDDEN) {
      forbidden.add(program.name());
    }
  }

  public synchronized boolean has(Outcome outcome) {
    return counts[outcome.ordinal()] > 0;
  }

  /** Whether tests were looked up and the log had the name of none. */
  public synchronized boolean foundNone() {
    return tests() > 0 && tests() == counts[Outcome.ABSENT.ordinal()];
  }

  /** A warning for each name with a forbidden state that several files share. */
  public synchronized List<String> namesakes() {
    List<String> warnings = new ArrayList<>();
    for (String name : forbidden) {
      int files = filesByName.getOrDefault(name, Set.of()).size();
      if (files > 1) {
        warnings.add(Words.count(files, "file") + " are named " + name + ". " + LogCheck.ALIKE);
      }
    }
    return warnings;
  }

  public synchronized String total() {
    StringJoiner parts = new StringJoiner(", ", Words.count(tests(), "test") + ": ", "");
    for (Outcome outcome : Outcome.values()) {
      if (has(outcome) || outcome == Outcome.FORBIDDEN) {
        parts.add(Words.number(counts[outcome.ordinal()]) + " " + outcome.phrase);
      }
    }
    if (unreadable > 0) {
      parts.add(Words.number(unreadable) + " not run");
    }
    return parts.toString();
  }

  private int tests() {
    return Arrays.stream(counts).sum() + unreadable;
  }
}
