package stoat.litmus.isa;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import stoat.litmus.lower.Access;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Half;
import stoat.program.Operator;
import stoat.program.Width;
import stoat.rewrite.Pairs;

/**
 * The one or two registers that an exclusive or atomic access moves. Two W registers make a value
 * of 8 bytes, and two X registers an access in two halves.
 *
 * @param width how much of each register is moved
 */
record AArch64Data(List<Register> registers, Width width) {
  private static final String UPPER = "loaded.upper";
  private static final Expr LOADED = new Expr.Register(ThreadBuilder.LOADED);

  List<Expr> values() {
    return registers.stream().map(Register::whole).toList();
  }

  Access access(Expr address, Set<String> tags) {
    return new Access(
        address, isPair() ? Width.FULL : width, tags, hasHalves() ? Half.LOW : Half.NONE);
  }

  void load(ThreadBuilder out, Access access, Half upper, boolean reserves) {
    out.load(ThreadBuilder.LOADED, access, reserves);
    if (hasHalves()) {
      out.load(UPPER, access.as(upper), reserves);
    }
  }

  void assignLoaded(ThreadBuilder out) {
    for (int i = 0; i < registers.size(); i++) {
      out.assign(registers.get(i), loaded(i));
    }
  }

  /** Keeps the registers' values, which a comparison has picked. */
  void assignPicked(ThreadBuilder out, Expr guard) {
    for (Register each : registers) {
      out.assign(each, new Expr.Picked(Exprs.cut(width, each.whole()), guard));
    }
  }

  /** Whether the registers hold what was loaded. */
  Expr equalsLoaded() {
    Expr low = Exprs.apply(Operator.EQ, loaded(0), Exprs.cut(width, registers.get(0).whole()));
    return isPair()
        ? Exprs.apply(
            Operator.AND, low, Exprs.apply(Operator.EQ, loaded(1), registers.get(1).value()))
        : low;
  }

  /**
   * The Store of a pair, with a value for each register. {@code operand} wraps what it is given.
   */
  void store(ThreadBuilder out, Access access, List<Expr> values, UnaryOperator<Expr> operand) {
    Expr low = values.get(0);
    if (isPair() && !hasHalves()) {
      low = Exprs.insert(low, values.get(1), Integer.SIZE, Integer.SIZE);
    }
    out.storePaired(access, operand.apply(low), null);
    if (hasHalves()) {
      out.storePaired(access.as(Half.HIGH), operand.apply(values.get(1)), null);
    }
  }

  /** Stores what was loaded, which is only picked. */
  void storeBack(ThreadBuilder out, Access access, Expr guard) {
    out.storePaired(access, Pairs.writtenBack(LOADED, guard), null);
    if (hasHalves()) {
      out.storePaired(
          access.as(Half.HIGH), Pairs.writtenBack(new Expr.Register(UPPER), guard), null);
    }
  }

  private Expr loaded(int index) {
    if (!isPair() || hasHalves()) {
      return index == 0 ? LOADED : new Expr.Register(UPPER);
    }
    return Exprs.field(LOADED, index * Integer.SIZE, Integer.SIZE, false);
  }

  private boolean isPair() {
    return registers.size() == 2;
  }

  private boolean hasHalves() {
    return isPair() && width == Width.FULL;
  }
}
