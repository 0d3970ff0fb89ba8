package stoat.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Condition;
import stoat.program.Operator;
import stoat.program.Place;
import stoat.program.Width;
import stoat.program.written.Formula;
import stoat.rewrite.OwnRegisters;

/** Reads conditions and lists of places. */
final class ConditionReader {
  private final Scanner in;
  private final @Nullable Places places;
  private final Definitions constants;

  /** One side of a comparison. */
  private record Side(@Nullable Place place, Value value) {}

  /** Without {@code places} only the syntax is checked, and the result is of no use. */
  ConditionReader(Scanner in, @Nullable Places places, Definitions constants) {
    this.in = in;
    this.places = places;
    this.constants = constants;
  }

  Condition condition() {
    Condition condition = disjunction(0);
    if (!in.atStatementEnd()) {
      throw in.expected("'/\\', '\\/' or the end of the condition");
    }
    return condition;
  }

  /**
   * If the whole condition is {@code x = v}, where v is not 0 and the program has nothing like x,
   * that x. It is false, so as a {@code forall} it cannot pass for a proof.
   */
  @Nullable Token falseOfStranger() {
    Token name = in.take();
    boolean stranger =
        name.type() == Token.Type.NAME
            && places != null
            && places.isStranger(name.text())
            && !constants.has(name.text())
            && OwnRegisters.truth(name.text()) == null;
    if (!stranger || !(in.accept("=") || in.accept("=="))) {
      return null;
    }
    Side right = side("an integer, an address such as &x, or a place");
    boolean differs = right.value() instanceof Value.Int number && number.value() != 0;
    return differs && in.atStatementEnd() ? name : null;
  }

  List<Place> placeList() {
    List<Place> list = new ArrayList<>();
    do {
      list.add(place());
    } while (in.acceptComma());
    return list;
  }

  private Condition disjunction(int depth) {
    List<Condition> operands = new ArrayList<>();
    do {
      operands.add(conjunction(depth));
    } while (in.acceptOnAnyLine("\\/") || in.acceptOnAnyLine("||"));
    return operands.size() == 1 ? operands.get(0) : new Condition.Or(List.copyOf(operands));
  }

  private Condition conjunction(int depth) {
    List<Condition> operands = new ArrayList<>();
    do {
      operands.add(atom(depth));
    } while (in.acceptOnAnyLine("/\\") || in.acceptOnAnyLine("&&"));
    return operands.size() == 1 ? operands.get(0) : new Condition.And(List.copyOf(operands));
  }

  private Condition atom(int depth) {
    in.skipLineEnds();
    Token first = in.peek();
    if (in.accept("~") || in.accept("!")) {
      return new Condition.Not(atom(in.nested(first, depth + 1)));
    }
    if (in.accept("(")) {
      Condition inner = disjunction(in.nested(first, depth + 1));
      if (!in.acceptOnAnyLine(")")) {
        throw in.expected("'/\\', '\\/' or ')'");
      }
      return inner;
    }
    Side left = side("THREAD:register or a location");
    Operator operator = in.peek().is("=") ? Operator.EQ : ExpressionReader.operator(in.peek());
    if (operator == null
        || !(operator.orders() || operator == Operator.EQ || operator == Operator.NE)) {
      throw in.expected("'=', '!=', '<', '<=', '>' or '>='");
    }
    Token symbol = in.take();
    Side right = side("an integer, an address such as &x, or a place");
    if (operator.orders()
        && (left.value() instanceof Value.Address || right.value() instanceof Value.Address)) {
      throw in.error(symbol, "addresses have no order; compare them with '=' or '!='");
    }
    return operator == Operator.NE
        ? new Condition.Not(compare(Operator.EQ, left, right))
        : compare(operator, left, right);
  }

  private static Condition compare(Operator operator, Side left, Side right) {
    Place first = left.place();
    Place second = right.place();
    if (first == null && second != null) {
      return compare(operator.mirrored(), right, left);
    } else if (first == null) {
      int order = left.value().compareTo(right.value());
      return new Condition.Truth(operator.apply(order, 0) != 0);
    } else if (operator == Operator.EQ) {
      return second == null
          ? new Condition.Equals(first, right.value())
          : new Condition.Same(first, second);
    }
    return new Condition.Ordered(first, operator, second, ((Value.Int) right.value()).value());
  }

  private Side side(String what) {
    Token first = in.peek();
    if (in.accept("&")) {
      Token name = in.name("a location after '&'");
      Place place = element(name);
      return new Side(
          null,
          new Value.Address(
              name.text(), place instanceof Place.Location start ? start.offset() : 0));
    }
    boolean word = first.type() == Token.Type.NAME || first.type() == Token.Type.NUMBER;
    if (!word && !first.is("-") && !first.is("(")) {
      throw in.expected(what);
    }
    if (word && isPlace()) {
      Place place = place();
      if (place instanceof Place.Array) {
        throw in.error(
            first,
            place.name() + " is an array; compare an element, as in " + place.name() + "[0]");
      }
      return new Side(place, new Value.Int(0));
    }
    // Anything that declares a location is refused as no constant, so these go nowhere.
    Formula formula = new ExpressionReader(in, new Declarations(in)).arithmetic();
    return new Side(
        null, new Value.Int(places == null ? 0 : constants.value(formula, first.position())));
  }

  /** Whether a place comes next, rather than an expression of integers and constants. */
  private boolean isPlace() {
    Token first = in.take();
    boolean register = in.peek().is(":");
    Operator next = ExpressionReader.operator(in.peek());
    in.rewind(first);
    if (register || first.type() == Token.Type.NUMBER) {
      return register;
    } else if (places == null) {
      // The constants are not all declared yet, so only what follows can tell.
      return next == null || next.orders() || next.acceptsAddresses();
    }
    return places.hasLocation(first.text())
        || !(constants.has(first.text()) || OwnRegisters.truth(first.text()) != null);
  }

  private Place place() {
    Token first =
        in.peek().type() == Token.Type.NUMBER
            ? in.take()
            : in.name("THREAD:register or a location");
    if (!in.accept(":")) {
      return element(first);
    }
    Token register = in.name("a register after ':'");
    return places == null ? location(register) : places.register(first, register);
  }

  /** A location, or with an index after its name one of its elements. */
  private Place element(Token name) {
    if (!in.accept("[")) {
      return location(name);
    }
    Token first = in.peek();
    Formula index = new ExpressionReader(in, new Declarations(in)).expression();
    in.expect("]", "after the index");
    return places == null
        ? location(name)
        : places.element(name, constants.value(index, first.position()));
  }

  private Place location(Token name) {
    return places == null ? new Place.Location(name.text(), Width.FULL) : places.location(name);
  }
}
