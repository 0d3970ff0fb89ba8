package stoat.engine;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.program.Expr;
import stoat.program.Origin;
import stoat.program.Width;

/** One instruction of a thread whose loops are unrolled. A thread's steps form an acyclic graph. */
final class Step {
  /** What a step does. The forks go to {@code next} if their test holds, else to {@code other}. */
  enum Type {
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

  static final Origin NOWHERE = new Origin(new Position(0, 0), null, "");

  final Type type;
  final Origin origin;
  Step next = this;
  Step other = this;

  Kind kind = Kind.OP;
  String name = "";
  Set<String> tags = Set.of();

  /** Steps of one class match the same rows and columns. */
  int cellClass;

  @Nullable String target;
  @Nullable Expr address;
  @Nullable Expr value;

  /** The address before a compound one became an Op. */
  @Nullable Expr writtenAddress;

  Width width = Width.FULL;

  /** For a Load, that it reserves; for a Store, that it ends a pair. */
  boolean paired;

  /** For a Store, that it is a store-conditional. */
  boolean conditional;

  /** For a Commit, that the transaction aborted. */
  boolean aborts;

  boolean mayReadAddress;

  /** The locations that this or a later step may store to, then the places that they may set. */
  BitSet future = new BitSet(0);

  /** Whether some path from here runs into the loop bound, and whether one aborts. */
  boolean mayBeCut;

  boolean mayAbort;

  /** The most nodes, and the most Load-Store nodes, on a path from here; -1 until measured. */
  int nodes = -1;

  int slots;

  Step(Type type, Origin origin) {
    this.type = type;
    this.origin = origin;
  }

  boolean is(Kind wanted) {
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
