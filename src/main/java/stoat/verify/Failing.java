package stoat.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Origin;
import stoat.program.Program;
import stoat.program.ThreadCode;
import stoat.rewrite.Operations;
import stoat.rewrite.Rewriting;

/**
 * The client as its promise sees it. A thread may abort in place of an operation at which the
 * runtime has failed, and then ends. The choice adds no Branch, and so no order.
 */
final class Failing {
  /** No program can write this name. */
  private static final String THREAD = "'thread";

  private final Operations operations;
  private final Set<Value> failures;

  private Failing(ThreadCode thread, Set<Value> failures) {
    this.operations = new Operations(thread);
    this.failures = failures;
  }

  /** The client, with each failure that one of the states has. */
  static Program of(Client client, List<Map<String, Value>> states) {
    List<ThreadCode> threads = new ArrayList<>();
    for (ThreadCode thread : client.program.threads()) {
      String key = client.failure(threads.size()).name();
      Set<Value> failures = new HashSet<>();
      states.stream()
          .filter(state -> state.containsKey(key))
          .forEach(state -> failures.add(state.get(key)));
      List<Instruction> body = thread.body();
      if (!failures.isEmpty()) {
        List<Instruction> inside = Rewriting.block(body, new Failing(thread, failures)::change);
        body = List.of(new Instruction.Block(body.get(0).origin().unlabelled(), THREAD, inside));
      }
      threads.add(new ThreadCode(thread.name(), thread.registers(), body));
    }
    return client.with(threads);
  }

  private List<Instruction> change(Instruction original, Instruction rewritten) {
    int number = operations.of(original);
    Origin origin = original.origin().unlabelled();
    if (!(rewritten instanceof Instruction.Atomic atomic)) {
      List<Instruction> code = new ArrayList<>(mayFail(origin, number));
      code.add(rewritten);
      return code;
    }
    Set<String> inner = Operations.blocksIn(atomic);
    List<Instruction> body =
        new ArrayList<>(
            Rewriting.block(
                atomic.body(),
                (unused, each) ->
                    each instanceof Instruction.Exit exit && !inner.contains(exit.block())
                        ? Stream.concat(mayFail(origin, number).stream(), Stream.of(each)).toList()
                        : List.of(each)));
    body.addAll(mayFail(origin, number));
    return List.of(
        new Instruction.Atomic(atomic.origin(), atomic.tags(), List.copyOf(body)),
        new Instruction.Select(
            origin,
            new Expr.Register(Operations.FAILED),
            List.of(new Instruction.Exit(origin, THREAD)),
            List.of()));
  }

  private List<Instruction> mayFail(Origin origin, int number) {
    if (!failures.contains(new Value.Int(number))) {
      return List.of();
    }
    List<Instruction> failure =
        List.of(
            new Instruction.Op(origin, Operations.FAILED, Expr.of(number)),
            new Instruction.Abort(origin));
    return List.of(new Instruction.Either(origin, List.of(), failure));
  }
}
