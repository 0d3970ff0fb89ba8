package stoat.program;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;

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

  /**
   * A loop, with a Branch node per test. Each time it is entered, the body runs up to the bound.
   *
   * @param test the accesses and calls that each test makes before its Branch
   * @param condition the loop goes on while this is not 0
   * @param trips for a {@code for} that ends on constants alone, the most times that its body runs,
   *     which then stands in for the bound; else {@link #UNCOUNTED}
   */
  record While(
      Origin origin,
      Form form,
      List<Instruction> test,
      Expr condition,
      List<Instruction> body,
      int trips)
      implements Instruction {
    public static final int UNCOUNTED = -1;

    /** How the loop was written. A {@code do} starts with its body, and an await has none. */
    public enum Form {
      WHILE,
      FOR,
      DO,
      AWAIT
    }

    public While withBlocks(List<Instruction> newTest, List<Instruction> newBody) {
      return new While(origin, form, newTest, condition, newBody, trips);
    }

    public While withTrips(int count) {
      return new While(origin, form, test, condition, body, count);
    }

    @Override
    public List<List<Instruction>> blocks() {
      if (test.isEmpty()) {
        return List.of(body);
      }
      return form == Form.DO ? List.of(body, test) : List.of(test, body);
    }
  }

  /** A block that an {@link Exit} can leave. It makes no node. */
  record Block(Origin origin, String name, List<Instruction> body) implements Instruction {
    @Override
    public List<List<Instruction>> blocks() {
      return List.of(body);
    }
  }

  /** Goes to the end of the enclosing block of that name. A transaction that it leaves commits. */
  record Exit(Origin origin, String block) implements Instruction {}

  /** A Branch node. If the condition is 0 the assertion fails, and the thread stops. */
  record Assert(Origin origin, Expr condition) implements Instruction {}

  /**
   * Stops the thread, which is an error if the execution so far is allowed. It makes no node.
   *
   * @param problem ends the sentence "in an allowed execution, this …"
   */
  record Fault(Origin origin, String problem) implements Instruction {}

  /** A Branch node. An execution in which the condition is 0 is dropped. */
  record Assume(Origin origin, Expr condition) implements Instruction {}

  /** Trans, the body, Commit. Both nodes carry the tags. Transactions do not nest. */
  record Atomic(Origin origin, Set<String> tags, List<Instruction> body) implements Instruction {
    public static final String ACQUIRING = "acquiring";
    public static final String RELEASING = "releasing";

    /** The tag of an attempt that commits. */
    public static final String HTM = "htm";

    /** Whether it was written as a block, and is not what a {@code swap} or an AMO stands for. */
    public boolean isBlock() {
      // A record's own equals takes 10 ms to link, which is a tenth of a small run.
      Position first = body.isEmpty() ? null : body.get(0).origin().position();
      return first == null
          || first.line() != origin.position().line()
          || first.column() != origin.position().column();
    }

    @Override
    public List<List<Instruction>> blocks() {
      return List.of(body);
    }
  }

  /** Goes to the Commit of the enclosing transaction and hides that transaction's Stores. */
  record Abort(Origin origin) implements Instruction {}

  /**
   * An attempt at a hardware transaction. It may always fail, and then makes no node.
   *
   * @param attempt holds the {@link Atomic}, in which a path that aborts is dropped
   * @param handler runs if it fails
   */
  record Try(Origin origin, List<Instruction> attempt, List<Instruction> handler)
      implements Instruction {
    @Override
    public List<List<Instruction>> blocks() {
      return List.of(attempt, handler);
    }
  }

  /** An instruction that may go to a {@link Label}. */
  sealed interface Jump extends Instruction {
    String label();
  }

  /**
   * XBEGIN or TSTART, outside every block: adds 1 to the depth, and from 0 starts an attempt.
   *
   * @param label the handler
   * @param failure sets the status after a failure. A {@link Cancel} sets the same register
   */
  record Start(Origin origin, String label, Op failure) implements Jump {
    /** An Op whose whole value is this register gets the depth, which depends on nothing. */
    public static final String DEPTH = ".depth";

    @Override
    public List<List<Instruction>> blocks() {
      return List.of(List.of(failure));
    }
  }

  /** XEND or TCOMMIT, outside every block: takes 1 from the depth, and commits at 0. */
  record Finish(Origin origin) implements Instruction {}

  /**
   * XABORT or TCANCEL, outside every block. Outside an attempt it does nothing.
   *
   * @param nestedStatus the status from a depth above 1
   */
  record Cancel(Origin origin, long status, long nestedStatus) implements Instruction {}

  /** What no attempt survives, outside every block. It makes no node. */
  record Spoil(Origin origin) implements Instruction {}

  /** A target for {@link Goto}, outside every block. It makes no node. */
  record Label(Origin origin, String name) implements Instruction {}

  /**
   * A jump, outside every block. With a condition it is a Branch node, taken when that is not 0.
   * Backward jumps to one label are taken up to the loop bound.
   */
  record Goto(Origin origin, @Nullable Expr condition, String label) implements Jump {}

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
