package stoat.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Operator;

/** Reads the expressions of one thread, by precedence climbing. */
final class ExpressionReader {
  /** The words that start or continue a statement, and so cannot name a register. */
  static final List<String> KEYWORDS =
      List.of(
          "load",
          "store",
          "fence",
          "if",
          "else",
          "while",
          "assume",
          "atomic",
          "abort",
          "cas",
          "swap",
          "fetch_add");

  private static final Expr ZERO = Expr.of(0);

  private final Scanner in;
  private final Declarations names;
  private final Declarations.Registers registers;
  private int brackets;

  /** The height of the expression that was read last. */
  private int height;

  ExpressionReader(Scanner in, Declarations names, Declarations.Registers registers) {
    this.in = in;
    this.names = names;
    this.registers = registers;
  }

  Expr expression() {
    return binary(0, 0);
  }

  /** {@code (EXPR)} after {@code if} or {@code while}. */
  Expr test(String keyword) {
    in.expect("(", "after " + keyword);
    return enclosed(")", 0);
  }

  /** {@code x} or {@code [EXPR]}. */
  Expr address() {
    return in.accept("[")
        ? enclosed("]", 0)
        : new Expr.Constant(names.address("a location or '[address]'"));
  }

  private Expr enclosed(String closing, int depth) {
    brackets++;
    in.skipLineEnds();
    Expr inner = binary(0, depth);
    brackets--;
    if (!in.accept(closing)) {
      throw in.expected(
          "an operator or '" + closing + "'", in.peek().is("=") ? "; compare with '=='" : "");
    }
    return inner;
  }

  private Expr binary(int weakest, int depth) {
    Expr left = unary(depth);
    while (true) {
      if (brackets > 0) {
        in.skipLineEnds();
      }
      Operator operator = operator(in.peek());
      if (operator == null || precedence(operator) < weakest) {
        return left;
      }
      Token symbol = in.take();
      in.skipLineEnds();
      int leftHeight = height;
      Expr right = binary(precedence(operator) + 1, in.nested(symbol, depth + 1));
      height = in.nested(symbol, Math.max(leftHeight, height) + 1);
      left = new Expr.Binary(operator, left, right);
    }
  }

  private Expr unary(int depth) {
    Token first = in.peek();
    if (in.accept("(")) {
      return enclosed(")", in.nested(first, depth + 1));
    }
    boolean minus = in.accept("-");
    height = 0;
    if (in.peek().type() == Token.Type.NUMBER) {
      return Expr.of(Literals.number(in, minus));
    }
    if (minus || in.accept("!")) {
      Expr operand = unary(in.nested(first, depth + 1));
      height = in.nested(first, height + 1);
      return minus
          ? new Expr.Binary(Operator.SUB, ZERO, operand)
          : new Expr.Binary(Operator.EQ, operand, ZERO);
    }
    if (in.accept("&")) {
      return new Expr.Constant(names.address("a location after '&'"));
    }
    if (KEYWORDS.contains(first.keyword())) {
      throw in.expected(
          "a number, a register or an address", "; that needs a statement of its own");
    }
    Token register = in.name("a number, a register or an address");
    registers.read().putIfAbsent(register.text(), register);
    return new Expr.Register(register.text());
  }

  private static @Nullable Operator operator(Token token) {
    return switch (token.text()) {
      case "||" -> Operator.OR_ELSE;
      case "&&" -> Operator.AND_ALSO;
      case "|" -> Operator.OR;
      case "^" -> Operator.XOR;
      case "&" -> Operator.AND;
      case "==" -> Operator.EQ;
      case "!=" -> Operator.NE;
      case "<" -> Operator.LT;
      case "<=" -> Operator.LE;
      case ">" -> Operator.GT;
      case ">=" -> Operator.GE;
      case "+" -> Operator.ADD;
      case "-" -> Operator.SUB;
      case "*" -> Operator.MUL;
      default -> null;
    };
  }

  private static int precedence(Operator operator) {
    return switch (operator) {
      case OR_ELSE -> 0;
      case AND_ALSO -> 1;
      case OR -> 2;
      case XOR -> 3;
      case AND -> 4;
      case EQ, NE -> 5;
      case LT, LE, GT, GE -> 6;
      case ADD, SUB -> 7;
      default -> 8;
    };
  }
}
