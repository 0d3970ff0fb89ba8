package stoat.engine.path;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.unroll.Step;
import stoat.program.Expr;

/** What a program's steps use of the things that need rules of their own. */
final class Features {
  boolean transactions;
  boolean pairs;
  boolean aborts;
  boolean picks;

  Features(List<Step> steps) {
    for (Step step : steps) {
      transactions |= step.is(Kind.TRANS);
      pairs |= step.is(Kind.STORE) && step.paired();
      aborts |= step.mayAbort();
      picks |= isPicked(step.value());
    }
  }

  private static boolean isPicked(@Nullable Expr expr) {
    return expr instanceof Expr.Picked
        || (expr instanceof Expr.Cast cast && isPicked(cast.operand()))
        || (expr instanceof Expr.Binary binary
            && (isPicked(binary.left()) || isPicked(binary.right())));
  }
}
