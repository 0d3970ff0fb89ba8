package stoat.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Program;
import stoat.program.Registers;
import stoat.program.ThreadCode;
import stoat.program.written.Formula;
import stoat.program.written.RuntimeCode;
import stoat.program.written.RuntimeCode.Hook;
import stoat.program.written.Stmt;
import stoat.rewrite.SharedRegisters.Meaning;

/** Puts a runtime's hooks in the place of one thread's transactions and accesses. */
public final class Weaving {
  /** The ending of the runtime's registers, which no expansion gives out. */
  private static final String OWN = Registers.hidden(0);

  /** Each hook starts with an Op on this register, so that an execution shows where it did. */
  private static final String MARK = "'hook";

  private static final Hook[] HOOKS = Hook.values();

  private final RuntimeCode runtime;
  private final Program client;
  private final int me;
  private final List<String> locations;
  private final List<String> pointees;
  private final Operations operations;
  private final Inlining inlining;
  private final Emitter out;
  private final Way threadEnd;
  private @Nullable Open transaction;

  /** The statement whose hook is in hand, and its number among the thread's operations. */
  private Origin statement;

  private int operation;

  /** A transaction of the client, with the ways to its {@code abort} hook and to what follows. */
  private record Open(Instruction.Atomic atomic, Set<String> blocks, Way conflict, Way after) {}

  private Weaving(
      RuntimeCode runtime, Program client, int thread, List<String> pointees, Allowance allowance) {
    this.runtime = runtime;
    this.client = client;
    this.me = thread + 1;
    this.pointees = pointees;
    locations = List.copyOf(new TreeSet<>(client.memory().keySet()));
    ThreadCode code = client.threads().get(thread);
    operations = new Operations(code);
    statement =
        code.body().isEmpty()
            ? new Origin(new Position(1, 1), null, "")
            : code.body().get(0).origin();
    inlining =
        new Inlining(
            Procedures.ofSteps(runtime),
            allowance,
            new SharedRegisters(this, List.of(), Map.of()),
            code.name(),
            statement.position(),
            false);
    out = inlining.emitter();
    out.skipNames();
    threadEnd = new Way(out);
  }

  /**
   * The client's threads with the runtime in them. An error has a position in the runtime's
   * listing.
   *
   * @param pointees the locations that a computed address can be
   */
  public static List<ThreadCode> threads(
      RuntimeCode runtime, Program client, List<String> pointees) {
    Allowance allowance = new Allowance(client.source());
    List<ThreadCode> threads = new ArrayList<>();
    for (ThreadCode code : client.threads()) {
      Weaving weaving = new Weaving(runtime, client, threads.size(), pointees, allowance);
      threads.add(new ThreadCode(code.name(), code.registers(), weaving.weave(code.body())));
    }
    return List.copyOf(threads);
  }

  /** The hook that starts at this instruction, if one does. */
  public static @Nullable Hook startOf(Instruction instruction) {
    return instruction instanceof Instruction.Op op
            && op.register().equals(MARK)
            && op.value() instanceof Expr.Constant constant
            && constant.value() instanceof Value.Int number
        ? HOOKS[(int) number.value()]
        : null;
  }

  static String register(String name) {
    return name.concat(OWN);
  }

  static boolean isRuntimes(String register) {
    return register.endsWith(OWN);
  }

  RuntimeCode runtime() {
    return runtime;
  }

  List<String> locations() {
    return locations;
  }

  int threads() {
    return client.threads().size();
  }

  /** The value of {@code me}, {@code acquiring} or {@code releasing}. */
  @Nullable Long given(String name) {
    if (name.equals("me")) {
      return (long) me;
    } else if (!RuntimeCode.GIVEN.contains(name)) {
      return null;
    }
    return transaction != null && transaction.atomic().tags().contains(name) ? 1L : 0L;
  }

  void fail(Origin origin) {
    out.add(new Instruction.Op(origin, Operations.FAILED, Expr.of(operation)));
    Objects.requireNonNull(transaction).conflict().take(origin);
  }

  void spend(int terms) {
    out.spend(statement, 16 * terms);
  }

  InputException error(Position position, String problem) {
    return out.error(out.here(new Origin(position, null, "")), problem);
  }

  private List<Instruction> weave(List<Instruction> body) {
    Origin start = statement;
    out.openFlat();
    body.forEach(this::instruction);
    threadEnd.add(start, out.closeFlat());
    return Folding.apply(inlining.expand(List.of()));
  }

  private List<Instruction> block(List<Instruction> block) {
    out.openFlat();
    block.forEach(this::instruction);
    return out.closeFlat();
  }

  private void instruction(Instruction instruction) {
    Origin origin = instruction.origin();
    Open open = transaction;
    if (instruction instanceof Instruction.Load load) {
      Hook hook = open == null ? Hook.PLAIN_READ : Hook.READ;
      if (access(load, hook, load.address(), null) && load.register() != null) {
        Expr result = new Expr.Register(register(RuntimeCode.RESULT));
        out.add(new Instruction.Op(origin.unlabelled(), load.register(), result));
      }
    } else if (instruction instanceof Instruction.Store store) {
      access(store, open == null ? Hook.PLAIN_WRITE : Hook.WRITE, store.address(), store.value());
    } else if (instruction instanceof Instruction.Atomic atomic) {
      transaction(atomic);
    } else if (instruction instanceof Instruction.Abort) {
      hook(Hook.ABORT, origin, 0);
      Objects.requireNonNull(open).after().take(origin);
    } else if (instruction instanceof Instruction.If test) {
      out.add(
          new Instruction.If(
              origin, test.condition(), block(test.then()), block(test.otherwise())));
    } else if (instruction instanceof Instruction.While loop) {
      // The client's count stands. A second one, with the runtime's constants, could differ.
      boolean isFor = loop.form() == Instruction.While.Form.FOR;
      out.add(
          new Instruction.While(
              origin,
              isFor ? Instruction.While.Form.WHILE : loop.form(),
              block(loop.test()),
              loop.condition(),
              block(loop.body()),
              loop.trips()));
    } else if (instruction instanceof Instruction.Block block) {
      out.add(new Instruction.Block(origin, block.name(), block(block.body())));
    } else {
      if (instruction instanceof Instruction.Exit exit
          && open != null
          && !open.blocks().contains(exit.block())) {
        hook(Hook.COMMIT, origin, operations.of(open.atomic()));
      }
      out.add(instruction);
    }
  }

  /** All the conflicts of a transaction lead to one copy of the {@code abort} hook. */
  private void transaction(Instruction.Atomic atomic) {
    Origin origin = atomic.origin();
    Open open = new Open(atomic, Operations.blocksIn(atomic), new Way(out), new Way(out));
    transaction = open;
    out.openFlat();
    out.openFlat();
    hook(Hook.BEGIN, origin, 0);
    atomic.body().forEach(this::instruction);
    hook(Hook.COMMIT, origin, operations.of(atomic));
    boolean mayFail = open.conflict().isTaken();
    if (mayFail) {
      open.after().take(origin);
    }
    open.conflict().add(origin, out.closeFlat());
    if (mayFail) {
      hook(Hook.ABORT, origin, 0);
      threadEnd.take(origin);
    }
    open.after().add(origin, out.closeFlat());
    transaction = null;
  }

  private void hook(Hook hook, Origin origin, int number) {
    start(hook, origin, number);
    if (runtime.step(hook) != null) {
      call(hook, List.of());
    }
  }

  private void start(Hook hook, Origin origin, int number) {
    statement = origin.unlabelled();
    operation = number;
    out.add(new Instruction.Op(statement, MARK, Expr.of(hook.ordinal())));
  }

  /** Returns whether a hook has taken the place of the access. */
  private boolean access(Instruction access, Hook hook, Expr address, @Nullable Expr value) {
    if (runtime.step(hook) == null) {
      out.add(access);
      return false;
    }
    start(hook, access.origin(), operations.of(access));
    String only = location(address);
    if (only != null) {
      call(hook, arguments(only, address, value));
      return true;
    }
    List<List<Instruction>> cases = new ArrayList<>();
    for (String location : pointees) {
      out.openFlat();
      call(hook, arguments(location, address, value));
      cases.add(out.closeFlat());
    }
    // What is left is no address, so the access itself stops the thread.
    List<Instruction> rest = List.of(access);
    out.descend(statement, cases.size());
    for (int i = cases.size() - 1; i >= 0; i--) {
      Expr test = new Expr.Binary(Operator.EQ, address, Expr.addressOf(pointees.get(i)));
      rest = List.of(new Instruction.If(statement, test, cases.get(i), rest));
    }
    out.descend(statement, -cases.size());
    out.addAll(statement, cases.size() + 1, rest);
    return true;
  }

  private static List<Meaning> arguments(String location, Expr address, @Nullable Expr value) {
    Meaning place = Meaning.location(location, address);
    return value == null ? List.of(place) : List.of(place, Meaning.of(value));
  }

  /** The one location that an address can be. Only 0 can be added to {@code &x}. */
  public static @Nullable String location(Expr address) {
    if (address instanceof Expr.Binary sum && sum.operator() == Operator.ADD) {
      String left = location(sum.left());
      return left != null ? left : location(sum.right());
    }
    return address instanceof Expr.Constant constant && constant.value() instanceof Value.Address at
        ? at.location()
        : null;
  }

  /** Expands a call whose arguments are names for the meanings, labelled as no client's call is. */
  private void call(Hook hook, List<Meaning> arguments) {
    Map<String, Meaning> names = new HashMap<>();
    List<Formula> written = new ArrayList<>();
    for (Meaning argument : arguments) {
      String name = hook.parameters().get(written.size());
      names.put(name, argument);
      written.add(new Formula.Name(statement.position(), name));
    }
    Origin labelled = new Origin(statement.position(), hook + "'", statement.text());
    Stmt call = new Stmt.Perform(labelled, new Formula.Call(statement, hook.toString(), written));
    inlining.statements(List.of(call), new SharedRegisters(this, List.of(), names));
  }
}
