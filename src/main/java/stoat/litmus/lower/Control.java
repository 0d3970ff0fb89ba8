package stoat.litmus.lower;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;

/** Lowers the jumps of one thread, all of which stay in its own code. */
public final class Control {
  private static final String TARGET = "target";

  private final ThreadBuilder out;
  private final Code code;
  private final int thread;

  /** The spots that are jumped to by number, each of which gets a label. */
  private final Set<Integer> numbered = new HashSet<>();

  private int knownTargets;
  private boolean hasLearnt;
  private boolean takesAll;

  /** Whether this pass, and whether an earlier one, has met the start of an attempt. */
  private boolean starts;

  private boolean startedBefore;

  /** The first spot that a backward jump goes to, and the last that a jump so far does. */
  private int firstLoop = Integer.MAX_VALUE;

  private int farthest;

  Control(ThreadBuilder out, Code code, int thread) {
    this.out = out;
    this.code = code;
    this.thread = thread;
  }

  /** Reads a label or an offset such as {@code .+8} and jumps there, always without a condition. */
  public void jump(@Nullable Expr condition, Cursor in) {
    String word = in.copy().word();
    int spot = readSpot(in);
    go(condition, spot, code.spot(thread, word) == null ? number(spot) : word);
  }

  /** XBEGIN: reads the label of the handler. A failure leaves {@code value} in {@code status}. */
  public void start(Cursor in, Register status, long value) {
    String word = in.copy().word();
    int spot = readSpot(in);
    start(spot, code.spot(thread, word) == null ? number(spot) : word, status, value);
  }

  /** TSTART, whose handler is the next instruction, and which clears the status if it starts. */
  public void start(Register status, long value) {
    start(out.spot() + 1, number(out.spot() + 1), status, value);
    out.assign(status, Exprs.ZERO);
  }

  private void start(int handler, String label, Register status, long value) {
    note(handler);
    String name = status.zero() ? ThreadBuilder.LOADED : status.name();
    List<Instruction> failure = out.block(() -> out.assign(name, Expr.of(value)));
    out.add(new Instruction.Start(out.origin(), label, (Instruction.Op) failure.get(0)));
    starts = true;
  }

  /** Leaves the depth of attempts in a register. */
  public void depth(String register) {
    out.assign(register, new Expr.Register(Instruction.Start.DEPTH));
  }

  /** Marks an instruction that always fails the attempt that it is in. */
  public void spoil() {
    if (startedBefore) {
      out.add(new Instruction.Spoil(out.origin()));
    }
  }

  /** Reads a label or an offset, and gives its address. */
  public Expr readAddress(Cursor in) {
    return Expr.of(code.take(thread, readSpot(in)));
  }

  /** Whether one of the thread's labels comes next. */
  public boolean atLabel(Cursor in) {
    return code.spot(thread, in.copy().word()) != null;
  }

  /** Leaves the address of the next instruction in a register. */
  public void link(Register register) {
    if (!register.zero()) {
      out.assign(register, Expr.of(code.take(thread, out.spot() + 1)));
    }
  }

  /** The address of this instruction, from which that of any other can be computed. */
  public long here() {
    for (int spot = 0; spot <= code.end(thread) && !takesAll; spot++) {
      code.take(thread, spot);
    }
    takesAll = true;
    return code.address(thread, out.spot());
  }

  /** A jump through a register is a Branch that depends on it, for each place that it may go to. */
  public void jumpTo(Expr address, @Nullable Register link) {
    Expr target = address;
    if (link != null && !link.zero()) {
      out.assign(TARGET, address);
      target = new Expr.Register(TARGET);
      link(link);
    }
    for (int spot : code.taken(thread)) {
      go(Exprs.apply(Operator.EQ, target, Expr.of(code.address(thread, spot))), spot, number(spot));
    }
    out.fault(
        "jumps out of its thread's own code, or to where no label that is used as a value and no"
            + " call leads, which is not supported");
  }

  /** Ends the thread. */
  public void exit() {
    go(null, code.end(thread), number(code.end(thread)));
  }

  /** Whether the current instruction may run again. */
  boolean mayRepeat() {
    return out.spot() >= firstLoop;
  }

  /** Whether an earlier jump may pass over the current instruction. */
  boolean maySkip() {
    return out.spot() < farthest;
  }

  /** Adds the label of the current spot, if some jump needs one. */
  void arrive() {
    if (numbered.contains(out.spot())) {
      out.add(new Instruction.Label(out.origin(), name(out.spot())));
    }
  }

  /** Whether a pass over the thread found what an earlier instruction should have known. */
  boolean needsAnotherPass() {
    List<Integer> taken = code.taken(thread);
    boolean again = hasLearnt || taken.size() > knownTargets || starts != startedBefore;
    startedBefore = starts;
    knownTargets = taken.size();
    hasLearnt = false;
    farthest = 0;
    return again;
  }

  private int readSpot(Cursor in) {
    int start = in.mark();
    String word = in.name("a label");
    if (word.equals(".")) {
      long bytes = in.atNumber() ? in.number() : 0;
      long spot = out.spot() + bytes / Code.INSTRUCTION_BYTES;
      if (bytes % Code.INSTRUCTION_BYTES != 0 || spot < 0 || spot > code.end(thread)) {
        throw in.error(
            start,
            Cursor.quote(in.since(start))
                + " is not the address of an instruction of this thread; each has 4 bytes");
      }
      return (int) spot;
    }
    Integer spot = code.spot(thread, word);
    if (spot == null) {
      throw in.error(
          start,
          "this thread has no label "
              + Cursor.quote(word)
              + (code.has(word) ? "; a jump into another thread's code is not supported" : ""));
    }
    return spot;
  }

  private void go(@Nullable Expr condition, int spot, String label) {
    note(spot);
    out.add(new Instruction.Goto(out.origin(), condition, label));
  }

  private void note(int spot) {
    if (spot <= out.spot() && spot < firstLoop) {
      firstLoop = spot;
      hasLearnt = true;
    }
    farthest = Math.max(farthest, spot);
  }

  private String number(int spot) {
    hasLearnt |= numbered.add(spot);
    return name(spot);
  }

  /** No label of the file can have this name. */
  private static String name(int spot) {
    return "@" + spot;
  }
}
