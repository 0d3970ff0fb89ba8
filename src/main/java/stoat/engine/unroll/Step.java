package stoat.engine.unroll;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.program.Expr;
import stoat.program.Origin;
import stoat.program.Width;

/** One instruction of a thread whose loops are unrolled. A thread's steps form an acyclic graph. */
public final class Step {
  /** What a step does. The forks go to {@code next} if their test holds, else to {@code other}. */
  public enum Type {
    /** Makes a node; a Branch node forks. */
    NODE,
    SKIP,
    /** Forks without a node. */
    SELECT,
    /** Forks freely. */
    EITHER,
    /** Forks on whether the thread has a reservation on the address. */
    RESERVED,
    /** Uses up the reservation. */
    RELEASE,
    END,
    /** The loop bound is reached. */
    CUT,
    /** The execution is dropped. */
    DROP
  }

  public static final Origin NOWHERE = new Origin(new Position(0, 0), null, "");

  public final Type type;
  public final Origin origin;
  public Step next = this;
  public Step other = this;

  public Kind kind = Kind.OP;
  public String name = "";
  public Set<String> tags = Set.of();

  /** Steps of one class match the same rows and columns. */
  public int cellClass;

  public @Nullable String target;
  public @Nullable Expr address;
  public @Nullable Expr value;

  /** The address before a compound one became an Op. */
  @Nullable Expr writtenAddress;

  public Width width = Width.FULL;

  /** For a Load, that it reserves; for a Store, that it ends a pair. */
  public boolean paired;

  /** For a Store, that it is a store-conditional. */
  public boolean conditional;

  /** For a Commit, that the transaction aborted. */
  public boolean aborts;

  public boolean mayReadAddress;

  /** The locations that this or a later step may store to, then the places that they may set. */
  public BitSet future = new BitSet(0);

  /** Whether some path from here runs into the loop bound, and whether one aborts. */
  public boolean mayBeCut;

  public boolean mayAbort;

  /** The most nodes, and the most Load-Store nodes, on a path from here; -1 until measured. */
  public int nodes = -1;

  public int slots;

  public Step(Type type, Origin origin) {
    this.type = type;
    this.origin = origin;
  }

  public boolean is(Kind wanted) {
    return type == Type.NODE && kind == wanted;
  }

  Step then(Step successor) {
    return fork(successor, successor);
  }

  Step fork(Step holds, Step fails) {
    next = holds;
    other = fails;
    return this;
  }
}
