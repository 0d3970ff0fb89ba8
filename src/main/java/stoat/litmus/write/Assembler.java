package stoat.litmus.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.Datum.Storage;
import stoat.program.Operator;

/**
 * Spells the instructions of one thread, and hands out its registers. Constants wait in registers
 * from the start, so that no instruction is written but those that were asked for. Whatever the
 * architecture does not have is a {@link LackingException}.
 */
public abstract class Assembler {
  private final Architecture architecture;
  private final int thread;
  private final int available;
  private final List<String> lines = new ArrayList<>();
  private final Map<Reg, Value> first = new LinkedHashMap<>();
  private final Map<Literal, Reg> constants = new HashMap<>();
  private int registers;
  private int labels;

  Assembler(Architecture architecture, int thread, int available) {
    this.architecture = architecture;
    this.thread = thread;
    this.available = available;
  }

  /** A register that nothing has used. It starts at 0. */
  public Reg fresh(Storage type) {
    if (registers == available) {
      throw lacks("more than " + available + " registers for a thread");
    }
    return new Reg(registers++, type);
  }

  /** A register that nothing has used, with a first value. */
  public Reg holding(Literal value) {
    Reg register = fresh(value.type());
    first.put(register, value.value());
    return register;
  }

  /** What a condition calls a register, as in {@code 0:x5}. */
  public String place(Reg register) {
    return thread + ":" + wholeName(register);
  }

  public abstract void load(Reg result, Datum address, AccessOrder order);

  public abstract void store(Datum address, Datum value, AccessOrder order);

  public void loadReserved(Reg result, Datum address, AccessOrder order) {
    throw lacks("load-reserved");
  }

  /** Leaves 0 in {@code status} if it stores. */
  public void storeConditional(Reg status, Datum address, Datum value, AccessOrder order) {
    throw lacks("store-conditional");
  }

  /** A null {@code result} is the zero register. */
  public abstract void swap(@Nullable Reg result, Datum address, Datum value, AccessOrder order);

  /** A swap into a fresh register, which it returns, by as few instructions as there can be. */
  public Reg exchange(Datum address, Datum value, AccessOrder order) {
    Reg result = fresh(value.type());
    swap(result, address, value, order);
    return result;
  }

  /** A null {@code result} is the zero register. */
  public abstract void fetchAdd(
      @Nullable Reg result, Datum address, Datum value, AccessOrder order);

  /**
   * Stores {@code value} if memory holds {@code expected}, which gets what memory held. Null is the
   * zero register.
   */
  public void compareAndSwap(
      @Nullable Reg expected, Datum address, Datum value, AccessOrder order) {
    throw lacks("compare-and-swap that leaves its result in any register");
  }

  /** The fences between accesses to memory, as they are written, the full one first. */
  public abstract List<String> fences();

  /** Adds one of {@link #fences}. */
  public void fence(String fence) {
    if (!fences().contains(fence)) {
      throw lacks(fence);
    }
    lines.add(fence);
  }

  public abstract void move(Reg result, Datum value);

  /** Adds, subtracts or combines bits, at the width of {@code result}. */
  public abstract void compute(Operator operator, Reg result, Datum left, Datum right);

  /** Chooses a value without a branch. */
  public void select(Reg result, Datum test, Datum ifZero, Datum otherwise) {
    throw lacks("conditional select");
  }

  /** With a null {@code test}, a conditional branch that depends on no register. */
  public abstract void branchUnlessZero(@Nullable Datum test, String label);

  /** Goes to the label if a signed comparison holds. */
  public abstract void branch(Operator comparison, Datum left, Datum right, String label);

  public abstract void jump(String label);

  /** Sets {@code result} to 1 or 0 without a branch. Neither it nor {@code spare} is an operand. */
  public void compare(Operator comparison, Reg result, Datum left, Datum right, Reg spare) {
    throw lacks(comparison);
  }

  /** A label that no thread of the file has yet. */
  public String newLabel() {
    return "L" + thread + "_" + labels++;
  }

  public void label(String label) {
    lines.add(label + ":");
  }

  /** The name of a register in the initial state and in the condition. */
  abstract String wholeName(Reg register);

  /** The register that holds a datum. Equal constants share one, which is never written. */
  Reg inRegister(Datum datum) {
    return datum instanceof Literal literal
        ? constants.computeIfAbsent(literal, this::holding)
        : (Reg) datum;
  }

  /** The register that holds an address, or a constant one less its {@link #offset}. */
  Reg base(Datum address) {
    return address instanceof Literal literal && literal.value() instanceof Value.Address known
        ? inRegister(Datum.addressOf(known.location()))
        : inRegister(address);
  }

  static long offset(Datum address) {
    return address instanceof Literal literal && literal.value() instanceof Value.Address known
        ? known.offset()
        : 0;
  }

  static boolean isZero(Datum datum) {
    return datum instanceof Literal literal
        && literal.value() instanceof Value.Int number
        && number.value() == 0;
  }

  void emit(String mnemonic, String... operands) {
    lines.add(mnemonic + " " + String.join(",", operands));
  }

  LackingException lacks(String what) {
    return new LackingException(architecture.title + " has no " + what);
  }

  LackingException lacks(AccessOrder order, String instruction) {
    return lacks(order + " " + instruction);
  }

  LackingException lacks(Operator operator) {
    String name =
        switch (operator) {
          case MUL -> "product of two registers";
          case DIV, REM -> "division";
          case SHIFT_LEFT, SHIFT_RIGHT -> "shift of this kind";
          default -> "instruction for " + operator;
        };
    return lacks(name + " that herd7 runs");
  }

  List<String> lines() {
    return lines;
  }

  Map<Reg, Value> firstValues() {
    return first;
  }
}
