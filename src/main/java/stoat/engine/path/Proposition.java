package stoat.engine.path;

import java.util.ArrayList;
import java.util.List;
import stoat.base.Value;
import stoat.engine.unroll.Values;
import stoat.program.Condition;
import stoat.program.Operator;
import stoat.program.Place;

/** A condition over numbered places, some of whose values may not be known yet. */
public final class Proposition {
  public static final int FALSE = 0;
  public static final int OPEN = 1;
  static final int TRUE = 2;

  private enum Form {
    EQUALS,
    SAME,
    /** The place is at most the operand. */
    AT_MOST,
    /** It is at least the operand. */
    AT_LEAST,
    /** It is less than the other place. */
    BELOW,
    /** It is at most the other place. */
    NOT_ABOVE,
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
    } else if (condition instanceof Condition.Ordered ordered) {
      return of(plan, ordered);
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
      case AT_MOST -> atMost(state[place], operand, false);
      case AT_LEAST -> atMost(operand, state[place], false);
      case BELOW, NOT_ABOVE -> atMost(state[place], state[(int) operand], form == Form.BELOW);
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
    boolean twoPlaces = form == Form.SAME || form == Form.BELOW || form == Form.NOT_ABOVE;
    return twoPlaces && Values.exists(state[place]) ? (int) operand : place;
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
    return a == b || isJunk(a, b) ? TRUE : FALSE;
  }

  private static int atMost(long a, long b, boolean strictly) {
    if (!Values.exists(a) || !Values.exists(b)) {
      return OPEN;
    }
    boolean holds = Values.isInteger(a) && Values.isInteger(b) && (strictly ? a < b : a <= b);
    return holds || isJunk(a, b) ? TRUE : FALSE;
  }

  /** Junk matches any value. */
  private static boolean isJunk(long a, long b) {
    return a == Values.HAVOC || b == Values.HAVOC;
  }

  private static Proposition of(Plan plan, Condition.Ordered ordered) {
    Operator operator = ordered.operator();
    boolean less = operator == Operator.LT || operator == Operator.LE;
    boolean strictly = operator == Operator.LT || operator == Operator.GT;
    int left = plan.number(ordered.left());
    if (ordered.right() != null) {
      int right = plan.number(ordered.right());
      return new Proposition(
          strictly ? Form.BELOW : Form.NOT_ABOVE, less ? left : right, less ? right : left);
    }
    long bound = Values.integer(ordered.bound());
    if (strictly && bound == (less ? Long.MIN_VALUE : Long.MAX_VALUE)) {
      return new Proposition(Form.OR, 0, 0);
    }
    long last = strictly ? Values.integer(bound + (less ? -1 : 1)) : bound;
    return new Proposition(less ? Form.AT_MOST : Form.AT_LEAST, left, last);
  }

  private static Proposition of(Plan plan, Form form, List<Condition> operands) {
    Proposition[] parts = new Proposition[operands.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = of(plan, operands.get(i));
    }
    return new Proposition(form, 0, 0, parts);
  }
}
