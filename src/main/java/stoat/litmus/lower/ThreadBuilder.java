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
import stoat.program.Origin;
import stoat.program.Width;

/** Lowers the column of one thread, and collects the nodes that its instruction set adds. */
public final class ThreadBuilder {
  /** Holds what an instruction has loaded until it is done with its operands. */
  public static final String LOADED = "loaded";

  private final Cursor file;
  private final InstructionSet set;
  private final Findings findings;
  private final List<Statement> statements;
  private final Map<String, Integer> labels = new HashMap<>();
  private final Set<Flag> flags = EnumSet.noneOf(Flag.class);

  /** By register, the index of the last statement that names it. */
  private final Map<String, Integer> lastNamed = new HashMap<>();

  /** By mnemonic, the index of the last statement that has it. */
  private final Map<String, Integer> lastWritten = new HashMap<>();

  /** Registers whose value may come from a Load. */
  private final Set<String> derived = new HashSet<>();

  /** Registers that end with an address plus an offset, which no value can stand for. */
  public final Set<String> displaced = new HashSet<>();

  private List<Instruction> block = new ArrayList<>();
  private Origin origin = new Origin(new Position(0, 0), null, "");
  private int index;
  private int firstLoop = Integer.MAX_VALUE;
  private int skippedUntil = -1;

  public ThreadBuilder(
      Cursor file, InstructionSet set, Findings findings, List<Statement> statements) {
    this.file = file;
    this.set = set;
    this.findings = findings;
    this.statements = statements;
  }

  public List<Instruction> build() {
    for (index = 0; index < statements.size(); index++) {
      survey(statements.get(index));
    }
    for (index = 0; index < statements.size(); index++) {
      Statement statement = statements.get(index);
      Cursor in = file.slice(statement.start(), statement.end());
      origin = new Origin(file.position(statement.start()), null, in.rest());
      if (statement.isLabel()) {
        add(new Instruction.Label(origin, origin.text()));
      } else {
        lower(in);
      }
    }
    return List.copyOf(block);
  }

  /** Learns what lowering needs to know of the statements that are yet to come. */
  private void survey(Statement statement) {
    Cursor in = file.slice(statement.start(), statement.end());
    if (statement.isLabel()) {
      if (labels.put(in.rest(), index) != null) {
        throw refuse("this thread already has the label " + Cursor.quote(in.rest()));
      }
      return;
    }
    String mnemonic = in.lowerWord();

    lastWritten.put(mnemonic, index);
    flags.addAll(set.flagsRead(mnemonic, file.slice(in.mark(), statement.end())));
    while (!in.atEnd()) {
      boolean percent = in.accept("%");
      String word = in.word();
      Register register =
          percent ? set.afterPercent(word) : set.register(word.toLowerCase(Locale.ROOT));
      if (word.isEmpty()) {
        in.reset(Math.min(in.mark() + 1, statement.end()));
      } else if (register != null) {
        lastNamed.put(register.name(), index);
      }
      firstLoop = Math.min(firstLoop, labels.getOrDefault(word, firstLoop));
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
    return file.error(
        offset, "the instruction " + Cursor.quote(mnemonic) + " is not supported" + why);
  }

  /** An error at the current instruction. */
  public InputException refuse(String problem) {
    return file.error(statements.get(index).start(), problem);
  }

  public void warn(String doubt) {
    findings.warn(statements.get(index).start(), doubt);
  }

  /** Asks for a warning under any table that does not know {@code tag}. */
  public void relyOn(Kind kind, String tag) {
    findings.tag(origin.position(), kind, tag);
  }

  /** Reads the name of a location and gives its address. */
  public Expr readLocation(Cursor in) {
    return new Expr.Constant(findings.locate(in.mark(), in.name("a location")));
  }

  /** Reads the constant part of an address, which has to be 0. */
  public static void readOffset(Cursor in) {
    int start = in.mark();
    if (in.number() != 0) {
      throw in.error(
          start,
          "the offset "
              + Cursor.quote(in.since(start))
              + " is not supported: a location is one cell, with no"
              + " arrays and no accesses to its parts");
    }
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
    return index >= firstLoop || lastNamed.getOrDefault(register.name(), -1) > index;
  }

  /** Whether an instruction with such a mnemonic can run after the current one. */
  public boolean isFollowedBy(Predicate<String> mnemonic) {
    return lastWritten.entrySet().stream()
        .anyMatch(
            last ->
                (index >= firstLoop || last.getValue() > index) && mnemonic.test(last.getKey()));
  }

  /** Whether the register can depend on a Load at the current instruction. */
  public boolean mayComeFromLoad(Register register) {
    return index >= firstLoop || derived.contains(register.name());
  }

  public void add(Instruction instruction) {
    block.add(instruction);
  }

  /** The instructions that {@code body} adds, kept apart for a compound instruction. */
  public List<Instruction> block(Runnable body) {
    List<Instruction> outer = block;
    block = new ArrayList<>();
    int outerSkip = skippedUntil;
    skippedUntil = Integer.MAX_VALUE;
    body.run();
    skippedUntil = outerSkip;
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
    Set<String> operands = new HashSet<>();
    Exprs.registers(value, operands);
    if (!Collections.disjoint(derived, operands)) {
      derived.add(register);
    } else if (index > skippedUntil) {
      derived.remove(register);
    }
    add(new Instruction.Op(origin, register, value));
  }

  public void load(
      @Nullable String register, Expr address, Width width, Set<String> tags, boolean reserves) {
    if (register != null) {
      derived.add(register);
    }
    add(new Instruction.Load(origin, register, address, width, tags, reserves));
  }

  public void store(Expr address, Expr value, Width width, Set<String> tags) {
    add(newStore(address, value, width, tags, false, null));
  }

  /** The Store that closes a pair. */
  public void storePaired(
      Expr address, Expr value, Width width, Set<String> tags, @Nullable String status) {
    add(newStore(address, value, width, Tags.with(tags, Tags.ATOMIC), true, status));
  }

  /** Memory keeps values sign-extended, so a 32-bit -1 is -1 in a final state. */
  private Instruction newStore(
      Expr address,
      Expr value,
      Width width,
      Set<String> tags,
      boolean paired,
      @Nullable String status) {
    Width kept = Exprs.sized(width.bytes(), true);
    return new Instruction.Store(origin, address, value, kept, tags, paired, status);
  }

  /** A store-conditional, which leaves 1 in {@code status} if it fails. */
  public void attempt(Expr address, Register status, Runnable success) {
    add(
        new Instruction.Attempt(
            origin, address, block(success), block(() -> assign(status, Exprs.ONE))));
  }

  public void fence(String... tags) {
    add(new Instruction.Fence(origin, Tags.of(tags)));
  }

  /** Reads a label and jumps there, always if {@code condition} is null. */
  public void jump(@Nullable Expr condition, Cursor in) {
    int start = in.mark();
    if (!in.atName() || in.copy().word().equals(".")) {
      throw in.expected("a label (indirect and relative jumps are not supported)");
    }
    String label = in.word();
    Integer target = labels.get(label);
    if (target == null) {
      boolean indirect = set.register(label.toLowerCase(Locale.ROOT)) != null;
      throw in.error(
          start,
          indirect
              ? "indirect jumps are not supported"
              : "this thread has no label " + Cursor.quote(label));
    }
    skippedUntil = Math.max(skippedUntil, target);
    add(new Instruction.Goto(origin, condition, label));
  }
}
