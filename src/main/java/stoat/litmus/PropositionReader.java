package stoat.litmus;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.InstructionSet;
import stoat.program.Condition;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Question;

/** Reads propositions. Tightest first: {@code ~}, {@code =>}, {@code /\}, {@code \/}. */
public final class PropositionReader {
  /** What becomes of a name that the test does not have, and of a constant as it is written. */
  public enum Mode {
    /** The test's own sections, where such a name is a warning. */
    FILE,
    /** A condition that is given apart from the file, where it is an error. */
    STRICT,
    /** Text that is only printed or compared; constants stay as they are. */
    VERBATIM
  }

  private final Cursor in;
  private final InstructionSet set;
  private final TypedPlaces places;
  private final Findings findings;
  private final Mode mode;
  private int depth;
  private boolean cut;

  PropositionReader(
      Cursor in, InstructionSet set, TypedPlaces places, Findings findings, Mode mode) {
    this.in = in;
    this.set = set;
    this.places = places;
    this.findings = findings;
    this.mode = mode;
  }

  /** Whether some constant so far was changed to fit the width of its place. */
  boolean hasCut() {
    return cut;
  }

  /** Reads a quantifier, if one comes next. */
  public Question.@Nullable Quantifier quantifier() {
    int start = in.mark();
    if ((in.accept("~") || in.acceptWord("not")) && in.acceptWord("exists")) {
      return Question.Quantifier.NOT_EXISTS;
    }
    in.reset(start);
    if (in.acceptWord("exists") || in.acceptWord("final")) {
      return Question.Quantifier.EXISTS;
    }
    return in.acceptWord("forall") ? Question.Quantifier.FORALL : null;
  }

  public Condition proposition() {
    List<Condition> operands = new ArrayList<>();
    do {
      operands.add(conjunction());
    } while (in.accept("\\/") || in.accept("||"));
    return operands.size() == 1 ? operands.get(0) : new Condition.Or(List.copyOf(operands));
  }

  private Condition conjunction() {
    List<Condition> operands = new ArrayList<>();
    do {
      operands.add(implication());
    } while (in.accept("/\\") || in.accept("&&"));
    return operands.size() == 1 ? operands.get(0) : new Condition.And(List.copyOf(operands));
  }

  private Condition implication() {
    Condition premise = unary();
    if (!in.accept("=>")) {
      return premise;
    }
    descend();
    Condition conclusion = implication();
    depth--;
    return new Condition.Implies(premise, conclusion);
  }

  private Condition unary() {
    descend();
    Condition condition;
    if (in.accept("~") || in.acceptWord("not")) {
      condition = new Condition.Not(unary());
    } else if (in.accept("(")) {
      condition = proposition();
      in.expect(")");
    } else {
      condition = atom();
    }
    depth--;
    return condition;
  }

  private void descend() {
    if (++depth > Limits.NESTING) {
      throw in.error(
          in.mark(),
          "this condition is nested more than " + Limits.NESTING + " deep, which is the limit");
    }
  }

  private Condition atom() {
    if (in.acceptWord("true")) {
      return new Condition.Truth(true);
    }
    if (in.acceptWord("false")) {
      return new Condition.Truth(false);
    }
    Place place = place();
    boolean negated = in.accept("!=") || in.accept("<>");
    if (!negated && !in.accept("==")) {
      in.expect("=");
    }
    boolean twoPlaces = in.accept("*") || in.peek() == '[' || Target.atRegister(in, set);
    int start = in.mark();
    Place other = twoPlaces ? place() : null;
    if (other != null && (place instanceof Place.Array || other instanceof Place.Array)) {
      throw in.error(start, "an array can be compared only with a list such as {1,2}");
    }
    Condition equals =
        other != null
            ? new Condition.Same(place, other)
            : new Condition.Equals(place, value(place));
    return negated ? new Condition.Not(equals) : equals;
  }

  /** Reads an entry of {@code locations}, which may have a type after it. */
  Place typedPlace() {
    Target target = Target.read(in, set);
    CType type = CType.readAfter(in);
    if (type != null) {
      places.declare(target, type);
    }
    return place(target);
  }

  /**
   * Reads what follows {@code observed}: states of atoms that each end with ';', between "and"s.
   */
  Condition observed() {
    List<Condition> states = new ArrayList<>();
    do {
      List<Condition> atoms = new ArrayList<>();
      while (!in.atEnd() && !in.copy().acceptWord("and") && !in.copy().acceptWord("with")) {
        atoms.add(atom());
        in.expect(";");
      }
      states.add(
          atoms.size() == 1
              ? atoms.get(0)
              : atoms.isEmpty() ? Condition.always() : new Condition.And(List.copyOf(atoms)));
    } while (in.acceptWord("and"));
    return states.size() == 1 ? states.get(0) : new Condition.Or(List.copyOf(states));
  }

  private Place place() {
    return place(Target.read(in, set));
  }

  private Place place(Target target) {
    String absence = places.absence(target);
    if (absence != null) {
      doubt(target.offset(), absence, ", so it is taken to be 0");
      if (target.register() == null && mode == Mode.FILE) {
        findings.locate(target.offset(), target.base());
      }
    }
    return places.of(target, in);
  }

  private Value value(Place place) {
    int start = in.mark();
    Value value = Target.readValue(in);
    int length = place instanceof Place.Array array ? array.length() : 0;
    if ((value instanceof Value.Array list ? list.elements().size() : 0) != length) {
      throw in.error(
          start,
          length == 0
              ? Cursor.quote(place.name()) + " is no array, so it has one value"
              : "expected " + length + " values in braces, one for each element");
    }
    if (value instanceof Value.Array list) {
      return new Value.Array(
          list.elements().stream().map(each -> scalar(place, each, start)).toList());
    }
    return scalar(place, value, start);
  }

  private Value scalar(Place place, Value written, int start) {
    Value value = places.resolve(written, in, start);
    if (Target.isLabel(written)) {
      // Two labels of one instruction are one value.
      String name = places.code.names().get(((Value.Int) value).value());
      return mode == Mode.STRICT || name == null ? value : new Value.Address(name);
    } else if (value instanceof Value.Address address) {
      String absence = places.absence(address.location());
      if (absence != null) {
        doubt(start, absence, ", so nothing holds its address");
        findings.locate(start, address.location());
      }
    } else if (value instanceof Value.Int number
        && !Exprs.fits(number.value(), place.width().bytes())) {
      doubt(
          start,
          place.name() + " has " + Byte.SIZE * place.width().bytes() + " bits",
          ", so it never equals this number");
    }
    Value shown = mode == Mode.VERBATIM ? value : TypedPlaces.asShown(place, value);
    cut |= !shown.equals(value);
    // herd7 echoes a condition with signed numbers, whatever the types.
    return shown instanceof Value.Int number ? new Value.Int(number.value()) : shown;
  }

  private void doubt(int offset, String problem, String consequence) {
    if (mode == Mode.STRICT) {
      throw in.error(offset, problem);
    }
    if (mode == Mode.FILE) {
      findings.warn(offset, problem + consequence);
    }
  }
}
