package stoat.report.trace;

import stoat.execution.trace.TraceCore;

/** Words about cores that several reports share. */
public final class Cores {
  private Cores() {}

  /** Why a core has no refutation. */
  public static String unexplained(TraceCore core) {
    return core.minimal()
        ? "the core is too long to explain, or time ran out"
        : "time ran out before the core was minimal";
  }

  /** A core as a trace of its own, under a comment that says where its lines are from. */
  public static String asTrace(String file, int trace, String table, TraceCore core) {
    StringBuilder text = new StringBuilder("# ");
    text.append((file + ", trace " + trace + ": forbidden under " + table).replaceAll("\\R", " "));
    text.append(core.minimal() ? "" : " (not minimal)");
    for (int i = 0; i < core.lines().size(); i++) {
      text.append(i % 12 == 0 ? "\n# lines " : " ").append(core.lines().get(i).number());
    }
    for (TraceCore.Line line : core.lines()) {
      text.append('\n').append(line.text());
    }
    return text.append("\ncheck\n").toString();
  }
}
