package stoat.rewrite;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Instruction.While.Form;
import stoat.program.Origin;
import stoat.program.written.Stmt;

/**
 * Lowers every loop to one instruction, whose test has a block for its accesses, and {@code break}
 * and {@code continue} to exits from a block around the loop and one around its body.
 */
final class Loops {
  private final Inlining inlining;
  private final Emitter out;
  private final Deque<Ways> open = new ArrayDeque<>();
  private boolean hasFor;

  private record Ways(Way out, Way onward) {}

  Loops(Inlining inlining, Emitter out) {
    this.inlining = inlining;
    this.out = out;
  }

  boolean isInside() {
    return !open.isEmpty();
  }

  boolean hasFor() {
    return hasFor;
  }

  /** A loop, or a {@code break} or {@code continue}, which the reader allows only in one. */
  void statement(Stmt written, Origin origin) {
    if (written instanceof Stmt.Loop loop) {
      loop(loop, origin);
    } else if (written instanceof Stmt.Each each) {
      each(each, origin);
    } else if (written instanceof Stmt.Break) {
      open.element().out().take(origin);
    } else if (written instanceof Stmt.Continue) {
      open.element().onward().take(origin);
    } else {
      throw new IllegalArgumentException("no lowering for " + origin.text());
    }
  }

  private void each(Stmt.Each each, Origin origin) {
    Way done = new Way(out);
    out.open(origin);
    for (Scoping names : inlining.names().copies(each)) {
      out.spend(origin, 0);
      open.push(new Ways(done, new Way(out)));
      out.open(origin);
      inlining.statements(each.body(), names);
      open.pop().onward().close(origin);
    }
    done.close(origin);
  }

  private void loop(Stmt.Loop loop, Origin origin) {
    hasFor |= loop.form() == Form.FOR;
    Ways ways = new Ways(new Way(out), new Way(out));
    open.push(ways);
    // In written order, so that calls on one line are numbered from the left.
    List<Instruction> body = loop.form() == Form.DO ? body(loop, origin, ways) : List.of();
    out.open(origin);
    Expr condition = inlining.value(loop.formula());
    List<Instruction> test = out.close();
    body = loop.form() == Form.DO ? body : body(loop, origin, ways);
    open.pop();
    out.addAll(origin, 1, List.of());
    ways.out()
        .add(
            origin,
            List.of(
                new Instruction.While(
                    origin, loop.form(), test, condition, body, Instruction.While.UNCOUNTED)));
  }

  private List<Instruction> body(Stmt.Loop loop, Origin origin, Ways ways) {
    out.open(origin);
    inlining.statements(loop.body());
    List<Instruction> body = out.close();
    out.open(origin);
    ways.onward().add(origin, body);
    inlining.statements(loop.step());
    return out.close();
  }
}
