package stoat.litmus.isa;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** The operands of an x86 instruction in Intel or AT&amp;T syntax, with the destination first. */
final class X86Operands {
  /**
   * A register, memory at the address {@code value}, or the constant {@code value}.
   *
   * @param value for a register, all of it
   */
  record Operand(@Nullable Register register, boolean inMemory, Expr value) {}

  private final X86 set;
  private final Cursor in;
  private final ThreadBuilder out;
  private final List<Operand> operands = new ArrayList<>();
  private boolean intel;
  private boolean att;
  private boolean brackets;
  private boolean bareNumber;
  private boolean bareName;
  private int bytes;

  /** Reads {@code count} operands. {@code suffixBytes} is the mnemonic's size, or 0. */
  X86Operands(X86 set, Cursor in, ThreadBuilder out, int count, int suffixBytes) {
    this.set = set;
    this.in = in;
    this.out = out;
    bytes = suffixBytes;
    operands.add(read());
    if (count == 2) {
      in.expect(",");
      operands.add(read());
    }
    if (att && (intel || (brackets && !set.is64Bit()))) {
      throw out.refuse(
          "this instruction mixes Intel and AT&T syntax, so its direction is not clear");
    }
    // Where no register shows the syntax, a constant does, because it is never a destination.
    boolean hasConstant = isConstant(operands.get(0)) || isConstant(operands.get(count - 1));
    if (att || (!intel && (hasConstant ? isConstant(operands.get(0)) : set.is64Bit()))) {
      Collections.reverse(operands);
      if (bareNumber) {
        throw out.refuse(
            "in AT&T syntax a constant needs '$'; absolute addresses are not supported");
      }
    } else if (bareName) {
      throw out.refuse("expected a register, a constant, or a location in brackets");
    }
    if (count == 2 && destination().inMemory() && source().inMemory()) {
      throw out.refuse("only one operand can be in memory");
    }
  }

  private static boolean isConstant(Operand operand) {
    return operand.register() == null && !operand.inMemory();
  }

  Operand destination() {
    return operands.get(0);
  }

  Operand source() {
    return operands.get(1);
  }

  /** The size of the operation. As for an assembler, it is 32 bits where nothing says. */
  Width width() {
    return Exprs.sized(bytes == 0 ? Integer.BYTES : bytes, false);
  }

  private Operand read() {
    readPointerSize();
    int start = in.mark();
    if (in.accept("$")) {
      return new Operand(null, false, in.atName() ? out.readLocation(in) : Expr.of(in.number()));
    }
    if (in.accept("[")) {
      brackets = true;
      return memory("]");
    }
    if (in.atNumber()) {
      long number = in.number();
      if (in.peek() != '(') {
        bareNumber = true;
        return new Operand(null, false, Expr.of(number));
      }
      in.reset(start);
      ThreadBuilder.readOffset(in);
    }
    if (in.accept("(")) {

      return memory(")");
    }
    Register register = acceptRegister();
    if (register != null) {
      if (!register.name().startsWith("%")) {
        size(register.width().bytes());
      }
      return new Operand(register, false, register.whole());
    }
    if (!in.atName()) {
      throw in.expected("a register, a constant or a location");
    }
    bareName = true;
    Expr address = out.readLocation(in);
    if (in.accept("(")) {
      att = true;
      in.expect("%");
      if (!in.acceptWord("rip")) {
        throw in.expected("%rip (arrays are not supported)");
      }
      in.expect(")");
    }
    return new Operand(null, true, address);
  }

  private void readPointerSize() {
    int start = in.mark();
    int power = List.of("byte", "word", "dword", "qword").indexOf(in.lowerWord());
    if (power >= 0 && in.acceptWord("ptr")) {
      size(1 << power);
    } else {
      in.reset(start);
    }
  }

  private void size(int given) {
    if (bytes != 0 && bytes != given) {
      throw out.refuse("the sizes of this instruction and its operands do not agree");
    }
    bytes = given;
  }

  private @Nullable Register acceptRegister() {
    int start = in.mark();
    if (in.peek() == '%') {
      Register register = set.readRegister(in);
      att |= !register.name().startsWith("%");
      return register;
    }
    Register register = set.register(in.lowerWord());
    if (register == null) {
      in.reset(start);
    }
    intel |= register != null;
    return register;
  }

  /** Reads what follows an opening bracket: a base, then an index or an offset. */
  private Operand memory(String close) {
    boolean wasIntel = intel;
    int start = in.mark();
    Register base = acceptRegister();
    if (base != null && close.equals(")") && intel && !wasIntel && set.is64Bit()) {
      // AT&T registers have a percent sign, so (si) is a location.
      intel = false;
      base = null;
      in.reset(start);
    }
    Expr address = base == null ? out.readLocation(in) : base.whole();
    if (in.accept(close.equals("]") ? "+" : ",") && !in.atNumber()) {
      Expr index = set.readRegister(in).value();
      if (in.accept(close.equals("]") ? "*" : ",")) {
        index = Exprs.apply(Operator.MUL, index, Expr.of(in.number()));
      }
      address = Exprs.apply(Operator.ADD, address, index);
    }
    if (in.atNumber()) {
      ThreadBuilder.readOffset(in);
    }
    in.expect(close);
    return new Operand(null, true, address);
  }
}
