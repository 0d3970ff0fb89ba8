package stoat.syntax;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.program.Expectation;
import stoat.program.written.Formula;
import stoat.text.Spelling;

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
    String verdict = VERDICTS.contains(in.peek().keyword()) ? in.take().keyword() : null;
    if (verdict == null && !atMishap()) {
      List<String> words = List.of("never", "sometimes", "always", "hangs", "fails");
      throw in.expected(
          "never, sometimes, always, hangs or fails after the model",
          Spelling.hint(in.peek().text(), words));
    }
    Long graphs = in.atStatementEnd() || atMishap() ? null : graphs();
    Boolean hangs = null;
    Boolean fails = null;
    List<Integer> lines = List.of();
    while (atMishap()) {
      boolean stated = !in.accept("~") && !in.accept("!");
      if (hangs == null && in.accept("hangs")) {
        hangs = stated;
      } else if (fails == null && in.accept("fails")) {
        fails = stated;
        lines = stated ? lines() : lines;
      } else {
        throw in.expected("hangs or fails, each at most once");
      }
    }
    return new Expectation(first.position(), model, verdict, graphs, hangs, fails, lines);
  }

  private boolean atMishap() {
    Token next = in.peek();
    return next.is("hangs") || next.is("fails") || next.is("~") || next.is("!");
  }

  private List<Integer> lines() {
    Set<Integer> lines = new TreeSet<>();
    for (boolean more = in.peek().type() == Token.Type.NUMBER; more; more = in.accept(",")) {
      if (in.peek().type() != Token.Type.NUMBER || in.peek().text().length() > 8) {
        throw in.expected("the line of an assertion");
      }
      lines.add((int) Literals.number(in, false));
    }
    return List.copyOf(lines);
  }

  private long graphs() {
    Token count = in.peek();
    if (count.type() == Token.Type.NUMBER) {
      return Literals.number(in, false);
    }
    in.name("a number of graphs, hangs, fails or the end of the line");
    Formula constant = new Formula.Name(count.position(), count.text());
    return constants == null ? 0 : constants.value(constant, count.position());
  }
}
