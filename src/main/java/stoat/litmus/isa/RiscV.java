package stoat.litmus.isa;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.Tags;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** RV64I with the A extension, as the RVWMO chapter of the unprivileged manual orders it. */
final class RiscV implements InstructionSet {
  private static final List<String> ABI_NAMES =
      List.of(
          ("zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7"
                  + " s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6")
              .split(" "));
  private static final Map<String, Register> REGISTERS = registers();
  private static final int UPPER_SHIFT = 12;

  private static Map<String, Register> registers() {
    Map<String, Register> all = new HashMap<>();
    for (int number = 0; number < ABI_NAMES.size(); number++) {
      Register register = new Register("x" + number, number, Width.FULL, number == 0);
      all.put(register.name(), register);
      all.put(ABI_NAMES.get(number), register);
    }
    all.put("fp", all.get("s0"));
    return all;
  }

  @Override
  public @Nullable Register register(String name) {
    return REGISTERS.get(name);
  }

  @Override
  public @Nullable String feature(String mnemonic) {
    return switch (mnemonic) {
      case "jal", "jalr", "jr", "ret", "call", "tail", "auipc" -> "calls and indirect jumps";
      case "sfence.vma", "sinval.vma" -> "page tables";
      default -> null;
    };
  }

  @Override
  public boolean lower(String mnemonic, Cursor in, ThreadBuilder out) {
    switch (mnemonic) {
      case "nop" -> {}
      case "fence" -> fence(in, out);
      case "fence.tso" -> {
        out.fence("pr", "sr", "sw");
        out.fence("pw", "sw");
      }
      case "fence.i" -> {
        out.relyOn(Kind.FENCE, "i");
        out.fence("i");
      }
      case "j" -> out.jump(null, in);
      case "li" -> out.assign(readRegisterAndComma(in), Expr.of(in.number()));
      case "la", "lla" -> out.assign(readRegisterAndComma(in), out.readLocation(in));
      case "lui" ->
          out.assign(
              readRegisterAndComma(in), Expr.of(Width.S32.apply(in.number() << UPPER_SHIFT)));
      default -> {
        return access(mnemonic, in, out)
            || branch(mnemonic, in, out)
            || unary(mnemonic, in, out)
            || binary(mnemonic, in, out);
      }
    }
    return true;
  }

  private static void fence(Cursor in, ThreadBuilder out) {
    List<String> tags = new ArrayList<>();
    if (in.atEnd()) {
      Collections.addAll(tags, "pr", "pw", "sr", "sw");
    } else {
      fenceSet("p", in, tags);
      in.expect(",");
      fenceSet("s", in, tags);
    }
    // Without any tag, a fence for devices alone would be a full one.
    out.fence(tags.isEmpty() ? new String[] {"io"} : tags.toArray(new String[0]));
  }

  private static void fenceSet(String side, Cursor in, List<String> tags) {
    int start = in.mark();
    String letters = in.lowerWord();
    int known = 0;
    for (String letter : List.of("i", "o", "r", "w")) {
      if (letters.contains(letter)) {
        known++;
        if ("rw".contains(letter)) {
          tags.add(side + letter);
        }
      }
    }
    if (known == 0 || known != letters.length()) {
      in.reset(start);
      throw in.expected("r, w or rw");
    }
  }

  private boolean access(String mnemonic, Cursor in, ThreadBuilder out) {
    String name = mnemonic;
    boolean release = name.endsWith(".rl") || name.endsWith(".aqrl");
    if (release) {
      name = name.substring(0, name.length() - (name.endsWith(".rl") ? ".rl" : "rl").length());
    }
    boolean acquire = name.endsWith(".aq");
    if (acquire) {
      name = name.substring(0, name.length() - ".aq".length());
    }
    if (name.endsWith(".w") || name.endsWith(".d")) {
      Width width = name.endsWith(".w") ? Width.S32 : Width.FULL;
      return atomic(name.substring(0, name.length() - 2), width, acquire, release, in, out);
    }
    Width width =
        switch (name) {
          case "lb", "sb" -> Width.S8;
          case "lh", "sh" -> Width.S16;
          case "lw", "sw" -> Width.S32;
          case "ld", "sd" -> Width.FULL;
          case "lbu" -> Width.U8;
          case "lhu" -> Width.U16;
          case "lwu" -> Width.U32;
          default -> null;
        };
    if (width == null) {
      return false;
    }
    Register register = readRegisterAndComma(in);
    Set<String> tags = annotations(acquire, release, false);
    if (name.startsWith("l")) {
      out.load(register.target(), address(in), width, tags, false);
    } else {
      out.store(address(in), register.whole(), width, tags);
    }
    return true;
  }

  private static Set<String> annotations(boolean acquire, boolean release, boolean atomic) {
    Set<String> tags = acquire ? Tags.of(Tags.ACQUIRE) : Set.of();
    tags = release ? Tags.with(tags, Tags.RELEASE) : tags;
    return atomic && !tags.isEmpty() ? Tags.with(tags, Tags.RCSC) : tags;
  }

  private boolean atomic(
      String name, Width width, boolean acquire, boolean release, Cursor in, ThreadBuilder out) {
    if (name.equals("lr")) {
      Set<String> tags = annotations(acquire, acquire && release, true);
      out.load(readRegisterAndComma(in).target(), address(in), width, tags, true);
      return true;
    }
    Operator operator = name.startsWith("amo") ? amoOperator(name.substring("amo".length())) : null;
    if (operator == null && !name.equals("amoswap") && !name.equals("sc")) {
      return false;
    }
    Register result = readRegisterAndComma(in);
    Expr operand = readRegisterAndComma(in).whole();
    Expr address = address(in);
    if (name.equals("sc")) {
      Set<String> tags = annotations(acquire && release, release, true);
      out.attempt(
          address, result, () -> out.storePaired(address, operand, width, tags, result.target()));
      return true;
    }
    Set<String> tags = annotations(acquire, release, true);
    Expr loaded = new Expr.Register(ThreadBuilder.LOADED);
    Expr stored = operator == null ? operand : Exprs.combine(operator, width, loaded, operand);
    out.atomically(
        () -> {
          out.load(ThreadBuilder.LOADED, address, width, tags, false);
          out.store(address, stored, width, Tags.with(tags, Tags.ATOMIC));
        });
    out.assign(result, loaded);
    return true;
  }

  private static @Nullable Operator amoOperator(String name) {
    return switch (name) {
      case "add" -> Operator.ADD;
      case "and" -> Operator.AND;
      case "or" -> Operator.OR;
      case "xor" -> Operator.XOR;
      case "min" -> Operator.MIN;
      case "max" -> Operator.MAX;
      case "minu" -> Operator.MIN_UNSIGNED;
      case "maxu" -> Operator.MAX_UNSIGNED;
      default -> null;
    };
  }

  private Expr address(Cursor in) {
    if (in.atNumber()) {
      ThreadBuilder.readOffset(in);
    }
    in.expect("(");
    Expr base = readRegister(in).whole();
    in.expect(")");
    return base;
  }

  private boolean branch(String mnemonic, Cursor in, ThreadBuilder out) {
    boolean withZero = mnemonic.endsWith("z");
    String name = withZero ? mnemonic.substring(0, mnemonic.length() - 1) : mnemonic;
    Operator operator =
        switch (name) {
          case "beq" -> Operator.EQ;
          case "bne" -> Operator.NE;
          case "blt" -> Operator.LT;
          case "bge" -> Operator.GE;
          case "bgt" -> Operator.GT;
          case "ble" -> Operator.LE;
          case "bltu", "bgeu", "bgtu", "bleu" -> withZero ? null : Operator.LT_UNSIGNED;
          default -> null;
        };
    if (operator == null) {
      return false;
    }
    Expr a = readRegisterAndComma(in).whole();
    Expr b = withZero ? Exprs.ZERO : readRegisterAndComma(in).whole();
    boolean swapped = name.equals("bgtu") || name.equals("bleu");
    Expr condition = Exprs.apply(operator, swapped ? b : a, swapped ? a : b);
    out.jump(name.equals("bgeu") || name.equals("bleu") ? Exprs.not(condition) : condition, in);
    return true;
  }

  private boolean unary(String mnemonic, Cursor in, ThreadBuilder out) {
    if (!Set.of("mv", "not", "neg", "negw", "sext.w", "seqz", "snez", "sltz", "sgtz")
        .contains(mnemonic)) {
      return false;
    }
    Register result = readRegisterAndComma(in);
    Expr a = readRegister(in).whole();
    out.assign(
        result,
        switch (mnemonic) {
          case "not" -> Exprs.complement(a);
          case "neg" -> Exprs.apply(Operator.SUB, Exprs.ZERO, a);
          case "negw" -> Exprs.cut(Width.S32, Exprs.apply(Operator.SUB, Exprs.ZERO, a));
          case "sext.w" -> Exprs.cut(Width.S32, a);
          case "seqz" -> Exprs.not(a);
          case "snez" -> Exprs.apply(Operator.NE, a, Exprs.ZERO);
          case "sltz" -> Exprs.apply(Operator.LT, a, Exprs.ZERO);
          case "sgtz" -> Exprs.apply(Operator.GT, a, Exprs.ZERO);
          default -> a;
        });
    return true;
  }

  private boolean binary(String mnemonic, Cursor in, ThreadBuilder out) {
    Operator operator =
        switch (mnemonic) {
          case "add", "addi", "addw", "addiw" -> Operator.ADD;
          case "sub", "subw" -> Operator.SUB;
          case "mul", "mulw" -> Operator.MUL;
          case "and", "andi" -> Operator.AND;
          case "or", "ori" -> Operator.OR;
          case "xor", "xori" -> Operator.XOR;
          case "slt", "slti" -> Operator.LT;
          case "sltu", "sltiu" -> Operator.LT_UNSIGNED;
          case "sll", "slli", "sllw", "slliw" -> Operator.SHIFT_LEFT;
          case "sra", "srai", "sraw", "sraiw" -> Operator.SHIFT_RIGHT;
          case "srl", "srli", "srlw", "srliw" -> Operator.SHIFT_RIGHT_UNSIGNED;
          default -> null;
        };
    if (operator == null) {
      return false;
    }
    Width width = mnemonic.endsWith("w") ? Width.S32 : Width.FULL;
    Register result = readRegisterAndComma(in);
    Expr a = readRegisterAndComma(in).whole();
    Expr b = mnemonic.contains("i") ? Expr.of(in.number()) : readRegister(in).whole();
    boolean shifts = mnemonic.startsWith("sll") || mnemonic.startsWith("sr");
    Expr value = shifts ? Exprs.shift(operator, width, a, b) : Exprs.apply(operator, a, b);
    out.assign(result, Exprs.cut(width, value));
    return true;
  }
}
