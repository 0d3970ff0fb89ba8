package stoat.analysis.machine;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoat.litmus.write.AccessOrder;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.program.Operator;

/**
 * An instruction, or two that belong together, without its operands.
 *
 * @param reserving the annotation of a pair's load-reserved
 * @param fence the text of a fence
 */
record Idiom(Shape shape, AccessOrder order, AccessOrder reserving, String fence) {
  /** What an idiom does. Of two with the same nodes, the search keeps the earlier. */
  enum Shape {
    LOAD,
    STORE,
    RESERVE,
    SWAP,
    ADD,
    /** An atomic whose result goes to the zero register. */
    BLIND_ADD,
    BLIND_SWAP,
    /** A compare-and-swap that succeeds. */
    CAS,
    /** One that succeeds and has no result. */
    BLIND_CAS,
    /** One that fails and has no result: the only such Load without a Store. */
    FAILING_CAS,
    /** A load-reserved, and its store-conditional directly after it. */
    PAIR,
    /** A store-conditional whose load-reserved stands as early in the thread as it can. */
    CONDITIONAL,
    FENCE,
    /** One Op that passes a value on. */
    COPY,
    /** A false dependency: {@code (r ^ r) + constant}. */
    MASK,
    /** A conditional select between two equal constants. */
    PICK,
    BRANCH,
    /** A branch on all 64 bits, where that saves the Op which cuts a register to 32. */
    WIDE_BRANCH;

    boolean branches() {
      return this == BRANCH || this == WIDE_BRANCH;
    }

    boolean accesses() {
      return compareTo(FENCE) < 0;
    }

    boolean takesValue() {
      return this != LOAD && this != RESERVE && this != FENCE;
    }

    boolean adds() {
      return this == ADD || this == BLIND_ADD;
    }

    /** Whether its result is a store-conditional's status. */
    boolean conditional() {
      return this == PAIR || this == CONDITIONAL;
    }
  }

  /**
   * @param location the address as a constant, which {@code address} may have been computed to be
   * @param value what is stored or computed from; null for a branch that depends on nothing
   * @param constant what a mask or a pick gives, or what a load expects to find
   */
  record Operands(Literal location, Datum address, @Nullable Datum value, Literal constant) {}

  static Idiom of(Shape shape, AccessOrder order) {
    return new Idiom(shape, order, AccessOrder.PLAIN, "");
  }

  /**
   * Writes the instructions, and returns the register with their result.
   *
   * @param observe is given each register that tells what an access did
   */
  @Nullable Reg write(Assembler out, Operands operands, Consumer<Reg> observe) {
    if (!shape.accesses()) {
      return fill(out, operands.value(), operands.constant());
    }
    if (shape == Shape.PAIR) {
      Reg reserved = out.fresh(operands.constant().type());
      out.loadReserved(reserved, operands.location(), reserving);
      observe.accept(reserved);
    }
    Datum value = operands.value() == null ? operands.constant() : operands.value();
    Reg result = access(out, operands.address(), value, operands.constant());
    if (result != null) {
      observe.accept(result);
    }
    return result;
  }

  private @Nullable Reg access(Assembler out, Datum address, Datum value, Literal expected) {
    Reg result = null;
    switch (shape) {
      case LOAD -> {
        result = out.fresh(expected.type());
        out.load(result, address, order);
      }
      case RESERVE -> {
        result = out.fresh(expected.type());
        out.loadReserved(result, address, order);
      }
      case PAIR, CONDITIONAL -> {
        result =
            out.fresh(expected.type() == Datum.Storage.INT ? expected.type() : Datum.Storage.LONG);
        out.storeConditional(result, address, value, order);
      }
      case SWAP -> result = out.exchange(address, value, order);
      case ADD -> {
        result = out.fresh(expected.type());
        out.fetchAdd(result, address, value, order);
      }
      case CAS -> {
        result = out.holding(expected);
        out.compareAndSwap(result, address, value, order);
      }
      case BLIND_SWAP -> out.swap(null, address, value, order);
      case BLIND_ADD -> out.fetchAdd(null, address, value, order);
      case BLIND_CAS, FAILING_CAS -> out.compareAndSwap(null, address, value, order);
      default -> out.store(address, value, order);
    }
    return result;
  }

  private @Nullable Reg fill(Assembler out, @Nullable Datum input, Literal constant) {
    if (shape == Shape.FENCE) {
      out.fence(fence);
      return null;
    } else if (shape.branches()) {
      String label = out.newLabel();
      out.branchUnlessZero(input, label);
      out.label(label);
      return null;
    }
    Datum value = input == null ? constant : input;
    if (shape == Shape.MASK) {
      Reg zero =
          out.fresh(value.type() == Datum.Storage.INT ? Datum.Storage.INT : Datum.Storage.LONG);
      out.compute(Operator.XOR, zero, value, value);
      Reg sum = out.fresh(constant.type());
      out.compute(Operator.ADD, sum, constant, zero);
      return sum;
    }
    Reg result = out.fresh(shape == Shape.COPY ? value.type() : constant.type());
    if (shape == Shape.COPY) {
      out.move(result, value);
    } else {
      out.select(result, value, constant, constant);
    }
    return result;
  }
}
