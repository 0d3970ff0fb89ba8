package stoat.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.program.Expectation;
import stoat.program.Spelling;
import stoat.program.written.Formula;

/** Reads what follows {@code expect}. */
final class ExpectationReader {
  private static final List<String> VERDICTS = List.of("never", "sometimes", "always");

  private final Scanner in;
  private final @Nullable Definitions constants;

  /** Without {@code constants} only the syntax is checked. */
  ExpectationReader(Scanner in, @Nullable Definitions constants) {
    this.in = in;
    this.constants = constants;
  }

  Expectation expectation(Token first) {
    String model = in.word("a model such as tso, weak/relaxed or sss");
    if (!VERDICTS.contains(in.peek().keyword())) {
      throw in.expected(
          "never, sometimes or always after the model", Spelling.hint(in.peek().text(), VERDICTS));
    }
    String verdict = in.take().keyword();
    return new Expectation(first.position(), model, verdict, in.atStatementEnd() ? null : graphs());
  }

  private long graphs() {
    Token count = in.peek();
    if (count.type() == Token.Type.NUMBER) {
      return Literals.number(in, false);
    }
    in.name("a number of graphs or the end of the line");
    Formula constant = new Formula.Name(count.position(), count.text());
    return constants == null ? 0 : constants.value(constant, count.position());
  }
}
