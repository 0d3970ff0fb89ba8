package stoat.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.written.Formula;
import stoat.program.written.Procedure;
import stoat.program.written.Stmt;

/**
 * Expands the code of one thread into instructions: a procedure at each call, and each access of an
 * expression, from left to right, into a Load with a register of its own.
 */
public final class Inlining {
  private static final Expr ZERO = Expr.of(0);

  private final Procedures procedures;
  private final Allowance allowance;
  private final Emitter out;
  private final Accesses accesses;
  private final Loops loops;
  private Frame frame;
  private @Nullable Origin transaction;

  /** The statement in hand. */
  private Origin statement;

  /** The operators and accesses around the formula in hand, which a call is nested in. */
  private int around;

  /** The thread or the call whose code is in hand, and where its {@code return} goes. */
  private record Frame(Scoping names, Way back, @Nullable String result) {}

  /**
   * Prepares for one thread.
   *
   * @param replicated whether other threads share its code, so that labels need its name
   */
  public Inlining(
      Procedures procedures,
      Allowance allowance,
      Scoping names,
      String thread,
      Position position,
      boolean replicated) {
    this.procedures = procedures;
    this.allowance = allowance;
    out = new Emitter(allowance, thread, replicated);
    accesses = new Accesses(out);
    loops = new Loops(this, out);
    frame = new Frame(names, new Way(out), null);
    statement = new Origin(position, null, "");
  }

  /** Expands the thread's body. Call it once. */
  public List<Instruction> expand(List<Stmt> body) {
    statements(body);
    List<Instruction> code = accesses.withSizesChecked(out.close());
    return loops.hasFor() ? new Trips(allowance).counted(code) : code;
  }

  /** Where the instructions go, for one who adds some of its own before {@link #expand}. */
  Emitter emitter() {
    return out;
  }

  Scoping names() {
    return frame.names();
  }

  /** Expands statements of the code in hand, in which the names mean something else. */
  void statements(List<Stmt> block, Scoping names) {
    Frame outer = frame;
    frame = new Frame(names, outer.back(), outer.result());
    statements(block);
    frame = outer;
  }

  void statements(List<Stmt> block) {
    for (Stmt written : block) {
      Origin outer = statement;
      statement = out.here(written.origin());
      statement(written, statement);
      statement = outer;
    }
  }

  private List<Instruction> block(List<Stmt> block) {
    if (block.isEmpty()) {
      return List.of();
    }
    out.open(statement);
    statements(block);
    return out.close();
  }

  private void statement(Stmt written, Origin origin) {
    if (written instanceof Stmt.Assign assign) {
      assign(assign, origin);
    } else if (written instanceof Stmt.Perform perform) {
      perform(perform, origin);
    } else if (written instanceof Stmt.Fence fence) {
      out.add(new Instruction.Fence(origin, fence.tags()));
    } else if (written instanceof Stmt.If test) {
      Expr condition = value(test.formula());
      out.add(new Instruction.If(origin, condition, block(test.then()), block(test.otherwise())));
    } else if (written instanceof Stmt.Assume assume) {
      out.add(new Instruction.Assume(origin, value(assume.formula())));
    } else if (written instanceof Stmt.Assert claim) {
      out.add(new Instruction.Assert(origin, value(claim.formula())));
    } else if (written instanceof Stmt.Atomic atomic) {
      out.add(transaction(origin, atomic.tags(), atomic.body()));
    } else if (written instanceof Stmt.Try attempt) {
      List<Instruction> commits = List.of(transaction(origin, attempt.tags(), attempt.body()));
      Instruction choice =
          new Instruction.Try(origin.unlabelled(), commits, block(attempt.handler()));
      out.addAll(origin, 2, List.of(choice));
    } else if (written instanceof Stmt.Abort) {
      if (transaction == null) {
        throw out.error(origin, "abort is outside any atomic block");
      }
      out.add(new Instruction.Abort(origin));
    } else if (written instanceof Stmt.Fail) {
      frame.names().fail(origin);
    } else if (written instanceof Stmt.Return back) {
      result(back.formula());
      frame.back().take(origin);
    } else {
      loops.statement(written, origin);
    }
  }

  private void assign(Stmt.Assign assign, Origin origin) {
    String target = frame.names().assigned(assign.target());
    out.spend(origin, target.length());
    if (assign.formula() instanceof Formula.Access access) {
      access(access, origin, target);
    } else {
      out.add(new Instruction.Op(origin, target, value(assign.formula())));
    }
  }

  private void perform(Stmt.Perform perform, Origin origin) {
    if (perform.formula() instanceof Formula.Access access) {
      access(access, origin, null);
    } else {
      call((Formula.Call) perform.formula(), perform.origin().label(), null);
    }
  }

  private Instruction transaction(Origin origin, Set<String> tags, List<Stmt> body) {
    if (transaction != null) {
      int line = transaction.position().line();
      throw out.error(
          origin, "transactions do not nest: the one from line " + line + " is still open");
    }
    transaction = origin;
    Instruction atomic = new Instruction.Atomic(origin, tags, block(body));
    transaction = null;
    return atomic;
  }

  /** Adds the accesses and calls of a formula, and returns what is left to compute. */
  Expr value(Formula formula) {
    out.spend(statement, formula instanceof Formula.Name name ? name.text().length() : 0);
    if (formula instanceof Formula.Literal literal) {
      return Expr.of(literal.value());
    } else if (formula instanceof Formula.Name name) {
      return frame.names().read(name);
    } else if (formula instanceof Formula.AddressOf location) {
      return frame.names().address(location);
    }
    around++;
    Expr value;
    if (formula instanceof Formula.Operation operation) {
      value = operation(operation);
    } else if (formula instanceof Formula.Access access) {
      value = new Expr.Register(access(access, out.here(access.origin()), null));
    } else {
      String result = out.fresh();
      call((Formula.Call) formula, null, result);
      value = new Expr.Register(result);
    }
    around--;
    return value;
  }

  private Expr operation(Formula.Operation operation) {
    Operator operator = operation.operator();
    Expr left = value(operation.left());
    boolean logical = operator == Operator.AND_ALSO || operator == Operator.OR_ELSE;
    Origin origin = statement.at(operation.position());
    if (!logical) {
      Expr right = value(operation.right());
      if (operator.divides()) {
        checkDivisor(right, origin);
      }
      Expr result = new Expr.Binary(operator, left, right);
      // An element with a constant index is an address like any other, and needs no Op.
      Value element = operator == Operator.ADD_ADDRESS ? Knowledge.of(result, Map.of()) : null;
      return element == null ? result : new Expr.Constant(element);
    }
    boolean both = operator == Operator.AND_ALSO;
    return hasEffect(operation.right())
        ? branch(left, both, operation.right(), origin)
        : new Expr.Binary(operator, left, guarded(left, both, operation.right(), origin));
  }

  private void checkDivisor(Expr divisor, Origin origin) {
    if (!(divisor instanceof Expr.Constant constant
        && constant.value() instanceof Value.Int number
        && number.value() != 0)) {
      List<Instruction> fault = List.of(new Instruction.Fault(origin, "divides by zero"));
      out.addAll(origin, 2, List.of(new Instruction.Select(origin, divisor, List.of(), fault)));
    }
  }

  /**
   * A right side that needs no Branch. As in C, it cannot divide by zero where it is not needed.
   */
  private Expr guarded(Expr left, boolean both, Formula right, Origin origin) {
    out.openFlat();
    Expr value = value(right);
    List<Instruction> checks = out.closeFlat();
    if (!checks.isEmpty()) {
      List<Instruction> none = List.of();
      out.add(new Instruction.Select(origin, left, both ? checks : none, both ? none : checks));
    }
    return value;
  }

  /** {@code left && right} if {@code both}, else {@code left || right}, stopping early. */
  private Expr branch(Expr left, boolean both, Formula right, Origin origin) {
    String result = out.fresh();
    out.open(origin);
    out.add(new Instruction.Op(origin, result, new Expr.Binary(Operator.NE, value(right), ZERO)));
    List<Instruction> goOn = out.close();
    List<Instruction> stop = List.of(new Instruction.Op(origin, result, Expr.of(both ? 0 : 1)));
    out.addAll(
        origin,
        2,
        List.of(new Instruction.If(origin, left, both ? goOn : stop, both ? stop : goOn)));
    return new Expr.Register(result);
  }

  private static boolean hasEffect(Formula formula) {
    return formula instanceof Formula.Operation operation
        ? hasEffect(operation.left()) || hasEffect(operation.right())
        : formula instanceof Formula.Access || formula instanceof Formula.Call;
  }

  private String access(Formula.Access access, Origin origin, @Nullable String target) {
    List<Expr> operands = new ArrayList<>();
    for (Formula part : access.parts()) {
      operands.add(value(part));
    }
    return accesses.add(access, origin, operands, target, transaction != null);
  }

  /** Expands a call. Its value goes to the register {@code result}, if one is given. */
  private void call(Formula.Call call, @Nullable String label, @Nullable String result) {
    Procedure procedure = procedures.of(call);
    Origin origin = out.here(call.origin());
    if (result != null && !procedure.mentions().returnsValue()) {
      throw out.error(origin, call.name() + " returns no value");
    }
    Scoping names = frame.names().enter(procedure, call.arguments(), new Site(origin));
    Frame caller = frame;
    int depth = around;
    around = 0;
    out.descend(origin, depth);
    out.open(origin);
    out.enter(call, label);
    frame = new Frame(names, new Way(out), result);
    body(procedure);
    out.leave();
    frame.back().close(origin);
    frame = caller;
    out.descend(origin, -depth);
    around = depth;
  }

  /** A {@code return} at the very end needs no exit, and a call that meets none gives 0. */
  private void body(Procedure procedure) {
    List<Stmt> body = procedure.body();
    Origin outer = statement;
    if (!body.isEmpty() && body.get(body.size() - 1) instanceof Stmt.Return last) {
      statements(body.subList(0, body.size() - 1));
      statement = out.here(last.origin());
      result(last.formula());
    } else {
      statements(body);
      result(null);
    }
    statement = outer;
  }

  private void result(@Nullable Formula formula) {
    Expr value = formula == null ? ZERO : value(formula);
    // Arithmetic may stop the thread, so it is done even where nobody wants its result.
    if (frame.result() != null || value instanceof Expr.Binary) {
      String register = frame.result() != null ? frame.result() : out.fresh();
      out.add(new Instruction.Op(statement.unlabelled(), register, value));
    }
  }

  private final class Site implements Scoping.Caller {
    private final Origin origin;

    Site(Origin origin) {
      this.origin = origin;
    }

    @Override
    public Expr evaluate(Formula argument) {
      return value(argument);
    }

    @Override
    public void assign(String register, Expr value) {
      out.spend(origin, register.length());
      out.add(new Instruction.Op(origin, register, value));
    }

    @Override
    public boolean repeats() {
      return loops.isInside();
    }

    @Override
    public String uniqueEnding() {
      return out.fresh();
    }
  }
}
