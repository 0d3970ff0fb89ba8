package stoat.reference;

import java.util.HashMap;
import java.util.Map;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.ThreadCode;

/** What the names in an expression stand for at one place on a path. */
record Bindings(ThreadCode code, Map<String, Event> registers, int depth) {
  Operand operand(Expr expr) {
    Map<String, Event> producers = new HashMap<>();
    return new Operand(bind(expr, producers), producers);
  }

  private Expr bind(Expr expr, Map<String, Event> producers) {
    if (expr.equals(new Expr.Register(Instruction.Start.DEPTH))) {
      return Expr.of(depth);
    } else if (expr instanceof Expr.Register register) {
      Event producer = registers.get(register.name());
      if (producer == null) {
        return new Expr.Constant(code.registers().getOrDefault(register.name(), new Value.Int(0)));
      }
      producers.put(register.name(), producer);
    } else if (expr instanceof Expr.Binary binary) {
      return new Expr.Binary(
          binary.operator(), bind(binary.left(), producers), bind(binary.right(), producers));
    } else if (expr instanceof Expr.Cast cast) {
      return new Expr.Cast(cast.width(), bind(cast.operand(), producers));
    } else if (expr instanceof Expr.Picked) {
      throw new UnsupportedOperationException("the reference has no pick dependencies");
    }
    return expr;
  }
}
