package stoat.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.program.Origin;
import stoat.program.written.Formula;
import stoat.program.written.Procedure;
import stoat.program.written.RuntimeCode;
import stoat.program.written.RuntimeCode.Hook;
import stoat.program.written.Stmt;
import stoat.rewrite.OwnRegisters;
import stoat.rewrite.Procedures;
import stoat.text.Spelling;

/** Finds the mistakes in a runtime that do not depend on the client, in unused steps too. */
final class StepChecks {
  private final RuntimeCode runtime;
  private final Map<String, Summary> summaries = new HashMap<>();

  /** Where each register is first read. One with an index is known as {@code r[]}. */
  private final Map<String, Position> read = new LinkedHashMap<>();

  /** The same for a name that is a whole argument, which may also be shared memory. */
  private final Map<String, Position> passed = new LinkedHashMap<>();

  private final Set<String> assigned = new LinkedHashSet<>();

  /** What a step does, with the steps that it calls. */
  private static final class Summary {
    final Set<Integer> assignedParameters = new HashSet<>();
    boolean setsResult;
    @Nullable Origin failure;
  }

  /** The place of a statement: its step, the variables of the loops around it, and any atomic. */
  private record Within(Summary step, List<String> variables, boolean atomic) {}

  private StepChecks(RuntimeCode runtime) {
    this.runtime = runtime;
  }

  static void check(RuntimeCode runtime) {
    // This refuses unknown steps and recursion, so the walk below ends.
    Procedures.ofSteps(runtime);
    StepChecks checks = new StepChecks(runtime);
    runtime.steps().keySet().forEach(checks::summary);
    checks.registers();
    checks.hooks();
    checks.misspeltHooks();
  }

  private Summary summary(String step) {
    Summary summary = summaries.get(step);
    if (summary == null) {
      summary = new Summary();
      summaries.put(step, summary);
      block(
          Objects.requireNonNull(runtime.steps().get(step)).body(),
          new Within(summary, List.of(), false));
    }
    return summary;
  }

  private void block(List<Stmt> block, Within within) {
    for (Stmt statement : block) {
      Formula formula = statement.formula();
      if (formula != null) {
        formula(formula, within);
      }
      List<String> variables = within.variables();
      if (statement instanceof Stmt.Assign assign) {
        assign(assign.target(), within);
      } else if (statement instanceof Stmt.Fail) {
        fails(statement.origin(), statement.origin(), within);
      } else if (statement instanceof Stmt.Each each) {
        variables = new ArrayList<>(variables);
        variables.add(each.variable().text());
      }
      boolean atomic = within.atomic() || statement instanceof Stmt.Atomic;
      for (List<Stmt> inner : statement.blocks()) {
        block(inner, new Within(within.step(), variables, atomic));
      }
    }
  }

  private void fails(Origin failure, Origin here, Within within) {
    if (within.atomic()) {
      String what =
          failure.equals(here)
              ? "fail"
              : "this can fail, on line " + failure.position().line() + ", and";
      throw error(
          here.position(),
          what + " is inside atomic, which is one step of the hardware; fail after the block");
    }
    within.step().failure = within.step().failure == null ? failure : within.step().failure;
  }

  private void assign(Formula.Name target, Within within) {
    String name = target.text();
    int parameter = runtime.parameter(name, target.position());
    if (within.variables().contains(name) || (parameter < 0 && isConstant(name))) {
      throw error(target.position(), name + " is a constant here, and cannot be assigned");
    }
    index(name, target.position(), target.index(), within);
    if (parameter >= 0) {
      within.step().assignedParameters.add(parameter);
    } else {
      assigned.add(key(target));
      within.step().setsResult |= key(target).equals(RuntimeCode.RESULT);
    }
  }

  private void formula(Formula formula, Within within) {
    if (formula instanceof Formula.Name name) {
      use(name, read, within);
    } else if (formula instanceof Formula.AddressOf address) {
      address(address, within);
    } else if (formula instanceof Formula.Call call) {
      call(call, within);
    } else {
      formula.parts().forEach(part -> formula(part, within));
    }
  }

  private void use(Formula.Name name, Map<String, Position> uses, Within within) {
    index(name.text(), name.position(), name.index(), within);
    if (!isBound(name.text(), name.position(), within) && !isConstant(name.text())) {
      uses.putIfAbsent(key(name), name.position());
    }
  }

  private void call(Formula.Call call, Within within) {
    Summary callee = summary(call.name());
    within.step().setsResult |= callee.setsResult;
    if (callee.failure != null) {
      fails(callee.failure, call.origin(), within);
    }
    for (int i = 0; i < call.arguments().size(); i++) {
      if (!(call.arguments().get(i) instanceof Formula.Name name)) {
        formula(call.arguments().get(i), within);
      } else if (callee.assignedParameters.contains(i)) {
        assign(name, within);
      } else {
        use(name, passed, within);
      }
    }
  }

  private void address(Formula.AddressOf address, Within within) {
    String name = address.location();
    index(name, address.position(), address.index(), within);
    if (isBound(name, address.position(), within)) {
      return;
    }
    RuntimeCode.Shared shape = runtime.shared().get(name);
    if (shape == null) {
      List<String> known = new ArrayList<>(runtime.shared().keySet());
      known.addAll(within.variables());
      known.addAll(
          Objects.requireNonNull(runtime.parameters().floorEntry(address.position())).getValue());
      String hint = Spelling.hint(name, known);
      throw error(
          address.position(),
          "there is no shared " + name + (hint.isEmpty() ? "; declare it at the top level" : hint));
    } else if ((shape == RuntimeCode.Shared.WORD) != (address.index() == null)) {
      throw error(
          address.position(),
          name
              + switch (shape) {
                case WORD -> " is one word, and takes no index";
                case PER_LOCATION ->
                    " has a word for each location, so it needs an index, as in [x]";
                case PER_THREAD -> " has a word for each thread, so it needs an index, as in [me]";
              });
    }
  }

  private void index(String name, Position position, @Nullable Formula index, Within within) {
    if (index != null) {
      if (isBound(name, position, within) || isConstant(name)) {
        throw error(position, name + " takes no index: it is no register and no shared name");
      }
      known(index, position, within);
    }
  }

  private void known(Formula index, Position position, Within within) {
    boolean known =
        index instanceof Formula.Name name
            ? isBound(name.text(), name.position(), within) || isConstant(name.text())
            : index instanceof Formula.Literal || index instanceof Formula.Operation;
    if (!known) {
      throw error(
          index instanceof Formula.Name name ? name.position() : position,
          "an index must be known before the program runs: a parameter, the variable of a"
              + " 'for ... in', me or a constant");
    }
    index.parts().forEach(part -> known(part, position, within));
  }

  private boolean isBound(String name, Position use, Within within) {
    return within.variables().contains(name) || runtime.parameter(name, use) >= 0;
  }

  private boolean isConstant(String name) {
    return RuntimeCode.GIVEN.contains(name)
        || runtime.constants().containsKey(name)
        || OwnRegisters.truth(name) != null;
  }

  private static String key(Formula.Name register) {
    return register.index() == null ? register.text() : register.text() + "[]";
  }

  private void registers() {
    passed.forEach(
        (key, position) -> {
          String name = key.replace("[]", "");
          RuntimeCode.Shared shape = runtime.shared().get(name);
          if (shape == null || (shape == RuntimeCode.Shared.WORD) != name.equals(key)) {
            read.putIfAbsent(key, position);
          } else if (assigned.contains(key)) {
            throw error(position, name + " is both a register and shared memory; rename one");
          }
        });
    read.forEach(
        (key, position) -> {
          if (!assigned.contains(key)) {
            throw error(position, "no step assigns register " + key + adviceOn(key));
          }
        });
  }

  private String adviceOn(String key) {
    String name = key.replace("[]", "");
    if (runtime.shared().containsKey(name)) {
      return "; " + name + " is shared memory, which load(...) reads";
    } else if (assigned.contains(name) || assigned.contains(name + "[]")) {
      return name.equals(key) ? "; elsewhere it has an index" : "; elsewhere it has no index";
    }
    List<String> known = new ArrayList<>(assigned);
    known.addAll(RuntimeCode.GIVEN);
    known.addAll(runtime.constants().keySet());
    return Spelling.hint(key, known);
  }

  private void hooks() {
    for (Hook hook : Hook.values()) {
      Procedure step = runtime.step(hook);
      if (step == null) {
        continue;
      }
      Summary summary = summary(step.name());
      List<String> wanted = hook.parameters();
      if (step.parameters().size() != wanted.size()) {
        String head = wanted.isEmpty() ? "" : "(" + String.join(", ", wanted) + ")";
        throw error(step.position(), "this hook is written 'on " + hook + head + "'");
      } else if (summary.failure != null && !hook.mayFail()) {
        throw error(
            summary.failure.position(),
            "the hook " + hook + " reaches this fail, and only read, write and commit may fail");
      } else if (!summary.assignedParameters.isEmpty()) {
        throw error(step.position(), "this hook assigns a parameter, which is the client's");
      } else if (wanted.size() == 1 && !summary.setsResult) {
        throw error(step.position(), "this hook must assign what it reads to result");
      }
    }
  }

  /** A hook with a slip in its name would never run, and the verdict would be another runtime's. */
  private void misspeltHooks() {
    Set<String> used = new HashSet<>();
    List<String> hooks = Stream.of(Hook.values()).map(Hook::toString).toList();
    for (Procedure step : runtime.steps().values()) {
      step.mentions().calls().forEach(call -> used.add(call.name()));
    }
    for (Procedure step : runtime.steps().values()) {
      String hint = Spelling.hint(step.name(), hooks);
      if (!used.contains(step.name()) && !hooks.contains(step.name()) && !hint.isEmpty()) {
        throw error(step.position(), step.name() + " is no hook, and no step calls it" + hint);
      }
    }
  }

  private InputException error(Position position, String problem) {
    return runtime.source().error(position, problem);
  }
}
