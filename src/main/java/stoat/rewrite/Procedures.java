package stoat.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.InputException;
import stoat.program.Limits;
import stoat.program.Source;
import stoat.program.written.Formula;
import stoat.program.written.Procedure;
import stoat.program.written.RuntimeCode;
import stoat.text.Spelling;

/** The procedures of a file. Each call among them, used or not, is known to make sense. */
public final class Procedures {
  private final Source source;
  private final String noun;
  private final Map<String, Procedure> byName = new LinkedHashMap<>();

  /**
   * Takes procedures whose names differ.
   *
   * @throws InputException for recursion, an unknown procedure or a wrong number of arguments
   */
  public Procedures(Source source, List<Procedure> procedures) {
    this(source, procedures, "procedure");
  }

  /** The steps of a runtime, checked in the same way. */
  public static Procedures ofSteps(RuntimeCode runtime) {
    return new Procedures(runtime.source(), List.copyOf(runtime.steps().values()), "step");
  }

  private Procedures(Source source, List<Procedure> procedures, String noun) {
    this.source = source;
    this.noun = noun;
    for (Procedure procedure : procedures) {
      byName.put(procedure.name(), procedure);
    }
    Set<String> checked = new HashSet<>();
    for (Procedure procedure : procedures) {
      check(procedure, new ArrayList<>(), checked);
    }
  }

  /** The procedure that a call names, which takes as many arguments as the call has. */
  Procedure of(Formula.Call call) {
    Procedure procedure = byName.get(call.name());
    if (procedure == null) {
      List<String> known = new ArrayList<>(byName.keySet());
      known.addAll(
          List.of("load", "store", "cas", "swap", "fetch_add", "await", "assert", "while", "if"));
      throw error(
          call, "there is no " + noun + " " + call.name() + Spelling.hint(call.name(), known));
    }
    int wanted = procedure.parameters().size();
    if (call.arguments().size() != wanted) {
      throw error(
          call,
          call.name()
              + ", on line "
              + procedure.position().line()
              + ", takes "
              + wanted
              + (wanted == 1 ? " argument" : " arguments")
              + ", and this call has "
              + call.arguments().size());
    }
    return procedure;
  }

  private void check(Procedure procedure, List<String> callers, Set<String> checked) {
    if (!checked.add(procedure.name())) {
      return;
    }
    callers.add(procedure.name());
    for (Formula.Call call : procedure.mentions().calls()) {
      Procedure callee = of(call);
      int again = callers.indexOf(callee.name());
      if (again >= 0) {
        throw error(
            call,
            "a "
                + noun
                + " cannot call itself, since each call is expanded: "
                + String.join(" calls ", callers.subList(again, callers.size()))
                + " calls "
                + callee.name());
      } else if (callers.size() > Limits.NESTING) {
        throw error(call, "past the limit of " + Limits.NESTING + " levels of nesting");
      }
      check(callee, callers, checked);
    }
    callers.remove(callers.size() - 1);
  }

  private InputException error(Formula.Call call, String problem) {
    return source.error(call.origin().position(), problem);
  }
}
