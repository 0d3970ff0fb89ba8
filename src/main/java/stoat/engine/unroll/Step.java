package stoat.engine.unroll;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.program.Expr;
import stoat.program.Half;
import stoat.program.Origin;
import stoat.program.Width;

/**
 * One instruction of a thread whose loops are unrolled. A thread's steps form an acyclic graph,
 * which does not change once it has left this package.
 */
public final class Step {
  /** What a step does. The forks go to {@code next} if their test holds, else to {@code other}. */
  public enum Type {
    /** Makes a node; a Branch node forks. */
    NODE,
    /** Makes no node. With a target it copies a register, together with its dependencies. */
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
    /** The thread stops before its end. */
    CUT,
    /** The execution is dropped. */
    DROP
  }

  /** Why a thread stops. The last three occur only in a search for stops. */
  public enum Halt {
    BOUND,
    /** At an error, which {@link #problem} names. */
    FAULT,
    ASSERTION,
    ASSUMPTION,
    /** Where an iteration of {@link #loop} starts, which may be idle. */
    PARKED
  }

  /** How the attempt ends whose Trans or Commit a step makes, or whose failure it marks. */
  public enum Outcome {
    NO_ATTEMPT,
    COMMITS,
    CANCELLED,
    FAILS
  }

  static final Origin NOWHERE = new Origin(new Position(0, 0), null, "");
  static final int UNMEASURED = -1;
  private static final Part WORD = Part.whole(Long.BYTES);
  private static final BitSet EMPTY = new BitSet(0);

  final Type type;
  final Origin origin;
  Step next = this;
  Step other = this;
  Kind kind = Kind.OP;
  String name = "";
  Set<String> tags = Set.of();
  @Nullable String target;
  @Nullable Expr address;
  @Nullable Expr value;
  Width width = Width.FULL;
  boolean paired;
  boolean conditional;
  boolean aborts;
  boolean mayReadAddress;
  boolean mayBeCut;
  boolean mayAbort;
  boolean mayDrop;
  int nodes = UNMEASURED;
  int slots;
  int number;
  int thread;
  BitSet futureStores = EMPTY;
  BitSet futurePlaces = EMPTY;

  Halt halt = Halt.BOUND;
  String problem = "";
  @Nullable Loop loop;
  boolean updates;
  boolean reread;

  Outcome outcome = Outcome.NO_ATTEMPT;

  /** For the mark of a loop, which attempt is open and how deeply; empty if none is. */
  String within = "";

  Half half = Half.NONE;
  Part part = WORD;
  boolean safe;

  /** The cells that an access may reach. */
  BitSet reach = EMPTY;

  /** The address before a compound one became an Op. */
  @Nullable Expr writtenAddress;

  Step(Type type, Origin origin) {
    this.type = type;
    this.origin = origin;
  }

  /** An initial Store or a final Load, which belongs to no thread. */
  public static Step outside(Kind kind, String name, Width width, Part part) {
    Step step = new Step(Type.NODE, NOWHERE);
    step.kind = kind;
    step.name = name;
    step.width = width;
    step.part = part;
    return step;
  }

  public Type type() {
    return type;
  }

  public Origin origin() {
    return origin;
  }

  /** Its index among the steps of the program. */
  public int number() {
    return number;
  }

  public Step next() {
    return next;
  }

  public Step other() {
    return other;
  }

  public Kind kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  public Set<String> tags() {
    return tags;
  }

  /** The register that it sets. */
  public @Nullable String target() {
    return target;
  }

  public @Nullable Expr address() {
    return address;
  }

  public @Nullable Expr value() {
    return value;
  }

  public Width width() {
    return width;
  }

  public Part part() {
    return part;
  }

  /** Whether it belongs to the same instruction as the access before it, so no cell orders them. */
  public boolean continues() {
    return part.index() > 0 || half == Half.APART || half.isHigh();
  }

  /** How many bytes from its address operand on must be in bounds and aligned. */
  public int span() {
    return half == Half.LOW || half.isHigh() ? 2 * width.bytes() : width.bytes();
  }

  /** Whether it is known not to fault. */
  public boolean isSafe() {
    return safe;
  }

  /** For a Load, that it reserves; for a Store, that it ends a pair. */
  public boolean paired() {
    return paired;
  }

  /** For a Store, that it is a store-conditional. */
  public boolean conditional() {
    return conditional;
  }

  /** For a Commit, that the transaction aborted. */
  public boolean aborts() {
    return aborts;
  }

  public boolean mayReadAddress() {
    return mayReadAddress;
  }

  /** Whether some path from here runs into the loop bound. */
  public boolean mayBeCut() {
    return mayBeCut;
  }

  /** Whether some path from here aborts a transaction. */
  public boolean mayAbort() {
    return mayAbort;
  }

  /** Whether some path from here is dropped. */
  public boolean mayDrop() {
    return mayDrop;
  }

  /** The most nodes on a path from here. */
  public int nodes() {
    return nodes;
  }

  /** The most Load-Store nodes on a path from here. */
  public int slots() {
    return slots;
  }

  /** Whether this or a later step may store to the cell. */
  public boolean mayStoreTo(int location) {
    return futureStores.get(location);
  }

  /** Whether this or a later step may set the register that is this place of the final state. */
  public boolean maySet(int place) {
    return futurePlaces.get(place);
  }

  public Outcome outcome() {
    return outcome;
  }

  public Halt halt() {
    return halt;
  }

  public String problem() {
    return problem;
  }

  /**
   * The loop of which this step is a mark: a skip starts an iteration, a select tests at its end
   * whether it was idle, and a free fork lets the thread park.
   */
  public @Nullable Loop loop() {
    return loop;
  }

  /** For a Store in a thread with marks, that it belongs with a Load, as in a swap or a pair. */
  public boolean updates() {
    return updates;
  }

  /** For such a Store, that a plain Load of its thread may go to the same location. */
  public boolean isReread() {
    return reread;
  }

  boolean isOfSameStatement(Step step) {
    return origin.position().line() == step.origin.position().line()
        && origin.position().column() == step.origin.position().column();
  }

  public boolean is(Kind wanted) {
    return type == Type.NODE && kind == wanted;
  }

  /** A copy of an access, for one more of its parts. */
  Step copy() {
    Step copy = new Step(type, origin).fork(next, other);
    copy.kind = kind;
    copy.name = name;
    copy.tags = tags;
    copy.target = target;
    copy.address = address;
    copy.writtenAddress = writtenAddress;
    copy.value = value;
    copy.width = width;
    copy.half = half;
    copy.paired = paired;
    copy.thread = thread;
    copy.updates = updates;
    copy.reread = reread;
    copy.conditional = conditional;
    copy.updates = updates;
    return copy;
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
