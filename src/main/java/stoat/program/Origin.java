package stoat.program;

import org.jspecify.annotations.Nullable;
import stoat.base.Position;

/**
 * Where an instruction was written.
 *
 * @param label the name that the user gave its node
 * @param text the statement or the assembly as written, without the label
 */
public record Origin(Position position, @Nullable String label, String text) {
  /** The same place for a further node of one statement, which must not repeat the label. */
  public Origin unlabelled() {
    return new Origin(position, null, text);
  }
}
