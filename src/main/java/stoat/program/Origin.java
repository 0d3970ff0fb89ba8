package stoat.program;

import org.jspecify.annotations.Nullable;
import stoat.base.Position;

/**
 * Where an instruction was written.
 *
 * @param label the name that the user gave its node
 * @param text the statement or the assembly as written, without the label
 * @param call for a statement of a procedure, the call that it was expanded at
 */
public record Origin(
    Position position, @Nullable String label, String text, @Nullable CallSite call) {
  private static final int CALLS_SHOWN = 4;

  /**
   * One expanded call of a procedure.
   *
   * @param name unique in its thread, and part of its nodes' names: {@code enter@14}, or a label
   * @param caller the call that this one is written in, if that is not the thread itself
   */
  public record CallSite(
      String name, String procedure, Position position, @Nullable CallSite caller) {}

  public Origin(Position position, @Nullable String label, String text) {
    this(position, label, text, null);
  }

  /** The same place for a further node of one statement, which must not repeat the label. */
  public Origin unlabelled() {
    return at(position);
  }

  /** A part of the same statement. */
  public Origin at(Position part) {
    return new Origin(part, null, text, call);
  }

  /** The end of a message: {@code " (in enter, called on line 14)"}; empty outside a procedure. */
  public String calledFrom() {
    StringBuilder calls = new StringBuilder();
    int depth = 0;
    for (CallSite site = call; site != null; site = site.caller()) {
      if (depth++ < CALLS_SHOWN || site.caller() == null) {
        calls.append(depth == 1 ? " (in " : " in ").append(site.procedure());
        calls.append(", called on line ").append(site.position().line());
      } else if (depth == CALLS_SHOWN + 1) {
        calls.append(" ...");
      }
    }
    return depth == 0 ? "" : calls.append(')').toString();
  }
}
