package stoat.reference;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** An expression, and the node that produced each of its registers. */
record Operand(Expr expr, Map<String, Event> producers) {
  /** The result of arithmetic that an address does not allow. */
  static final Value FAULT = new Value.Address("(fault)");

  static final Value JUNK = new Value.Junk();

  private static final Value ZERO = new Value.Int(0);

  static Operand of(Value value) {
    return new Operand(new Expr.Constant(value), Map.of());
  }

  static boolean isTrue(Value value) {
    return !value.equals(ZERO);
  }

  static boolean isLocation(Value value) {
    return value instanceof Value.Address && !value.equals(FAULT);
  }

  static Value cut(Value value, Width width) {
    return value instanceof Value.Int number ? new Value.Int(width.apply(number.value())) : value;
  }

  /** The value, given those of the nodes; null while one that it needs is unknown. */
  @Nullable Value value(@Nullable Value[] values) {
    return value(expr, values);
  }

  private @Nullable Value value(Expr part, @Nullable Value[] values) {
    if (part instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (part instanceof Expr.Register register) {
      Event producer = producers.get(register.name());
      // A Store produces only the status of a store-conditional that succeeded.
      return producer.kind == Kind.STORE ? ZERO : values[producer.id];
    }
    if (part instanceof Expr.Cast cast) {
      Value wide = value(cast.operand(), values);
      return wide == null ? null : cut(wide, cast.width());
    }
    Expr.Binary binary = (Expr.Binary) part;
    Value left = value(binary.left(), values);
    Value right = value(binary.right(), values);
    return left == null || right == null ? null : apply(binary.operator(), left, right);
  }

  private static Value apply(Operator operator, Value left, Value right) {
    if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return new Value.Int(operator.apply(a.value(), b.value()));
    }
    if (left.equals(JUNK) || right.equals(JUNK)) {
      return JUNK;
    }
    if (left.equals(FAULT) || right.equals(FAULT)) {
      return FAULT;
    }
    return switch (operator) {
      case EQ -> bit(left.equals(right));
      case NE -> bit(!left.equals(right));
      case AND_ALSO -> bit(isTrue(left) && isTrue(right));
      case OR_ELSE -> bit(isTrue(left) || isTrue(right));
      case ADD -> left.equals(ZERO) ? right : right.equals(ZERO) ? left : FAULT;
      case ADD_ADDRESS ->
          left instanceof Value.Address base && right instanceof Value.Int bytes
              ? new Value.Address(base.location(), base.offset() + bytes.value())
              : FAULT;
      default -> FAULT;
    };
  }

  private static Value bit(boolean holds) {
    return new Value.Int(holds ? 1 : 0);
  }
}
