package stoat.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Registers;
import stoat.program.Width;
import stoat.program.written.Formula;
import stoat.program.written.Verb;

/** Reads expressions, by precedence climbing, with the accesses and calls in them. */
final class ExpressionReader {

  /** The types of a sized access. */
  static final Map<String, Width> TYPES =
      Map.of(
          "u8",
          Width.U8,
          "i8",
          Width.S8,
          "u16",
          Width.U16,
          "i16",
          Width.S16,
          "u32",
          Width.U32,
          "i32",
          Width.S32,
          "u64",
          Width.FULL,
          "i64",
          Width.FULL);

  private static final long FARTHEST = 1 << 29;
  private static final String OPERAND = "a number, a register or an address";
  private static final Formula ZERO = new Formula.Literal(0);

  /** Accesses nest, and each keeps its text, so a long one is abridged. */
  private static final int LONGEST_TEXT = 120;

  private final Scanner in;
  private final Declarations names;
  private int brackets;

  /** The height of the expression that was read last. */
  private int height;

  ExpressionReader(Scanner in, Declarations names) {
    this.in = in;
    this.names = names;
  }

  Formula expression() {
    return binary(0, 0);
  }

  /** An expression that stops at a comparison, as one side of it must. */
  Formula arithmetic() {
    return binary(precedence(Operator.SHIFT_LEFT), 0);
  }

  /** {@code (EXPR)} after {@code if} or {@code while}. */
  Formula test(String keyword) {
    in.expect("(", "after " + keyword);
    return enclosed(")", 0);
  }

  /** An access in either spelling, as a whole statement or the whole right side of one. */
  Formula.Access access(Verb verb) {
    return access(verb, 0);
  }

  /** The verb of the access that starts at this word, which may have been taken; or null. */
  @Nullable Verb verbAt(Token word) {
    Verb verb = Verb.unreserved(word.keyword());
    if (verb == null) {
      return Verb.of(word.keyword());
    }
    Token here = in.peek();
    in.rewind(word);
    in.take();
    Token after = in.peek();
    in.rewind(here);
    boolean isAccess =
        after.is(".")
            || after.type() == Token.Type.NAME
            || (after.is("[") && !names.inRuntime())
            || (after.is("(") && !names.inRuntime() && !in.declares("proc", word.text()));
    if (isAccess && names.inRuntime()) {
      throw in.error(word, "verify takes no pairs; write this step with cas");
    }
    return isAccess ? verb : null;
  }

  /** Whether the access that starts at the next word is spelt as a call. */
  boolean atCallForm() {
    Token verb = in.take();
    while (in.accept(".")) {
      in.name("a tag after '.'");
    }
    boolean call = in.peek().is("(");
    in.rewind(verb);
    return call;
  }

  /** The arguments after the name of a procedure. */
  Formula.Call call(Token name) {
    return call(name, 0);
  }

  /** Reads {@code .tag.tag} for nodes of the given kinds. */
  Set<String> tags(Kind... kinds) {
    if (!in.peek().is(".")) {
      return Set.of();
    }
    Set<String> tags = new TreeSet<>();
    while (in.accept(".")) {
      Token tag = in.name("a tag after '.'");
      if (tags.add(tag.keyword())) {
        for (Kind kind : kinds) {
          names.tag(tag, kind);
        }
      }
    }
    return Collections.unmodifiableSet(tags);
  }

  private Formula.Access access(Verb verb, int depth) {
    Token word = in.take();
    Set<String> tags =
        switch (verb) {
          case LOAD, LOAD_LINKED -> tags(Kind.LOAD);
          case STORE, STORE_CONDITIONAL -> tags(Kind.STORE);
          default -> tags(Kind.LOAD, Kind.STORE);
        };
    boolean call = in.accept("(");
    brackets += call ? 1 : 0;
    Width width = type();
    Formula address = place(width, depth);
    List<Formula> operands = new ArrayList<>();
    for (String what : verb.operands()) {
      in.expect(",", "and " + what);
      skipLineEndsInBrackets();
      operands.add(binary(0, depth));
    }
    if (call) {
      brackets--;
      in.expect(")", "to end the " + verb);
    }
    return new Formula.Access(origin(word), verb, tags, width, address, List.copyOf(operands));
  }

  /** The word is a type only before a place, so it can still name a scalar or a register. */
  private Width type() {
    skipLineEndsInBrackets();
    Token word = in.peek();
    Width width = TYPES.get(word.keyword());
    if (width != null && !names.inRuntime()) {
      in.take();
      if (in.peek().type() == Token.Type.NAME || in.peek().is("[")) {
        return width;
      }
      in.rewind(word);
    }
    return Width.FULL;
  }

  /** {@code x}, {@code a[EXPR]} or {@code [EXPR]}. */
  private Formula place(Width width, int depth) {
    skipLineEndsInBrackets();
    if (names.inRuntime() && in.peek().is("[")) {
      throw in.error(in.peek(), "a step names what it accesses, and cannot compute an address");
    }
    Formula place =
        in.accept("[") ? enclosed("]", depth) : location("a location or '[address]'", width, depth);
    skipLineEndsInBrackets();
    return place;
  }

  private Formula location(String what, Width width, int depth) {
    Token name = in.name(what);
    names.use(name);
    Formula start = new Formula.AddressOf(name.position(), name.text(), index());
    Token bracket = in.peek();
    if (!in.accept("[")) {
      return start;
    }
    Formula index = enclosed("]", in.nested(bracket, depth + 1));
    // An index so large that its product would wrap around must stay out of bounds.
    Position at = bracket.position();
    index = new Formula.Operation(at, Operator.MIN, index, new Formula.Literal(FARTHEST));
    index = new Formula.Operation(at, Operator.MAX, index, new Formula.Literal(-FARTHEST));
    index = new Formula.Operation(at, Operator.MUL, index, new Formula.Literal(width.bytes()));
    height = in.nested(bracket, height(index) + 1);
    return new Formula.Operation(at, Operator.ADD_ADDRESS, start, index);
  }

  /** The register or constant that starts with {@code first}, which has been taken. */
  Formula.Name name(Token first) {
    return new Formula.Name(first.position(), first.text(), index());
  }

  /** In a runtime, the {@code [x]} after a name. It does not nest. */
  private @Nullable Formula index() {
    if (!names.inRuntime() || !in.accept("[")) {
      return null;
    }
    return new ExpressionReader(in, new Declarations(in)).enclosed("]", 0);
  }

  private Formula.Call call(Token name, int depth) {
    in.expect("(", "after the procedure's name");
    brackets++;
    in.skipLineEnds();
    List<Formula> arguments = new ArrayList<>();
    if (!in.peek().is(")")) {
      do {
        arguments.add(binary(0, depth));
      } while (in.acceptComma());
    }
    brackets--;
    if (!in.accept(")")) {
      throw in.expected("an operator, ',' or ')'");
    }
    return new Formula.Call(origin(name), name.text(), List.copyOf(arguments));
  }

  private Origin origin(Token first) {
    return new Origin(first.position(), null, in.textFrom(first, LONGEST_TEXT));
  }

  private void skipLineEndsInBrackets() {
    if (brackets > 0) {
      in.skipLineEnds();
    }
  }

  private Formula enclosed(String closing, int depth) {
    brackets++;
    in.skipLineEnds();
    Formula inner = binary(0, depth);
    brackets--;
    if (!in.accept(closing)) {
      throw in.expected(
          "an operator or '" + closing + "'", in.peek().is("=") ? "; compare with '=='" : "");
    }
    return inner;
  }

  private Formula binary(int weakest, int depth) {
    Formula left = unary(depth);
    while (true) {
      skipLineEndsInBrackets();
      Operator operator = operator(in.peek());
      if (operator == null || precedence(operator) < weakest) {
        return left;
      }
      Token symbol = in.take();
      in.skipLineEnds();
      int leftHeight = height;
      Formula right = binary(precedence(operator) + 1, in.nested(symbol, depth + 1));
      height = in.nested(symbol, Math.max(leftHeight, height) + 1);
      left = new Formula.Operation(symbol.position(), operator, left, right);
    }
  }

  private Formula unary(int depth) {
    Token first = in.peek();
    if (in.accept("(")) {
      return enclosed(")", in.nested(first, depth + 1));
    }
    boolean minus = in.accept("-");
    height = 0;
    if (in.peek().type() == Token.Type.NUMBER) {
      return new Formula.Literal(Literals.number(in, minus));
    }
    if (minus || in.accept("!") || in.accept("~")) {
      Formula operand = unary(in.nested(first, depth + 1));
      height = in.nested(first, height + 1);
      if (minus) {
        return new Formula.Operation(first.position(), Operator.SUB, ZERO, operand);
      }
      return first.is("!")
          ? new Formula.Operation(first.position(), Operator.EQ, operand, ZERO)
          : new Formula.Operation(first.position(), Operator.XOR, operand, new Formula.Literal(-1));
    }
    return in.accept("&") ? location("a location after '&'", Width.FULL, depth) : named(depth);
  }

  /** A register, a constant, an access or a call. */
  private Formula named(int depth) {
    Token first = in.peek();
    Verb verb = verbAt(first);
    Formula effect;
    if (verb != null && verb != Verb.STORE) {
      if (!atCallForm()) {
        throw in.expected(OPERAND, "; inside an expression it is written " + verb + "(...)");
      }
      effect = access(verb, in.nested(first, depth + 1));
    } else if (Registers.KEYWORDS.contains(first.keyword())) {
      throw in.expected(OPERAND, "; that needs a statement of its own");
    } else {
      in.name(OPERAND);
      if (!in.peek().is("(")) {
        return name(first);
      }
      effect = call(first, in.nested(first, depth + 1));
    }
    height = in.nested(first, height(effect));
    return effect;
  }

  private static int height(Formula formula) {
    int height = 0;
    for (Formula part : formula.parts()) {
      height = Math.max(height, 1 + height(part));
    }
    return height;
  }

  static @Nullable Operator operator(Token token) {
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
      case "<<" -> Operator.SHIFT_LEFT;
      case ">>" -> Operator.SHIFT_RIGHT;
      case "+" -> Operator.ADD;
      case "-" -> Operator.SUB;
      case "*" -> Operator.MUL;
      case "/" -> Operator.DIV;
      case "%" -> Operator.REM;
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
      case SHIFT_LEFT, SHIFT_RIGHT -> 7;
      case ADD, SUB -> 8;
      default -> 9;
    };
  }
}
