package stoat.execution;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether erasing a proposed set of nodes undoes a violation.
 *
 * @param leftBehind the nodes that depend on an erased one and are not in the set
 * @param surviving what is still wrong once those are erased too; null if nothing is
 */
public record Judgement(List<Node> leftBehind, @Nullable Refutation surviving) {
  public boolean isEnough() {
    return leftBehind.isEmpty() && surviving == null;
  }
}
