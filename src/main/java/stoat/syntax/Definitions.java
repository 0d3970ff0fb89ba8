package stoat.syntax;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Position;
import stoat.base.Value;
import stoat.program.Limits;
import stoat.program.Operator;
import stoat.program.Source;
import stoat.program.written.Formula;
import stoat.rewrite.OwnRegisters;
import stoat.text.Spelling;

/** The constants of a file. One may be used before the line that declares it. */
final class Definitions {
  private final Source source;
  private final Map<String, Long> overrides;
  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Map<String, Long> values = new LinkedHashMap<>();
  private final Set<String> inHand = new HashSet<>();

  private record Declared(Position position, Formula value) {}

  /** A constant that the file declares takes its value from {@code overrides}, if it is there. */
  Definitions(Source source, Map<String, Long> overrides) {
    this.source = source;
    this.overrides = overrides;
  }

  /** The constants of a program that has been read. */
  static Definitions of(Source source, Map<String, Long> values) {
    Definitions definitions = new Definitions(source, Map.of());
    definitions.values.putAll(values);
    return definitions;
  }

  void declare(Token name, Formula value) {
    Declared first = declared.putIfAbsent(name.text(), new Declared(name.position(), value));
    if (first != null) {
      throw source.error(
          name.position(),
          "const " + name.text() + " is already given on line " + first.position().line());
    }
  }

  /** Every constant with its value. Call it once all are declared. */
  Map<String, Long> all() {
    for (Map.Entry<String, Declared> entry : declared.entrySet()) {
      Position position = entry.getValue().position();
      value(new Formula.Name(position, entry.getKey()), position);
    }
    return Collections.unmodifiableMap(values);
  }

  Set<String> names() {
    return Collections.unmodifiableSet(declared.keySet());
  }

  boolean has(String name) {
    return values.containsKey(name) || declared.containsKey(name);
  }

  /** Refuses a second meaning for a constant's name. */
  void forbid(String name, Position use, String meaning) {
    Declared constant = declared.get(name);
    if (constant != null) {
      throw source.error(
          use,
          name
              + " is a constant, from line "
              + constant.position().line()
              + ", and cannot be "
              + meaning);
    }
  }

  /** As {@link #value}, or the address of a location or of an element. */
  Value valueOrAddress(Formula formula, Position start) {
    if (formula instanceof Formula.Operation element
        && element.operator() == Operator.ADD_ADDRESS
        && element.left() instanceof Formula.AddressOf array) {
      return new Value.Address(array.location(), value(element.right(), start));
    }
    return formula instanceof Formula.AddressOf address
        ? new Value.Address(address.location())
        : new Value.Int(value(formula, start));
  }

  /** The value of an expression of integers and constants, which starts at {@code start}. */
  long value(Formula formula, Position start) {
    return value(formula, start, 0);
  }

  private long value(Formula formula, Position start, int depth) {
    if (formula instanceof Formula.Literal literal) {
      return literal.value();
    } else if (formula instanceof Formula.Name name) {
      return named(name, depth);
    } else if (formula instanceof Formula.Operation operation) {
      Operator operator = operation.operator();
      long left = value(operation.left(), start, depth + 1);
      long right = value(operation.right(), start, depth + 1);
      if (operator.divides() && right == 0) {
        throw source.error(operation.position(), "this divides by zero");
      }
      return operator.apply(left, right);
    }
    throw source.error(start, "expected only integers and constants here");
  }

  private long named(Formula.Name name, int depth) {
    Long value = values.get(name.text());
    Declared constant = declared.get(name.text());
    if (value == null && constant != null) {
      if (!inHand.add(name.text())) {
        throw source.error(name.position(), "const " + name.text() + " depends on itself");
      } else if (depth > Limits.NESTING) {
        throw source.error(
            name.position(), "past the limit of " + Limits.NESTING + " levels of nesting");
      }
      long own = value(constant.value(), constant.position(), depth + 1);
      value = overrides.getOrDefault(name.text(), own);
      values.put(name.text(), value);
    }
    value = value == null ? OwnRegisters.truth(name.text()) : value;
    if (value == null) {
      List<String> known = List.copyOf(declared.isEmpty() ? values.keySet() : declared.keySet());
      throw source.error(
          name.position(), "there is no const " + name.text() + Spelling.hint(name.text(), known));
    }
    return value;
  }
}
