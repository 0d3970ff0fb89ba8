package stoat.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.program.Operator;
import stoat.program.written.Formula;
import stoat.program.written.Verb;
import stoat.text.Spelling;

/**
 * Reads what follows the register of an assignment. {@code +=} and {@code --} are two tokens each,
 * since in an expression {@code r--1} is {@code r - -1}.
 */
final class AssignmentReader {
  private static final List<String> READS =
      List.of("load", "cas", "swap", "fetch_add", "load_linked", "store_conditional");
  private static final List<String> COMPOUND =
      List.of("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>");

  private final Scanner in;
  private final ExpressionReader expressions;

  AssignmentReader(Scanner in, ExpressionReader expressions) {
    this.in = in;
    this.expressions = expressions;
  }

  /** Whether {@code =}, {@code +=} or the like, {@code ++} or {@code --} comes next. */
  boolean isNext() {
    Token first = in.peek();
    if (!COMPOUND.contains(first.text())) {
      return first.is("=");
    }
    in.take();
    boolean joined = in.peek().offset() == first.offset() + first.text().length();
    boolean found = joined && in.peek().is("=");
    if (joined && (first.is("+") || first.is("-")) && in.accept(first.text())) {
      found = in.atStatementEnd() || in.peek().is(")") || in.peek().is(",");
    }
    in.rewind(first);
    return found;
  }

  /** The value that {@code target} gets, where {@link #isNext} holds. */
  Formula value(Formula.Name target) {
    Token symbol = in.take();
    @Nullable Operator operator = ExpressionReader.operator(symbol);
    if (operator == null) {
      return rightSide();
    }
    Formula operand = in.take().is("=") ? rightSide() : new Formula.Literal(1);
    return new Formula.Operation(symbol.position(), operator, target, operand);
  }

  private Formula rightSide() {
    Token word = in.peek();
    Verb verb = expressions.verbAt(word);
    if (verb != null && verb != Verb.STORE && !expressions.atCallForm()) {
      Formula access = expressions.access(verb);
      if (ExpressionReader.operator(in.peek()) != null) {
        throw in.expected(
            "the end of the statement", "; inside an expression it is written " + verb + "(...)");
      }
      return access;
    }
    Formula value = expressions.expression();
    if (value instanceof Formula.Name && in.peek().type() == Token.Type.NAME) {
      String hint = Spelling.hint(word.text(), READS);
      if (!hint.isEmpty()) {
        throw in.error(word, word.describe() + " is not a keyword" + hint);
      }
    }
    return value;
  }
}
