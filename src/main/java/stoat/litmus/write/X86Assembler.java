package stoat.litmus.write;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.program.Operator;

/** x86-64 in AT&amp;T syntax. Its instructions overwrite an operand, so some need a move first. */
final class X86Assembler extends Assembler {
  private static final List<String> STEMS =
      List.of("ax", "bx", "cx", "dx", "si", "di", "8", "9", "10", "11", "12", "13", "14", "15");

  X86Assembler(int thread) {
    super(Architecture.X86_64, thread, STEMS.size());
  }

  @Override
  public void load(Reg result, Datum address, AccessOrder order) {
    requirePlain(order, "Load");
    emit("mov" + size(result), at(address), operand(result, result));
  }

  @Override
  public void store(Datum address, Datum value, AccessOrder order) {
    requirePlain(order, "Store");
    emit("mov" + size(value), operand(value, value), at(address));
  }

  @Override
  public void swap(@Nullable Reg result, Datum address, Datum value, AccessOrder order) {
    requirePlain(order, "xchg");
    Reg exchanged = result == null ? fresh(value.type()) : result;
    copy(exchanged, value);
    emit("xchg" + size(value), operand(exchanged, value), at(address));
  }

  @Override
  public Reg exchange(Datum address, Datum value, AccessOrder order) {
    if (value instanceof Literal literal) {
      Reg both = holding(literal);
      swap(both, address, both, order);
      return both;
    }
    return super.exchange(address, value, order);
  }

  @Override
  public void fetchAdd(@Nullable Reg result, Datum address, Datum value, AccessOrder order) {
    requirePlain(order, "lock add");
    if (result != null) {
      throw lacks("fetch-and-add that herd7 runs");
    }
    emit("lock add" + size(value), operand(value, value), at(address));
  }

  /** Only the first register can hold what is expected. herd7 wants the memory operand first. */
  @Override
  public void compareAndSwap(
      @Nullable Reg expected, Datum address, Datum value, AccessOrder order) {
    requirePlain(order, "lock cmpxchg");
    if (expected == null || expected.index() != 0) {
      super.compareAndSwap(expected, address, value, order);
    }
    emit("lock cmpxchg" + size(value), at(address), operand(inRegister(value), value));
  }

  @Override
  public List<String> fences() {
    return List.of("mfence");
  }

  @Override
  public void move(Reg result, Datum value) {
    emit("mov" + size(result), operand(value, result), operand(result, result));
  }

  @Override
  public void compute(Operator operator, Reg result, Datum left, Datum right) {
    String mnemonic =
        switch (operator) {
          case ADD -> "add" + size(result);
          case OR -> "or" + size(result);
          case XOR -> "xor" + size(result);
          // herd7 knows no suffix on this one, and no subtraction.
          case AND -> "and";
          default -> throw lacks(operator);
        };
    Datum second = left.equals(right) ? result : right;
    if (result.equals(right) && !result.equals(left)) {
      second = fresh(right.type());
      move((Reg) second, right);
    }
    copy(result, left);
    emit(mnemonic, operand(second, result), operand(result, result));
  }

  @Override
  public void branchUnlessZero(@Nullable Datum test, String label) {
    if (test != null) {
      emit("cmp" + size(test), "$0", operand(inRegister(test), test));
    }
    emit("jne", label);
  }

  /** herd7 and assemblers spell the strict comparisons differently, so those jump round a jump. */
  @Override
  public void branch(Operator comparison, Datum left, Datum right, String label) {
    emit("cmp" + size(left), operand(right, left), operand(inRegister(left), left));
    switch (comparison) {
      case EQ -> emit("je", label);
      case NE -> emit("jne", label);
      case LE -> emit("jle", label);
      case GE -> emit("jge", label);
      case LT, GT -> {
        String onward = newLabel();
        emit(comparison == Operator.LT ? "jge" : "jle", onward);
        jump(label);
        label(onward);
      }
      default -> throw lacks(comparison);
    }
  }

  @Override
  public void jump(String label) {
    emit("jmp", label);
  }

  @Override
  String wholeName(Reg register) {
    return "r" + STEMS.get(register.index());
  }

  private void copy(Reg result, Datum value) {
    if (!result.equals(value)) {
      move(result, value);
    }
  }

  /** A datum at the width of another. */
  private String operand(Datum datum, Datum sized) {
    if (datum instanceof Literal literal
        && literal.value() instanceof Value.Int number
        && number.value() == (int) number.value()) {
      return "$" + number;
    }
    String stem = STEMS.get(inRegister(datum).index());
    if (sized.type().wide()) {
      return "%r" + stem;
    }
    return Character.isDigit(stem.charAt(0)) ? "%r" + stem + "d" : "%e" + stem;
  }

  private String at(Datum address) {
    if (offset(address) != 0) {
      return offset(address) + "(%" + wholeName(base(address)) + ")";
    }
    return address instanceof Literal literal && literal.value() instanceof Value.Address known
        ? "(" + known.location() + ")"
        : "(%" + wholeName(inRegister(address)) + ")";
  }

  private static String size(Datum datum) {
    return datum.type().wide() ? "q" : "l";
  }

  private void requirePlain(AccessOrder order, String instruction) {
    if (order != AccessOrder.PLAIN) {
      throw lacks(order, instruction);
    }
  }
}
