package stoat.execution;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.base.Value;

/**
 * One executed instruction.
 *
 * @param id its index in {@link Execution#nodes}
 * @param name its label, or a name that holds a dot: {@code A.2}, {@code init.x}, {@code final.x}
 * @param thread the index of its thread, or {@link #INIT} or {@link #FINAL}
 * @param location where a Load or a Store goes
 * @param value what a Load read, a Store wrote, an Op computed or a Branch tested
 * @param transaction the id of the Trans of its transaction, or -1 outside any
 * @param aborted whether that transaction aborted
 * @param position where it was written; null for initial and final nodes
 * @param text the statement or the assembly as written
 */
public record Node(
    int id,
    String name,
    Kind kind,
    int thread,
    @Nullable String location,
    @Nullable Value value,
    Set<String> tags,
    int transaction,
    boolean aborted,
    @Nullable Position position,
    String text) {
  public static final int INIT = -1;
  public static final int FINAL = -2;

  @Override
  public String toString() {
    return name;
  }
}
