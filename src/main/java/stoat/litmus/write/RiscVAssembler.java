package stoat.litmus.write;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Reg;
import stoat.program.Operator;

/** RV64I with the A extension, and with Zalasr's {@code lw.aq} and {@code sw.rl}. */
final class RiscVAssembler extends Assembler {
  /** The lower registers belong to the program that litmus7 puts around a test. */
  private static final int FIRST = 5;

  private static final int REGISTERS = 32;
  private static final String ZERO = "x0";
  private static final List<String> FENCES =
      List.of(
          "fence rw,rw",
          "fence r,rw",
          "fence rw,w",
          "fence w,w",
          "fence r,r",
          "fence r,w",
          "fence w,r",
          "fence rw,r",
          "fence w,rw",
          "fence.tso",
          "fence.i");

  RiscVAssembler(int thread) {
    super(Architecture.RISCV, thread, REGISTERS - FIRST);
  }

  @Override
  public void load(Reg result, Datum address, AccessOrder order) {
    if (order != AccessOrder.PLAIN && order != AccessOrder.ACQUIRE) {
      throw lacks(order, "Load");
    }
    emit("l" + size(result) + suffix(order), name(result), at(address));
  }

  @Override
  public void store(Datum address, Datum value, AccessOrder order) {
    if (order != AccessOrder.PLAIN && order != AccessOrder.RELEASE) {
      throw lacks(order, "Store");
    }
    emit("s" + size(value) + suffix(order), name(value), at(address));
  }

  @Override
  public void loadReserved(Reg result, Datum address, AccessOrder order) {
    if (order == AccessOrder.RELEASE) {
      throw lacks(order, "load-reserved");
    }
    emit("lr." + size(result) + suffix(order), name(result), at(address));
  }

  @Override
  public void storeConditional(Reg status, Datum address, Datum value, AccessOrder order) {
    if (order == AccessOrder.ACQUIRE) {
      throw lacks(order, "store-conditional");
    }
    atomic("sc", status, address, value, order);
  }

  @Override
  public void swap(@Nullable Reg result, Datum address, Datum value, AccessOrder order) {
    atomic("amoswap", result, address, value, order);
  }

  @Override
  public void fetchAdd(@Nullable Reg result, Datum address, Datum value, AccessOrder order) {
    atomic("amoadd", result, address, value, order);
  }

  private void atomic(
      String mnemonic, @Nullable Reg result, Datum address, Datum value, AccessOrder order) {
    emit(mnemonic + "." + size(value) + suffix(order), name(result), name(value), at(address));
  }

  @Override
  public List<String> fences() {
    return FENCES;
  }

  @Override
  public void move(Reg result, Datum value) {
    emit("addi", name(result), name(value), "0");
  }

  @Override
  public void compute(Operator operator, Reg result, Datum left, Datum right) {
    String mnemonic =
        switch (operator) {
          case ADD -> "add";
          case SUB -> "sub";
          case AND -> "and";
          case OR -> "or";
          case XOR -> "xor";
          case SHIFT_LEFT -> "sll";
          default -> throw lacks(operator);
        };
    emit(mnemonic, name(result), name(left), name(right));
  }

  @Override
  public void branchUnlessZero(@Nullable Datum test, String label) {
    emit("bne", name(test), ZERO, label);
  }

  @Override
  public void branch(Operator comparison, Datum left, Datum right, String label) {
    switch (comparison) {
      case EQ -> emit("beq", name(left), name(right), label);
      case NE -> emit("bne", name(left), name(right), label);
      case LT -> emit("blt", name(left), name(right), label);
      case GE -> emit("bge", name(left), name(right), label);
      case GT, LE -> branch(comparison.mirrored(), right, left, label);
      default -> throw lacks(comparison);
    }
  }

  @Override
  public void jump(String label) {
    emit("j", label);
  }

  /** herd7 has no unsigned comparison, so two values differ if either is less than the other. */
  @Override
  public void compare(Operator comparison, Reg result, Datum left, Datum right, Reg spare) {
    boolean greater = comparison == Operator.GT || comparison == Operator.LE;
    emit("slt", name(result), name(greater ? right : left), name(greater ? left : right));
    if (!comparison.orders()) {
      emit("slt", name(spare), name(right), name(left));
      emit("or", name(result), name(result), name(spare));
    }
    if (comparison == Operator.EQ || comparison == Operator.LE || comparison == Operator.GE) {
      emit("xori", name(result), name(result), "1");
    }
  }

  @Override
  String wholeName(Reg register) {
    return "x" + (FIRST + register.index());
  }

  private String name(@Nullable Datum datum) {
    return datum == null || isZero(datum) ? ZERO : wholeName(inRegister(datum));
  }

  private String at(Datum address) {
    return offset(address) + "(" + name(base(address)) + ")";
  }

  private static String size(Datum datum) {
    return datum.type().wide() ? "d" : "w";
  }

  private String suffix(AccessOrder order) {
    return switch (order) {
      case PLAIN -> "";
      case ACQUIRE -> ".aq";
      case RELEASE -> ".rl";
      case ACQUIRE_RELEASE -> ".aq.rl";
      case ACQUIRE_PC -> throw lacks(order, "access");
    };
  }
}
