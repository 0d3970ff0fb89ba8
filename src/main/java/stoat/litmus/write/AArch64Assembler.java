package stoat.litmus.write;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Reg;
import stoat.program.Operator;

/** A64, with the atomics of Armv8.1 and the {@code LDAPR} of Armv8.3. */
final class AArch64Assembler extends Assembler {
  /** X29 and X30 are the frame pointer and the link register. */
  private static final int REGISTERS = 29;

  private static final List<String> FENCES = List.of("DMB SY", "DMB LD", "DMB ST", "DSB ST", "ISB");

  AArch64Assembler(int thread) {
    super(Architecture.AARCH64, thread, REGISTERS);
  }

  @Override
  public void load(Reg result, Datum address, AccessOrder order) {
    String mnemonic =
        switch (order) {
          case PLAIN -> "LDR";
          case ACQUIRE -> "LDAR";
          case ACQUIRE_PC -> "LDAPR";
          default -> throw lacks(order, "Load");
        };
    emit(mnemonic, name(result), at(address));
  }

  @Override
  public void store(Datum address, Datum value, AccessOrder order) {
    emit(annotated(order, AccessOrder.RELEASE, "STR", "STLR"), name(value), at(address));
  }

  @Override
  public void loadReserved(Reg result, Datum address, AccessOrder order) {
    emit(annotated(order, AccessOrder.ACQUIRE, "LDXR", "LDAXR"), name(result), at(address));
  }

  @Override
  public void storeConditional(Reg status, Datum address, Datum value, AccessOrder order) {
    String mnemonic = annotated(order, AccessOrder.RELEASE, "STXR", "STLXR");
    emit(mnemonic, name(status, false), name(value), at(address));
  }

  @Override
  public void swap(@Nullable Reg result, Datum address, Datum value, AccessOrder order) {
    emit("SWP" + suffix(order), name(value), name(result, value.type().wide()), at(address));
  }

  @Override
  public void fetchAdd(@Nullable Reg result, Datum address, Datum value, AccessOrder order) {
    if (result == null) {
      emit(annotated(order, AccessOrder.RELEASE, "STADD", "STADDL"), name(value), at(address));
    } else {
      emit("LDADD" + suffix(order), name(value), name(result), at(address));
    }
  }

  @Override
  public void compareAndSwap(
      @Nullable Reg expected, Datum address, Datum value, AccessOrder order) {
    emit("CAS" + suffix(order), name(expected, value.type().wide()), name(value), at(address));
  }

  @Override
  public List<String> fences() {
    return FENCES;
  }

  @Override
  public void move(Reg result, Datum value) {
    emit("MOV", name(result), name(value, result.type().wide()));
  }

  @Override
  public void compute(Operator operator, Reg result, Datum left, Datum right) {
    String mnemonic =
        switch (operator) {
          case ADD -> "ADD";
          case SUB -> "SUB";
          case AND -> "AND";
          case OR -> "ORR";
          case XOR -> "EOR";
          case MUL -> "MUL";
          case SHIFT_LEFT -> "LSL";
          case SHIFT_RIGHT -> "ASR";
          default -> throw lacks(operator);
        };
    boolean wide = result.type().wide();
    boolean sums = operator == Operator.ADD || operator == Operator.SUB;
    // In an extended sum, the number of the zero register would name the stack pointer.
    String second =
        sums && wide && !right.type().wide() && !isZero(left)
            ? name(right) + ",SXTW"
            : name(right, wide);
    emit(mnemonic, name(result), name(left, wide), second);
  }

  @Override
  public void select(Reg result, Datum test, Datum ifZero, Datum otherwise) {
    boolean wide = result.type().wide();
    emit("CMP", name(inRegister(test)), "#0");
    emit("CSEL", name(result), name(ifZero, wide), name(otherwise, wide), "EQ");
  }

  @Override
  public void branchUnlessZero(@Nullable Datum test, String label) {
    emit("CBNZ", name(inRegister(test == null ? Datum.of(0) : test)), label);
  }

  @Override
  public void branch(Operator comparison, Datum left, Datum right, String label) {
    if (isZero(right) && !comparison.orders()) {
      emit(comparison == Operator.EQ ? "CBZ" : "CBNZ", name(inRegister(left)), label);
    } else {
      emit("CMP", name(inRegister(left)), name(right));
      emit("B." + comparison.name(), label);
    }
  }

  @Override
  public void jump(String label) {
    emit("B", label);
  }

  @Override
  public void compare(Operator comparison, Reg result, Datum left, Datum right, Reg spare) {
    if (comparison == Operator.GE) {
      // herd7 7.58 takes CSET with GE for LE.
      compare(Operator.LE, result, right, left, spare);
      return;
    }
    emit("CMP", name(inRegister(left)), name(right));
    emit("CSET", name(result), comparison.name());
  }

  @Override
  String wholeName(Reg register) {
    return "X" + register.index();
  }

  private String name(Datum datum) {
    return name(datum, datum.type().wide());
  }

  private String name(@Nullable Datum datum, boolean wide) {
    return (wide ? "X" : "W") + (datum == null || isZero(datum) ? "ZR" : inRegister(datum).index());
  }

  private String at(Datum address) {
    long offset = offset(address);
    return "[" + name(base(address), true) + (offset == 0 ? "" : ",#" + offset) + "]";
  }

  /** The spelling of an instruction that can have one annotation. */
  private String annotated(AccessOrder order, AccessOrder only, String plain, String annotated) {
    if (order != AccessOrder.PLAIN && order != only) {
      throw lacks(order, plain);
    }
    return order == only ? annotated : plain;
  }

  private String suffix(AccessOrder order) {
    return switch (order) {
      case PLAIN -> "";
      case ACQUIRE -> "A";
      case RELEASE -> "L";
      case ACQUIRE_RELEASE -> "AL";
      case ACQUIRE_PC -> throw lacks(order, "atomic");
    };
  }
}
