package stoat.litmus.isa;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.litmus.lower.Access;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.Tags;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** RV64I with the A and M extensions, as the RVWMO chapter of the unprivileged manual orders it. */
final class RiscV implements InstructionSet {
  private static final List<String> ABI_NAMES =
      List.of(
          ("zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7"
                  + " s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6")
              .split(" "));
  private static final Map<String, Register> REGISTERS = registers();
  private static final Register RETURN_ADDRESS = new Register("x1", 1, Width.FULL, false);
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
      case "sfence.vma", "sinval.vma" -> "page tables";
      default ->
          mnemonic.startsWith("csr") || mnemonic.equals("ecall")
              ? "exceptions and system registers"
              : null;
    };
  }

  @Override
  public @Nullable String unsupported(String name) {
    return name.matches("f[tsa]?\\d+|v\\d+")
        ? "stoat does not model floating point and vectors"
        : null;
  }

  /** herd7 lets {@code lw} read an address, and public tests rely on that. */
  @Override
  public int addressBytes() {
    return 1;
  }

  @Override
  public boolean lower(String mnemonic, Cursor in, ThreadBuilder out) {
    switch (mnemonic) {
      case "nop", "pause" -> {}
      case "fence" -> fence(in, out);
      case "fence.tso" -> {
        out.fence("pr", "sr", "sw");
        out.fence("pw", "sw");
      }
      case "fence.i" -> {
        out.relyOn(Kind.FENCE, "i");
        out.fence("i");
      }
      case "j", "tail" -> out.control.jump(null, in);
      case "jal", "call" -> {
        out.control.link(in.rest().contains(",") ? readRegisterAndComma(in) : RETURN_ADDRESS);
        out.control.jump(null, in);
      }
      case "jr", "jalr" -> jumpAndLink(mnemonic.equals("jalr") ? RETURN_ADDRESS : null, in, out);
      case "ret" -> {
        if (out.returnsExit()) {
          out.control.exit();
        } else {
          out.control.jumpTo(RETURN_ADDRESS.whole(), null);
        }
      }
      case "li" -> out.assign(readRegisterAndComma(in), Expr.of(in.number()));
      case "la", "lla" -> out.assign(readRegisterAndComma(in), out.readSymbol(in));
      case "lui" -> out.assign(readRegisterAndComma(in), Expr.of(readUpper(in)));
      case "auipc" ->
          out.assign(readRegisterAndComma(in), Expr.of(out.control.here() + readUpper(in)));
      default -> {
        return access(mnemonic, in, out)
            || branch(mnemonic, in, out)
            || new RiscVArithmetic(this, in, out).lower(mnemonic);
      }
    }
    return true;
  }

  private static long readUpper(Cursor in) {
    return Width.S32.apply((long) in.number(-(1 << 19), (1 << 20) - 1) << UPPER_SHIFT);
  }

  /** Reads {@code rs}, {@code 4(rs)} or {@code rs,4}, with or without {@code rd} before it. */
  private void jumpAndLink(@Nullable Register usualLink, Cursor in, ThreadBuilder out) {
    Register link = usualLink;
    if (link != null && in.rest().matches("[^,(]*,\\s*([^-+0-9\\s].*|.*\\(.*)")) {
      link = readRegisterAndComma(in);
    }
    Expr target = in.atNumber() || in.peek() == '(' ? address(in) : readRegister(in).whole();
    out.control.jumpTo(in.accept(",") ? Exprs.plus(target, in.number()) : target, link);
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
    Access access = new Access(address(in), width, annotations(acquire, release, false));
    boolean loads = name.startsWith("l");
    if (acquire != release && loads == release) {
      out.unencodable("it is read as a " + (loads ? "Load that releases" : "Store that acquires"));
    }
    if (loads) {
      out.load(register.target(), access, false);
    } else {
      out.store(access, register.whole());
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
      out.load(
          readRegisterAndComma(in).target(), new Access(atomicAddress(in, out), width, tags), true);
      return true;
    }
    Operator operator = name.startsWith("amo") ? amoOperator(name.substring("amo".length())) : null;
    if (operator == null && !name.equals("amoswap") && !name.equals("sc")) {
      return false;
    }
    Register result = readRegisterAndComma(in);
    Expr operand = readRegisterAndComma(in).whole();
    Expr address = atomicAddress(in, out);
    if (name.equals("sc")) {
      Access access = new Access(address, width, annotations(acquire && release, release, true));
      out.attempt(
          access,
          result,
          () -> out.storePaired(access, operand, result.target()),
          () -> out.fault("has another size than its lr, which is not supported"));
      return true;
    }
    Set<String> tags = annotations(acquire, release, true);
    Expr loaded = new Expr.Register(ThreadBuilder.LOADED);
    Expr stored = operator == null ? operand : Exprs.combine(operator, width, loaded, operand);
    out.atomically(
        () -> {
          out.load(ThreadBuilder.LOADED, new Access(address, width, tags), false);
          out.store(new Access(address, width, Tags.with(tags, Tags.ATOMIC)), stored);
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

  private Expr atomicAddress(Cursor in, ThreadBuilder out) {
    if (in.atNumber() && in.copy().number() != 0) {
      throw out.refuse("lr, sc and the AMOs take no offset; add it to the register first");
    }
    return address(in);
  }

  private Expr address(Cursor in) {
    long offset = in.atNumber() ? in.number() : 0;
    in.expect("(");
    Expr base = readRegister(in).whole();
    in.expect(")");
    return Exprs.plus(base, offset);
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
    out.control.jump(
        name.equals("bgeu") || name.equals("bleu") ? Exprs.not(condition) : condition, in);
    return true;
  }
}
