package stoat.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Condition;
import stoat.program.Place;
import stoat.program.Width;

/** Reads conditions and lists of places. */
final class ConditionReader {
  private final Scanner in;
  private final @Nullable Places places;

  /** Without {@code places} only the syntax is checked, and the result is of no use. */
  ConditionReader(Scanner in, @Nullable Places places) {
    this.in = in;
    this.places = places;
  }

  Condition condition() {
    Condition condition = disjunction(0);
    if (!in.atStatementEnd()) {
      throw in.expected("'/\\', '\\/' or the end of the condition");
    }
    return condition;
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
    } while (in.acceptOnAnyLine("\\/"));
    return operands.size() == 1 ? operands.get(0) : new Condition.Or(List.copyOf(operands));
  }

  private Condition conjunction(int depth) {
    List<Condition> operands = new ArrayList<>();
    do {
      operands.add(atom(depth));
    } while (in.acceptOnAnyLine("/\\"));
    return operands.size() == 1 ? operands.get(0) : new Condition.And(List.copyOf(operands));
  }

  private Condition atom(int depth) {
    in.skipLineEnds();
    Token first = in.peek();
    if (in.accept("~")) {
      return new Condition.Not(atom(in.nested(first, depth + 1)));
    }
    if (in.accept("(")) {
      Condition inner = disjunction(in.nested(first, depth + 1));
      if (!in.acceptOnAnyLine(")")) {
        throw in.expected("'/\\', '\\/' or ')'");
      }
      return inner;
    }
    Place place = place();
    boolean differs = in.accept("!=");
    if (!differs && !in.accept("=")) {
      throw in.expected("'=' or '!='");
    }
    Condition equals = new Condition.Equals(place, value());
    return differs ? new Condition.Not(equals) : equals;
  }

  private Value value() {
    return in.accept("&")
        ? new Value.Address(location(in.name("a location after '&'")).name())
        : Literals.integer(in);
  }

  private Place place() {
    Token first =
        in.peek().type() == Token.Type.NUMBER
            ? in.take()
            : in.name("THREAD:register or a location");
    if (!in.accept(":")) {
      return location(first);
    }
    Token register = in.name("a register after ':'");
    return places == null ? location(register) : places.register(first, register);
  }

  private Place location(Token name) {
    return places == null ? new Place.Location(name.text(), Width.FULL) : places.location(name);
  }
}
