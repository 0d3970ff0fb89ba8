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
   * @param value for a register, its named part with whatever is above it
   * @param bytes the size that it states, or 0
   */
  record Operand(@Nullable Register register, boolean inMemory, Expr value, int bytes) {
    static Operand of(Expr constant) {
      return new Operand(null, false, constant, 0);
    }

    static Operand of(Register register) {
      return new Operand(
          register, false, register.whole(), register.isSymbolic() ? 0 : register.width().bytes());
    }

    boolean isConstant() {
      return register == null && !inMemory;
    }
  }

  /** A location, a base, an index and a number. */
  private static final int MOST_TERMS = 4;

  private final X86 set;
  private final Cursor in;
  private final ThreadBuilder out;
  private final boolean takesBareNumber;
  private final List<Operand> operands = new ArrayList<>();
  private boolean intel;
  private boolean att;
  private boolean brackets;
  private boolean bareNumber;
  private boolean bareName;

  /** herd7 writes the count of a shift without '$', which {@code takesBareNumber} allows. */
  X86Operands(X86 set, Cursor in, ThreadBuilder out, boolean takesBareNumber) {
    this.set = set;
    this.in = in;
    this.out = out;
    this.takesBareNumber = takesBareNumber;
  }

  void read(int least, int most) {
    operands.add(read());
    while (operands.size() < least || (operands.size() < most && in.peek() == ',')) {
      in.expect(",");
      operands.add(read());
    }
    if (att && (intel || (brackets && !set.is64Bit()))) {
      throw out.refuse(
          "this instruction mixes Intel and AT&T syntax, so its direction is not clear");
    }
    // Where no register shows the syntax, a constant does, because it is never a destination.
    boolean hasConstant = get(0).isConstant() || get(count() - 1).isConstant();
    if (att || (!intel && (hasConstant ? get(0).isConstant() : set.is64Bit()))) {
      Collections.reverse(operands);
      if (bareNumber && !takesBareNumber) {
        throw out.refuse(
            "in AT&T syntax a constant needs '$'; absolute addresses are not supported");
      }
    } else if (bareName) {
      throw out.refuse("expected a register, a constant, or a location in brackets");
    }
    int inMemory = 0;
    for (Operand operand : operands) {
      inMemory += operand.inMemory() ? 1 : 0;
    }
    if (inMemory > 1) {
      throw out.refuse("only one operand can be in memory");
    }
  }

  int count() {
    return operands.size();
  }

  Operand get(int index) {
    return operands.get(index);
  }

  /**
   * The size of the operation. As for an assembler, it is 32 bits where nothing says.
   *
   * @param suffixBytes the mnemonic's size, or 0
   * @param sized how many of the first operands have that size
   */
  Width width(int suffixBytes, int sized) {
    int bytes = suffixBytes;
    for (Operand operand : operands.subList(0, Math.min(sized, count()))) {
      if (bytes != 0 && operand.bytes() != 0 && bytes != operand.bytes()) {
        throw out.refuse("the sizes of this instruction and its operands do not agree");
      }
      bytes = Math.max(bytes, operand.bytes());
    }
    return Exprs.sized(bytes == 0 ? Integer.BYTES : bytes, false);
  }

  private Operand read() {
    int bytes = readPointerSize();
    if (in.accept("$")) {
      return Operand.of(in.atName() ? out.readSymbol(in) : Expr.of(in.number()));
    }
    if (in.accept("[")) {
      brackets = true;
      return new Operand(null, true, readIntelAddress(), bytes);
    }
    Register register = acceptRegister(false);
    if (register != null) {
      return Operand.of(register);
    }
    if (!in.atName() && !in.atNumber() && in.peek() != '(') {
      throw in.expected("a register, a constant or a location");
    }
    Expr symbol = in.atName() ? readSymbol() : null;
    Expr address = symbol == null ? Exprs.ZERO : symbol;
    long number = in.atNumber() ? in.number() : 0;
    if (in.accept("(")) {
      address = Exprs.apply(Operator.ADD, address, readInParentheses(symbol != null));

    } else if (symbol == null) {
      bareNumber = true;
      return Operand.of(Expr.of(number));
    }
    return new Operand(null, true, Exprs.plus(address, number), bytes);
  }

  private Expr readSymbol() {
    // In Intel syntax a register has no '%'. Reading it names the cause.
    if (in.copy().lowerWord().matches("[xyz]mm\\d+")) {
      set.readRegister(in);
    }
    bareName = true;
    return out.readLocation(in);
  }

  private int readPointerSize() {
    int start = in.mark();
    int power = List.of("byte", "word", "dword", "qword").indexOf(in.lowerWord());
    if (power >= 0 && in.acceptWord("ptr")) {
      return 1 << power;
    }
    in.reset(start);
    return 0;
  }

  /** In an address, a name without '%' that is too narrow to hold one is a location. */
  private @Nullable Register acceptRegister(boolean inAddress) {
    int start = in.mark();
    if (in.peek() == '%') {
      Register register = set.readRegister(in);
      att |= !register.isSymbolic();
      return register;
    }
    Register register = set.register(in.lowerWord());
    if (register == null || (inAddress && register.width().bytes() < Integer.BYTES)) {
      in.reset(start);
      return null;
    }
    intel = true;
    return register;
  }

  /** Reads {@code base,index,scale)}. herd7 also takes a location for the base. */
  private Expr readInParentheses(boolean afterSymbol) {
    Cursor ahead = in.copy();
    if (afterSymbol && ahead.accept("%") && ahead.acceptWord("rip")) {
      att = true;
      in.reset(ahead.mark());
      in.expect(")");
      return Exprs.ZERO;
    }
    Expr address = Exprs.ZERO;
    if (in.peek() != ',') {
      // AT&T registers have a percent sign, so under X86_64 (rax) is a location.
      Register base = in.peek() == '%' || !set.is64Bit() || intel ? acceptRegister(true) : null;
      address = base == null ? out.readLocation(in) : base.whole();
    }
    if (in.accept(",")) {
      Expr index = in.atNumber() ? Expr.of(in.number()) : set.readRegister(in).value();
      address = Exprs.apply(Operator.ADD, address, in.accept(",") ? scaled(index) : index);
    }
    in.expect(")");
    return address;
  }

  /** Reads a sum of a location, registers and numbers, and the closing bracket. */
  private Expr readIntelAddress() {
    Expr address = Exprs.ZERO;
    int terms = 0;
    do {
      if (++terms > MOST_TERMS) {
        throw in.expected("']'");
      }
      Expr term;
      if (in.atNumber()) {
        term = Expr.of(in.number());
      } else if (in.acceptWord("rip")) {
        term = Exprs.ZERO;
      } else {
        Register register = acceptRegister(true);
        term = register == null ? out.readLocation(in) : register.value();
        term = register != null && in.accept("*") ? scaled(term) : term;
      }
      address = Exprs.apply(Operator.ADD, address, term);
    } while (in.accept("+") || in.peek() == '-');
    in.expect("]");
    return address;
  }

  private Expr scaled(Expr index) {
    int start = in.mark();
    long scale = in.number();
    if (Long.bitCount(scale) != 1 || scale < 0 || scale > Long.BYTES) {
      out.unencodable("its index is multiplied by " + in.since(start) + " all the same");
    }
    return Exprs.apply(Operator.MUL, index, Expr.of(scale));
  }
}
