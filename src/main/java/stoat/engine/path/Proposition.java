package stoat.engine.path;

import java.util.ArrayList;
import java.util.List;
import stoat.base.Value;
import stoat.engine.unroll.Values;
import stoat.program.Condition;
import stoat.program.Place;

/** A condition over numbered places, some of whose values may not be known yet. */
public final class Proposition {
  public static final int FALSE = 0;
  public static final int OPEN = 1;
  static final int TRUE = 2;

  private enum Form {
    EQUALS,
    SAME,
    NOT,
    AND,
    OR
  }

  private final Form form;
  private final int place;

  /** The value to equal, or the other place. */
  private final long operand;

  private final Proposition[] parts;

  private Proposition(Form form, int place, long operand, Proposition... parts) {
    this.form = form;
    this.place = place;
    this.operand = operand;
    this.parts = parts;
  }

  public static Proposition of(Plan plan, Condition condition) {
    if (condition instanceof Condition.Equals equals
        && equals.place() instanceof Place.Array array) {
      List<Condition> each = new ArrayList<>();
      for (Value element : ((Value.Array) equals.value()).elements()) {
        each.add(new Condition.Equals(array.element(each.size()), element));
      }
      return of(plan, Form.AND, each);
    } else if (condition instanceof Condition.Equals equals) {
      return new Proposition(
          Form.EQUALS, plan.number(equals.place()), plan.memory.encode(equals.value()));
    } else if (condition instanceof Condition.Same same) {
      return new Proposition(Form.SAME, plan.number(same.left()), plan.number(same.right()));
    } else if (condition instanceof Condition.Not not) {
      return new Proposition(Form.NOT, 0, 0, of(plan, not.operand()));
    } else if (condition instanceof Condition.And and) {
      return of(plan, Form.AND, and.operands());
    } else if (condition instanceof Condition.Or or) {
      return of(plan, Form.OR, or.operands());
    } else if (condition instanceof Condition.Implies implies) {
      return of(plan, Form.OR, List.of(new Condition.Not(implies.premise()), implies.conclusion()));
    }
    return of(plan, ((Condition.Truth) condition).holds() ? Form.AND : Form.OR, List.of());
  }

  public boolean holds(long[] state) {
    return truth(state) == TRUE;
  }

  public int truth(long[] state) {
    return switch (form) {
      case EQUALS -> compare(state[place], operand);
      case SAME -> compare(state[place], state[(int) operand]);
      case NOT -> TRUE - parts[0].truth(state);
      case AND, OR -> combine(state, form == Form.AND ? FALSE : TRUE);
    };
  }

  /** A place whose value would help to decide an open proposition. */
  public int openPlace(long[] state) {
    for (Proposition part : parts) {
      if (part.truth(state) == OPEN) {
        return part.openPlace(state);
      }
    }
    return form == Form.SAME && Values.exists(state[place]) ? (int) operand : place;
  }

  private int combine(long[] state, int decisive) {
    int truth = TRUE - decisive;
    for (Proposition part : parts) {
      int next = part.truth(state);
      if (next == decisive) {
        return decisive;
      }
      truth = next == OPEN ? OPEN : truth;
    }
    return truth;
  }

  private static int compare(long a, long b) {
    if (!Values.exists(a) || !Values.exists(b)) {
      return OPEN;
    }
    return a == b ? TRUE : FALSE;
  }

  private static Proposition of(Plan plan, Form form, List<Condition> operands) {
    Proposition[] parts = new Proposition[operands.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = of(plan, operands.get(i));
    }
    return new Proposition(form, 0, 0, parts);
  }
}
