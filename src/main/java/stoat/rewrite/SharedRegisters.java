package stoat.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Origin;
import stoat.program.written.Formula;
import stoat.program.written.Procedure;
import stoat.program.written.RuntimeCode;
import stoat.program.written.Stmt;

/**
 * The scoping of a runtime's steps: an argument is put in for its parameter, and all the steps of a
 * thread share their registers.
 */
final class SharedRegisters implements Scoping {
  private final Weaving weaving;
  private final RuntimeCode runtime;
  private final List<Meaning> arguments;
  private final Map<String, Meaning> variables;

  /**
   * What a parameter or the variable of a loop stands for.
   *
   * @param address how to access it, if it is memory
   * @param location its name, if it is a location of the client
   */
  record Meaning(Expr value, @Nullable Expr address, @Nullable String location) {
    static Meaning of(Expr value) {
      return new Meaning(value, null, null);
    }

    static Meaning location(String name, Expr address) {
      return new Meaning(Expr.addressOf(name), address, name);
    }
  }

  SharedRegisters(Weaving weaving, List<Meaning> arguments, Map<String, Meaning> variables) {
    this.weaving = weaving;
    this.runtime = weaving.runtime();
    this.arguments = arguments;
    this.variables = variables;
  }

  @Override
  public Expr read(Formula.Name name) {
    Meaning meaning = bound(name.text(), name.position());
    if (meaning != null) {
      return meaning.value();
    }
    Long constant = weaving.given(name.text());
    constant = constant == null ? runtime.constants().get(name.text()) : constant;
    constant = constant == null ? OwnRegisters.truth(name.text()) : constant;
    return constant == null ? new Expr.Register(assigned(name)) : Expr.of(constant);
  }

  @Override
  public String assigned(Formula.Name name) {
    Meaning meaning = bound(name.text(), name.position());
    if (meaning == null) {
      Formula index = name.index();
      return Weaving.register(
          index == null ? name.text() : name.text() + "[" + key(index, name.position()) + "]");
    } else if (meaning.value() instanceof Expr.Register register) {
      return register.name();
    }
    throw error(name.position(), name.text() + " is assigned, so its argument must be a register");
  }

  @Override
  public Expr address(Formula.AddressOf place) {
    Meaning meaning = bound(place.location(), place.position());
    if (meaning == null) {
      return shared(place.location(), place.index(), place.position());
    } else if (meaning.address() == null) {
      throw error(place.position(), place.location() + " stands for a value here, not for memory");
    }
    return meaning.address();
  }

  @Override
  public Scoping enter(Procedure step, List<Formula> written, Caller caller) {
    List<Meaning> meanings = new ArrayList<>();
    for (Formula argument : written) {
      Meaning meaning = argument instanceof Formula.Name name ? named(name) : null;
      Expr value = meaning == null ? caller.evaluate(argument) : meaning.value();
      // Arguments that each use a parameter twice would double at every call.
      weaving.spend(size(value));
      if (meaning == null) {
        meaning = new Meaning(value, argument instanceof Formula.AddressOf ? value : null, null);
      }
      meanings.add(meaning);
    }
    return new SharedRegisters(weaving, meanings, Map.of());
  }

  @Override
  public List<Scoping> copies(Stmt.Each each) {
    List<Scoping> copies = new ArrayList<>();
    int count = each.overThreads() ? weaving.threads() : weaving.locations().size();
    for (int i = 0; i < count; i++) {
      String location = each.overThreads() ? null : weaving.locations().get(i);
      Map<String, Meaning> inner = new HashMap<>(variables);
      inner.put(
          each.variable().text(),
          location == null
              ? Meaning.of(Expr.of(i + 1L))
              : Meaning.location(location, Expr.addressOf(location)));
      copies.add(new SharedRegisters(weaving, arguments, inner));
    }
    return copies;
  }

  @Override
  public void fail(Origin origin) {
    weaving.fail(origin);
  }

  private @Nullable Meaning bound(String name, Position use) {
    Meaning variable = variables.get(name);
    if (variable != null) {
      return variable;
    }
    int parameter = runtime.parameter(name, use);
    return parameter < 0 ? null : arguments.get(parameter);
  }

  /** What an argument that is a name stands for, unless that is just its value. */
  private @Nullable Meaning named(Formula.Name name) {
    Meaning meaning = bound(name.text(), name.position());
    RuntimeCode.Shared shape = runtime.shared().get(name.text());
    if (meaning != null
        || shape == null
        || (shape == RuntimeCode.Shared.WORD) != (name.index() == null)) {
      return meaning;
    }
    Expr address = shared(name.text(), name.index(), name.position());
    return new Meaning(address, address, null);
  }

  private Expr shared(String name, @Nullable Formula index, Position position) {
    if (index == null) {
      // The client may have a location of that name.
      return Expr.addressOf(weaving.locations().contains(name) ? name + "'" : name);
    }
    String key = key(index, position);
    boolean isLocation = location(index) != null;
    if (runtime.shared().get(name) == RuntimeCode.Shared.PER_LOCATION) {
      if (!isLocation) {
        throw error(position, name + " has a word for each location, and this index is " + key);
      }
    } else if (isLocation || Long.parseLong(key) < 1 || Long.parseLong(key) > weaving.threads()) {
      throw error(
          position,
          name
              + " has a word for each thread, from 1 to "
              + weaving.threads()
              + ", and this index is "
              + key);
    }
    return Expr.addressOf(name + "[" + key + "]");
  }

  private String key(Formula index, Position position) {
    String location = location(index);
    return location != null ? location : Long.toString(number(index, position));
  }

  private @Nullable String location(Formula index) {
    Meaning meaning =
        index instanceof Formula.Name name ? bound(name.text(), name.position()) : null;
    return meaning == null ? null : meaning.location();
  }

  private long number(Formula index, Position position) {
    if (constant(expr(index)) instanceof Value.Int number) {
      return number.value();
    }
    throw error(position, "this index is no location, and no number that is known before the run");
  }

  /** The reader lets an index have only integers, names and operators. */
  private Expr expr(Formula index) {
    if (index instanceof Formula.Operation operation) {
      return new Expr.Binary(operation.operator(), expr(operation.left()), expr(operation.right()));
    }
    return index instanceof Formula.Name name
        ? read(name)
        : Expr.of(((Formula.Literal) index).value());
  }

  private static @Nullable Value constant(Expr expr) {
    return Folding.fold(expr, register -> null) instanceof Expr.Constant known
        ? known.value()
        : null;
  }

  private static int size(Expr expr) {
    return expr instanceof Expr.Binary binary ? 1 + size(binary.left()) + size(binary.right()) : 1;
  }

  private InputException error(Position position, String problem) {
    return weaving.error(position, problem);
  }
}
