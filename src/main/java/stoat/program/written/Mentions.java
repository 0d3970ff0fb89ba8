package stoat.program.written;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Position;

/** The names that a block of code uses, each where it first does so. Calls are not followed. */
public final class Mentions {
  private final Map<String, Position> read = new LinkedHashMap<>();
  private final Map<String, Position> assigned = new LinkedHashMap<>();
  private final Map<String, Position> computed = new LinkedHashMap<>();
  private final Map<String, Position> accessed = new LinkedHashMap<>();
  private final Set<String> readEarly = new LinkedHashSet<>();
  private final List<Formula.Call> calls = new ArrayList<>();
  private boolean returnsValue;

  /** The registers that every path to the statement in hand has assigned. */
  private final Set<String> certain = new HashSet<>();

  public Mentions(List<Stmt> body) {
    block(body);
  }

  public Map<String, Position> read() {
    return Collections.unmodifiableMap(read);
  }

  public Map<String, Position> assigned() {
    return Collections.unmodifiableMap(assigned);
  }

  /** The registers that are assigned anything but the location of the same name. */
  public Map<String, Position> computed() {
    return Collections.unmodifiableMap(computed);
  }

  /** The locations that an access names. */
  public Map<String, Position> accessed() {
    return Collections.unmodifiableMap(accessed);
  }

  /** The names that some path may read before it has assigned them. */
  public Set<String> readEarly() {
    return Collections.unmodifiableSet(readEarly);
  }

  public List<Formula.Call> calls() {
    return Collections.unmodifiableList(calls);
  }

  /** Whether some {@code return} has a value. */
  public boolean returnsValue() {
    return returnsValue;
  }

  private void block(List<Stmt> block) {
    List<String> added = new ArrayList<>();
    for (Stmt statement : block) {
      Formula formula = statement.formula();
      if (formula != null) {
        formula(formula);
        returnsValue |= statement instanceof Stmt.Return;
      }
      if (statement instanceof Stmt.Assign assign) {
        assignment(assign);
        if (certain.add(assign.target().text())) {
          added.add(assign.target().text());
        }
      }
      for (List<Stmt> inner : statement.blocks()) {
        block(inner);
      }
    }
    for (String register : added) {
      certain.remove(register);
    }
  }

  private void assignment(Stmt.Assign assign) {
    Formula.Name target = assign.target();
    assigned.putIfAbsent(target.text(), target.position());
    if (!(assign.formula() instanceof Formula.Access access
        && access.address() instanceof Formula.AddressOf named
        && named.location().equals(target.text()))) {
      computed.putIfAbsent(target.text(), target.position());
    }
  }

  private void formula(Formula formula) {
    if (formula instanceof Formula.Name name) {
      read.putIfAbsent(name.text(), name.position());
      if (!certain.contains(name.text())) {
        readEarly.add(name.text());
      }
    } else if (formula instanceof Formula.Call call) {
      calls.add(call);
    } else if (formula instanceof Formula.Access access
        && access.address() instanceof Formula.AddressOf named) {
      accessed.putIfAbsent(named.location(), named.position());
    }
    for (Formula part : formula.parts()) {
      formula(part);
    }
  }
}
