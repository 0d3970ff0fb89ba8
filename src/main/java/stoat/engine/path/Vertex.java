package stoat.engine.path;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.unroll.Step;

/**
 * A node on one path through a thread, with all that the path alone tells about it. {@link
 * Generator} fills it in, and it does not change afterwards, so every search thread shares it.
 */
public final class Vertex {
  private static final BitSet EMPTY = new BitSet(0);
  private static final int[] NO_SLOTS = {};

  public final Step step;
  public final Kind kind;

  /** The thread's index, or {@link Node#INIT} or {@link Node#FINAL}. */
  public final int thread;

  /** Its number among all nodes of an execution. */
  public final int id;

  /** Its row in ⊏, or -1 for a kind that the Load-Store graph erases. */
  public final int slot;

  public final @Nullable Vertex previous;
  public final @Nullable Vertex previousAccess;
  public final @Nullable Vertex previousBranch;

  /** Its position on the path. */
  public final int index;

  /** The slot of its transaction's Trans, or -1. The Commit has the slot after that. */
  public int transaction = -1;

  public Term address = Term.ZERO;
  Term value = Term.ZERO;

  /** Where an access goes, if the path alone tells; else -1. */
  public int location = -1;

  /** The producers of the registers that it uses, and of those that its address uses. */
  public List<Vertex> uses = List.of();

  public List<Vertex> addressUses = List.of();

  /** The producers of the registers that only pick its value. */
  public List<Vertex> picks = List.of();

  /** By index: the nodes that precede it in ≺, whatever the sources turn out to be. */
  public BitSet ancestors = EMPTY;

  /** The slots of the latest Load-Store nodes among those ancestors. */
  public int[] predecessors = NO_SLOTS;

  /** By index: the Loads that its operands come from. */
  public BitSet feeders = EMPTY;

  /** For the Store of a pair, its Load. */
  public @Nullable Vertex pair;

  /** Whether it or an earlier access has an address that only an execution tells. */
  public boolean aliasesLate;

  /** Whether a cell orders this Load depending on its source. */
  public boolean orderedBySource;

  /** Whether the table puts it before every later Store, or every one that it may alias. */
  public boolean holdsStores;

  Vertex(Step step, int thread, int id, int slot, @Nullable Vertex previous) {
    this.step = step;
    this.kind = step.kind;
    this.thread = thread;
    this.id = id;
    this.slot = slot;
    this.previous = previous;
    if (previous == null) {
      index = 0;
      previousAccess = null;
      previousBranch = null;
    } else {
      index = previous.index + 1;
      previousAccess = previous.kind.isAccess() ? previous : previous.previousAccess;
      previousBranch = previous.kind == Kind.BRANCH ? previous : previous.previousBranch;
    }
  }

  /** Whether this comes before {@code other} in the program order of one thread. */
  public boolean isEarlierThan(Vertex other) {
    return thread == other.thread && thread >= 0 && index < other.index;
  }

  /** The path that ends here, by index. */
  public static Vertex[] path(@Nullable Vertex last) {
    Vertex[] path = new Vertex[last == null ? 0 : last.index + 1];
    for (Vertex vertex = last; vertex != null; vertex = vertex.previous) {
      path[vertex.index] = vertex;
    }
    return path;
  }
}
