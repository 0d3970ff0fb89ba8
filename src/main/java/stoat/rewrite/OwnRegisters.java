package stoat.rewrite;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.written.Formula;
import stoat.program.written.Procedure;

/** The scoping of a {@code .stoat} file: arguments are values, and registers are a call's own. */
public final class OwnRegisters implements Scoping {
  /** The name of a replicated thread's number. */
  public static final String ID = "id";

  private final Procedure code;
  private final Map<String, Long> constants;
  private final @Nullable Integer id;
  private final String ending;

  /** The parameters that stand for their argument, and the names already looked up. */
  private final Map<String, Expr> values = new HashMap<>();

  /** For the thread itself. {@code id} is its number, if it is one of several. */
  public OwnRegisters(Procedure thread, Map<String, Long> constants, @Nullable Integer id) {
    this(thread, constants, id, "");
  }

  private OwnRegisters(
      Procedure code, Map<String, Long> constants, @Nullable Integer id, String ending) {
    this.code = code;
    this.constants = constants;
    this.id = id;
    this.ending = ending;
  }

  /** 1 for {@code true} and 0 for {@code false}, in any letter case. */
  public static @Nullable Long truth(String name) {
    if (name.equalsIgnoreCase("true")) {
      return 1L;
    }
    return name.equalsIgnoreCase("false") ? Long.valueOf(0) : null;
  }

  @Override
  public Expr read(Formula.Name name) {
    Expr value = values.get(name.text());
    if (value == null) {
      Long constant = isAssigned(name.text()) ? null : constant(name.text());
      value = constant == null ? new Expr.Register(assigned(name)) : Expr.of(constant);
      values.put(name.text(), value);
    }
    return value;
  }

  @Override
  public String assigned(Formula.Name name) {
    return ending.isEmpty() ? name.text() : name.text().concat(ending);
  }

  @Override
  public Expr address(Formula.AddressOf location) {
    return Expr.addressOf(location.location());
  }

  @Override
  public Scoping enter(Procedure procedure, List<Formula> arguments, Caller caller) {
    OwnRegisters inside = new OwnRegisters(procedure, constants, id, caller.uniqueEnding());
    for (int i = 0; i < arguments.size(); i++) {
      Formula.Name parameter = procedure.parameters().get(i);
      Expr value = caller.evaluate(arguments.get(i));
      // The call cannot assign the caller's registers, so one of them needs no copy.
      if (value instanceof Expr.Binary || inside.isAssigned(parameter.text())) {
        String register = inside.assigned(parameter);
        caller.assign(register, value);
        value = new Expr.Register(register);
      }
      inside.values.put(parameter.text(), value);
    }
    if (caller.repeats()) {
      inside.clear(caller);
    }
    return inside;
  }

  /** Each call starts with registers that are 0, whatever the one before it left in them. */
  private void clear(Caller caller) {
    for (String name : code.mentions().readEarly()) {
      if (isAssigned(name) && !values.containsKey(name)) {
        caller.assign(name.concat(ending), Expr.of(0));
      }
    }
  }

  private boolean isAssigned(String name) {
    return code.mentions().assigned().containsKey(name);
  }

  private @Nullable Long constant(String name) {
    if (constants.containsKey(name)) {
      return constants.get(name);
    }
    return id != null && name.equals(ID) ? Long.valueOf(id) : truth(name);
  }
}
