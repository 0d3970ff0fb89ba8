package stoat.program;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One statement of a thread. An operand that is more than a constant or a register becomes an Op
 * node of its own when the graph is generated, so front ends need not split expressions.
 */
public sealed interface Instruction {
  Origin origin();

  /** The blocks of instructions directly inside this one. */
  default List<List<Instruction>> blocks() {
    return List.of();
  }

  /** An Op node. */
  record Op(Origin origin, String register, Expr value) implements Instruction {}

  /**
   * A Load node.
   *
   * @param register receives the value read, widened by {@code width}; null discards it
   * @param reserves whether this is a load-reserved, which replaces the thread's reservation
   */
  record Load(
      Origin origin,
      @Nullable String register,
      Expr address,
      Width width,
      Set<String> tags,
      boolean reserves,
      Half half)
      implements Instruction {
    public Load(
        Origin origin,
        @Nullable String register,
        Expr address,
        Width width,
        Set<String> tags,
        boolean reserves) {
      this(origin, register, address, width, tags, reserves, Half.NONE);
    }
  }

  /**
   * A Store node, which writes its value cut to {@code width}.
   *
   * @param paired whether this Store ends a pair: inside an {@link Attempt} with the load-reserved,
   *     elsewhere with the thread's latest Load
   * @param status a register that this node sets to 0, and so produces
   */
  record Store(
      Origin origin,
      Expr address,
      Expr value,
      Width width,
      Set<String> tags,
      boolean paired,
      @Nullable String status,
      Half half)
      implements Instruction {
    public Store(
        Origin origin,
        Expr address,
        Expr value,
        Width width,
        Set<String> tags,
        boolean paired,
        @Nullable String status) {
      this(origin, address, value, width, tags, paired, status, Half.NONE);
    }
  }

  /** A Fence node. One without tags counts as having every tag that the table gives fences. */
  record Fence(Origin origin, Set<String> tags) implements Instruction {}

  /** A Branch node and the two blocks that it chooses between. */
  record If(Origin origin, Expr condition, List<Instruction> then, List<Instruction> otherwise)
      implements Instruction {
    @Override
    public List<List<Instruction>> blocks() {
      return List.of(then, otherwise);
    }
  }

  /** A Branch node per test. Each time the loop is entered, the body runs up to the bound. */
  record While(Origin origin, Expr condition, List<Instruction> body) implements Instruction {
    @Override
    public List<List<Instruction>> blocks() {
      return List.of(body);
    }
  }

  /** A Branch node. An execution in which the condition is 0 is dropped. */
  record Assume(Origin origin, Expr condition) implements Instruction {}

  /** Trans, the body, Commit. Both nodes carry the tags. Transactions do not nest. */
  record Atomic(Origin origin, Set<String> tags, List<Instruction> body) implements Instruction {
    public static final String ACQUIRING = "acquiring";
    public static final String RELEASING = "releasing";

    @Override
    public List<List<Instruction>> blocks() {
      return List.of(body);
    }
  }

  /** Goes to the Commit of the enclosing transaction and hides that transaction's Stores. */
  record Abort(Origin origin) implements Instruction {}

  /** A target for {@link Goto}, outside every block. It makes no node. */
  record Label(Origin origin, String name) implements Instruction {}

  /**
   * A jump, outside every block. With a condition it is a Branch node, taken when that is not 0.
   * Backward jumps to one label are taken up to the loop bound.
   */
  record Goto(Origin origin, @Nullable Expr condition, String label) implements Instruction {}

  /** As {@link If}, but inside one machine instruction: no node, and no control dependency. */
  record Select(Origin origin, Expr condition, List<Instruction> then, List<Instruction> otherwise)
      implements Instruction {
    @Override
    public List<List<Instruction>> blocks() {
      return List.of(then, otherwise);
    }
  }

  /**
   * A store-conditional, which makes no node itself. It may always fail, and it may succeed if the
   * thread has an reservation on {@code address}. Either way that is used up.
   */
  record Attempt(Origin origin, Expr address, List<Instruction> success, List<Instruction> failure)
      implements Instruction {
    @Override
    public List<List<Instruction>> blocks() {
      return List.of(success, failure);
    }
  }

  /** A free choice between two ways to run one machine instruction. It makes no node. */
  record Either(Origin origin, List<Instruction> first, List<Instruction> second)
      implements Instruction {
    @Override
    public List<List<Instruction>> blocks() {
      return List.of(first, second);
    }
  }
}
