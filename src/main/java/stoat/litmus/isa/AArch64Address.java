package stoat.litmus.isa;

import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/**
 * The address operand of an A64 access.
 *
 * @param step what pre- or post-indexing adds to the base
 * @param isBare whether the access goes to the base itself, which stays as it is
 */
record AArch64Address(Expr value, Register base, long step, boolean isBare) {
  static AArch64Address read(AArch64 set, Cursor in, ThreadBuilder out) {
    in.expect("[");
    Register base = set.readRegister(in);
    if (base.width() != Width.FULL) {
      out.unencodable("its base is read as an X register");
    }
    Expr value = base.whole();
    long offset = 0;
    boolean indexed = false;
    if (in.accept(",")) {
      indexed = !in.accept("#") && !in.atNumber();
      offset = indexed ? 0 : in.number();
      Expr added = indexed ? new AArch64Arithmetic(set, in, out).readIndex() : Expr.of(offset);
      value = Exprs.apply(Operator.ADD, value, added);
    }
    in.expect("]");
    long step = 0;
    boolean before = in.accept("!");
    if (before || in.accept(",")) {
      if (indexed || (!before && offset != 0)) {
        throw out.refuse("an access that moves its base takes one constant, and no other offset");
      }
      in.accept("#");
      step = before ? offset : in.number();
    }
    return new AArch64Address(value, base, step, !indexed && offset == 0 && step == 0);
  }

  /** Moves the base on, after an access that loaded or stored these registers. */
  void writeBack(ThreadBuilder out, Register... moved) {
    if (step == 0) {
      return;
    }
    for (Register register : moved) {
      if (register.name().equals(base.name())) {
        throw out.refuse(
            "Armv8 does not say what happens if an access transfers the base that it moves");
      }
    }
    out.assign(base.name(), Exprs.plus(base.whole(), step));
  }
}
