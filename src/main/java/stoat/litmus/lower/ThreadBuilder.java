package stoat.litmus.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.litmus.lower.Flags.Flag;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Limits;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Width;
import stoat.rewrite.Pairs;

/** Lowers the column of one thread, and collects the nodes that its instruction set adds. */
public final class ThreadBuilder {
  /** Holds what an instruction has loaded until it is done with its operands. */
  public static final String LOADED = "loaded";

  /** Holds the size of the thread's reservation, if its exclusive accesses have several. */
  private static final String RESERVED = "reserved";

  public final Control control;

  private final Cursor file;
  private final InstructionSet set;
  private final Findings findings;
  private final List<Statement> statements;

  private final Set<Flag> flags = EnumSet.noneOf(Flag.class);

  /** By register, the index of the last statement that names it. */
  private final Map<String, Integer> lastNamed = new HashMap<>();

  private final Map<String, Integer> firstUses = new HashMap<>();

  /** By mnemonic, the index of the last statement that has it. */
  private final Map<String, Integer> lastWritten = new HashMap<>();

  /** Registers whose value may come from a Load. */
  private final Set<String> derived = new HashSet<>();

  private final Set<String> written = new HashSet<>();
  private final Set<Integer> exclusiveSizes = new HashSet<>();

  private List<Instruction> block = new ArrayList<>();
  private Origin origin = new Origin(new Position(0, 0), null, "");
  private int index;
  private int spot;
  private int depth;
  private int size;

  public ThreadBuilder(
      Cursor file,
      InstructionSet set,
      Findings findings,
      List<Statement> statements,
      Code code,
      int thread) {
    this.file = file;
    this.set = set;
    this.findings = findings;
    this.statements = statements;
    control = new Control(this, code, thread);
  }

  /**
   * Lowers the thread again for as long as a pass learns what earlier instructions need to know.
   */
  public List<Instruction> build() {
    for (index = 0; index < statements.size(); index++) {
      survey(statements.get(index));
    }
    boolean hadSizes;
    do {
      hadSizes = hasSeveralSizes();
      pass();
    } while (control.needsAnotherPass() || hadSizes != hasSeveralSizes());
    return List.copyOf(block);
  }

  private void pass() {
    block = new ArrayList<>();
    derived.clear();
    spot = 0;
    size = 0;
    for (index = 0; index < statements.size(); index++) {
      Statement statement = statements.get(index);
      Cursor in = file.slice(statement.start(), statement.end());
      origin = new Origin(file.position(statement.start()), null, in.rest());
      if (statement.isLabel()) {
        add(new Instruction.Label(origin, origin.text()));
      } else {
        control.arrive();
        lower(in);
        spot++;
      }
    }
    control.arrive();
  }

  /** Learns what lowering needs to know of the statements that are yet to come. */
  private void survey(Statement statement) {
    Cursor in = file.slice(statement.start(), statement.end());
    String mnemonic = in.lowerWord();
    if (statement.isLabel()) {
      return;
    }
    lastWritten.put(mnemonic, index);
    flags.addAll(set.flagsRead(mnemonic, file.slice(in.mark(), statement.end())));
    while (!in.atEnd()) {
      Register register = set.acceptRegister(in);
      if (register != null) {
        lastNamed.put(register.name(), index);
        firstUses.putIfAbsent(register.name(), statement.start());
      } else if (in.word().isEmpty()) {
        in.reset(in.mark() + 1);
      }
    }
  }

  private void lower(Cursor in) {
    int start = in.mark();
    String mnemonic = in.name("an instruction");
    String lowerCase = mnemonic.toLowerCase(Locale.ROOT);
    if (!set.lower(lowerCase, in, this)) {
      throw unknown(start, mnemonic);
    }
    if (!in.atEnd()) {
      throw in.expected("'|' or ';' after the instruction");
    }
  }

  public InputException unknown(int offset, String mnemonic) {
    String feature = set.feature(mnemonic.toLowerCase(Locale.ROOT));
    String why = feature == null ? "" : ": stoat does not model " + feature;
    Cursor operands = file.slice(offset, statements.get(index).end());
    while (why.isEmpty() && !operands.atEnd()) {
      String word = operands.lowerWord();
      String cause = set.unsupported(word);
      why = cause == null ? "" : ": " + cause;
      operands.reset(word.isEmpty() ? operands.mark() + 1 : operands.mark());
    }
    return file.error(
        offset, "the instruction " + Cursor.quote(mnemonic) + " is not supported" + why);
  }

  /** An error at the current instruction. */
  public InputException refuse(String problem) {
    return file.error(statements.get(Math.min(index, statements.size() - 1)).start(), problem);
  }

  public void warn(String doubt) {
    findings.warn(statements.get(index).start(), doubt);
  }

  /** Warns of a form that herd7 runs and that cannot be encoded, and says how it is read. */
  public void unencodable(String reading) {
    warn("no assembler takes " + Cursor.quote(origin.text()) + ": " + reading);
  }

  /** Whether a return ends the thread, as it does in compiled code. */
  public boolean returnsExit() {
    return findings.returnsExit;
  }

  /** Asks for a warning under any table that does not know {@code tag}. */
  public void relyOn(Kind kind, String tag) {
    findings.tag(origin.position(), kind, tag);
  }

  /** Reads the name of a location, or of one of the thread's labels, and gives its address. */
  public Expr readSymbol(Cursor in) {
    return control.atLabel(in) && !findings.memory.containsKey(in.copy().word())
        ? control.readAddress(in)
        : readLocation(in);
  }

  /** Reads the name of a location and gives its address. */
  public Expr readLocation(Cursor in) {
    return new Expr.Constant(findings.locate(in.mark(), in.name("a location")));
  }

  /** The number of the current instruction in its thread. */
  int spot() {
    return spot;
  }

  /** The offset of the first instruction that names a register. */
  public int firstUse(String register) {
    return firstUses.getOrDefault(register, 0);
  }

  /** Whether some instruction writes the register. */
  public boolean writes(String register) {
    return written.contains(register);
  }

  public Origin origin() {
    return origin;
  }

  /** The flags that some instruction of this thread reads. */
  public Set<Flag> flags() {
    return flags;
  }

  /** The registers that this thread's instructions name. */
  public Set<String> registers() {
    return lastNamed.keySet();
  }

  /** Whether an instruction that can run after the current one names the register. */
  public boolean isUsedLater(Register register) {
    return control.mayRepeat() || lastNamed.getOrDefault(register.name(), -1) > index;
  }

  /** Whether an instruction with such a mnemonic can run after the current one. */
  public boolean isFollowedBy(Predicate<String> mnemonic) {
    return lastWritten.entrySet().stream()
        .anyMatch(
            last ->
                (control.mayRepeat() || last.getValue() > index) && mnemonic.test(last.getKey()));
  }

  /** Whether the register can depend on a Load at the current instruction. */
  public boolean mayComeFromLoad(Register register) {
    return control.mayRepeat() || derived.contains(register.name());
  }

  public void add(Instruction instruction) {
    if (++size > Limits.UNROLLED) {
      throw refuse("this thread needs more than " + Limits.UNROLLED + " nodes, which is the limit");
    }
    block.add(instruction);
  }

  /** The instructions that {@code body} adds, kept apart for a compound instruction. */
  public List<Instruction> block(Runnable body) {
    List<Instruction> outer = block;
    block = new ArrayList<>();
    depth++;
    body.run();
    depth--;
    List<Instruction> inner = List.copyOf(block);
    block = outer;
    return inner;
  }

  public void select(Expr condition, Runnable then, Runnable otherwise) {
    add(new Instruction.Select(origin, condition, block(then), block(otherwise)));
  }

  /** A transaction of the current instruction alone. */
  public void atomically(Runnable body) {
    Set<String> marks = Tags.of(Instruction.Atomic.ACQUIRING, Instruction.Atomic.RELEASING);
    add(new Instruction.Atomic(origin, marks, block(body)));
  }

  /** Writes a whole register: the named part gets {@code value} and the rest is cleared. */
  public void assign(Register register, Expr value) {
    if (!register.zero()) {
      assign(register.name(), Exprs.cut(register.width(), value));
    }
  }

  public void assign(String register, Expr value) {
    // An instruction may write a register that it does not name, as cmpxchg does.
    lastNamed.putIfAbsent(register, index);
    written.add(register);
    Set<String> operands = new HashSet<>();
    Exprs.registers(value, operands);
    if (!Collections.disjoint(derived, operands)) {
      derived.add(register);
    } else if (depth == 0 && !control.maySkip()) {
      derived.remove(register);
    }
    add(new Instruction.Op(origin, register, value));
  }

  public void load(@Nullable String register, Access access, boolean reserves) {
    if (register != null) {
      derived.add(register);
      written.add(register);
    }
    if (reserves && !access.half().isHigh()) {
      exclusiveSizes.add(access.bytes());
      if (hasSeveralSizes()) {
        assign(RESERVED, Expr.of(access.bytes()));
      }
    }
    add(
        new Instruction.Load(
            origin,
            register,
            access.address(),
            access.width(),
            access.tags(),
            reserves,
            access.half()));
  }

  public void store(Access access, Expr value) {
    add(newStore(access, value, false, null));
  }

  /** The Store that closes a pair. */
  public void storePaired(Access access, Expr value, @Nullable String status) {
    add(newStore(access.tagged(Pairs.closing(access.tags())), value, true, status));
  }

  /** Memory keeps values sign-extended, so a 32-bit -1 is -1 in a picture. */
  private Instruction newStore(Access access, Expr value, boolean paired, @Nullable String status) {
    Width kept = Exprs.sized(access.width().bytes(), true);
    return new Instruction.Store(
        origin, access.address(), value, kept, access.tags(), paired, status, access.half());
  }

  /**
   * A store-conditional, which leaves 1 in {@code status} if it fails.
   *
   * @param otherSize what stands for success if the reservation has another size; null to fail
   */
  public void attempt(
      Access access, Register status, Runnable success, @Nullable Runnable otherSize) {
    exclusiveSizes.add(access.bytes());
    Runnable failure = () -> assign(status, Exprs.ONE);
    if (!hasSeveralSizes()) {
      add(new Instruction.Attempt(origin, access.address(), block(success), block(failure)));
      return;
    }
    select(
        Exprs.apply(Operator.EQ, new Expr.Register(RESERVED), Expr.of(access.bytes())),
        () ->
            add(new Instruction.Attempt(origin, access.address(), block(success), block(failure))),
        () -> {
          if (otherSize == null) {
            dropReservation(failure);
          } else {
            add(
                new Instruction.Attempt(
                    origin, access.address(), block(otherSize), block(failure)));
          }
        });
  }

  /** No reservation is on the address 0, so this attempt always fails. */
  public void dropReservation(Runnable then) {
    add(new Instruction.Attempt(origin, Exprs.ZERO, List.of(), block(then)));
  }

  private boolean hasSeveralSizes() {
    return exclusiveSizes.size() > 1;
  }

  public void fence(String... tags) {
    add(new Instruction.Fence(origin, Tags.of(tags)));
  }

  /** Stops the thread, with an error if an allowed execution gets here. */
  public void fault(String problem) {
    add(new Instruction.Fault(origin, problem));
  }
}
