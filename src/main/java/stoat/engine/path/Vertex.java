package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.unroll.Step;
import stoat.execution.Node;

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

  /** Its row in ⊏, or none for a kind that the Load-Store graph erases. */
  public final int slot;

  public final @Nullable Vertex previous;
  public final @Nullable Vertex previousAccess;
  public final @Nullable Vertex previousBranch;

  /** Its position on the path. */
  public final int index;

  /** The position of the first access of its instruction, if it continues one; else its own. */
  final int opener;

  int transaction = NONE;
  Term address = Term.ZERO;
  int location = NONE;
  List<Vertex> uses = List.of();
  List<Vertex> addressUses = List.of();
  List<Vertex> picks = List.of();
  List<Vertex> inputs = List.of();
  int[] predecessors = NO_SLOTS;
  @Nullable Vertex pair;
  boolean aliasesLate;
  boolean orderedBySource;
  boolean holdsStores;
  boolean followsPick;
  @Nullable Vertex gate;
  Term value = Term.ZERO;

  /** Nodes of one class match the same rows and columns. */
  int cellClass;

  /** Whether it or an earlier node has a dependency that ≺ does not hold. */
  boolean looseDependency;

  /** By index: the nodes that it follows, and the Loads that feed it. */
  BitSet ancestors = EMPTY;

  BitSet feeders = EMPTY;

  Vertex(Step step, int thread, int id, int slot, @Nullable Vertex previous) {
    this.step = step;
    this.kind = step.kind();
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
    opener = step.continues() && previousAccess != null ? previousAccess.opener : index;
  }

  /** The slot of its transaction's Trans, or none. The Commit has the slot after that. */
  public int transaction() {
    return transaction;
  }

  public Term address() {
    return address;
  }

  /** The slot of the first part of its node. */
  public int firstPart() {
    return slot - step.part().index();
  }

  /** The slot of the last part of its node. */
  public int lastPart() {
    return firstPart() + step.part().count() - 1;
  }

  /** The access before it in the same instruction, which is another part or half; or null. */
  public @Nullable Vertex sibling() {
    return opener == index ? null : previousAccess;
  }

  /** The cell that an access goes to, if the path alone tells; else none. */
  public int location() {
    return location;
  }

  /** The producers of the registers that it uses. */
  public List<Vertex> uses() {
    return uses;
  }

  /** The producers of the registers that its address uses. */
  public List<Vertex> addressUses() {
    return addressUses;
  }

  /** The producers of the registers that only pick its value. */
  public List<Vertex> picks() {
    return picks;
  }

  /** Its uses, and the pick whose value it passes on if it is a write-back. */
  public List<Vertex> inputs() {
    return inputs;
  }

  /** The slots of the latest Load-Store nodes that it follows. The caller must not change them. */
  public int[] predecessors() {
    return predecessors;
  }

  /** For the Store of a pair, the last part of its Load. */
  public @Nullable Vertex pair() {
    return pair;
  }

  /** Whether it or an earlier access has an address that only an execution tells. */
  public boolean aliasesLate() {
    return aliasesLate;
  }

  /** Whether a cell orders this Load depending on its source. */
  public boolean orderedBySource() {
    return orderedBySource;
  }

  /** Whether the table puts it before every later Store, or every one that it may alias. */
  public boolean holdsStores() {
    return holdsStores;
  }

  /** The latest Load or Branch, up to this node, that the table puts before every later Store. */
  public @Nullable Vertex gate() {
    return gate;
  }

  /** Whether it or an earlier node has a value that a Load picks. */
  public boolean followsPick() {
    return followsPick;
  }

  /** Whether {@code first}, a node of its path, precedes it in ≺ whatever the sources are. */
  public boolean follows(Vertex first) {
    return ancestors.get(first.index);
  }

  /** Whether one of its operands comes from {@code load}, a node of its path. */
  public boolean isFedBy(Vertex load) {
    return feeders.get(load.index);
  }

  /** Adds the Loads that feed whatever uses this node. */
  void feed(BitSet loads) {
    loads.or(feeders);
    if (kind == Kind.LOAD) {
      loads.set(index);
    }
  }

  /** Whether the path alone tells that the two accesses have one address. */
  boolean sharesAddress(Vertex other) {
    return location == NONE
        ? address.equalsInValue(other.address)
            && step.width().bytes() == other.step.width().bytes()
            && step.part().offset() == other.step.part().offset()
        : location == other.location;
  }

  /** Whether it is a Store that goes to the cell, or may for all that the path tells. */
  public boolean mayStoreTo(int cell) {
    return kind == Kind.STORE && (location == NONE ? step.mayStoreTo(cell) : location == cell);
  }

  /** Whether it is neither an initial Store nor a final Load. */
  public boolean hasThread() {
    return thread != Node.INIT && thread != Node.FINAL;
  }

  /** Whether this comes before {@code other} in the program order of one thread. */
  public boolean isEarlierThan(Vertex other) {
    return thread == other.thread && hasThread() && index < other.index;
  }

  /** The slot of the Commit of the transaction whose Trans has this slot. */
  public static int commit(int trans) {
    return trans + 1;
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
