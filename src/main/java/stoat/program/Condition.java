package stoat.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;

/** A proposition about a final state. */
public sealed interface Condition {
  /** Always true or always false. */
  record Truth(boolean holds) implements Condition {}

  /** A place ends with a value. */
  record Equals(Place place, Value value) implements Condition {}

  /** Two places end with the same value. */
  record Same(Place left, Place right) implements Condition {}

  /**
   * A place ends with an integer that is less or greater than another. It fails for an address.
   *
   * @param right the place that ends with the other integer; if null, that is {@code bound}
   */
  record Ordered(Place left, Operator operator, @Nullable Place right, long bound)
      implements Condition {}

  /** Negation. */
  record Not(Condition operand) implements Condition {}

  /** Conjunction. */
  record And(List<Condition> operands) implements Condition {}

  /** Disjunction. */
  record Or(List<Condition> operands) implements Condition {}

  /** Implication. */
  record Implies(Condition premise, Condition conclusion) implements Condition {}

  /** The proposition that every state satisfies. */
  static Condition always() {
    return new Truth(true);
  }

  /** The places named, in written order, each once. */
  default List<Place> places() {
    Map<String, Place> places = new LinkedHashMap<>();
    collect(this, places);
    return List.copyOf(places.values());
  }

  private static void collect(Condition condition, Map<String, Place> into) {
    if (condition instanceof Equals equals) {
      into.putIfAbsent(equals.place().name(), equals.place());
    } else if (condition instanceof Same same) {
      into.putIfAbsent(same.left().name(), same.left());
      into.putIfAbsent(same.right().name(), same.right());
    } else if (condition instanceof Ordered ordered) {
      into.putIfAbsent(ordered.left().name(), ordered.left());
      if (ordered.right() != null) {
        into.putIfAbsent(ordered.right().name(), ordered.right());
      }
    } else if (condition instanceof Not not) {
      collect(not.operand(), into);
    } else if (condition instanceof Implies implies) {
      collect(implies.premise(), into);
      collect(implies.conclusion(), into);
    } else if (condition instanceof And and) {
      for (Condition operand : and.operands()) {
        collect(operand, into);
      }
    } else if (condition instanceof Or or) {
      for (Condition operand : or.operands()) {
        collect(operand, into);
      }
    }
  }
}
