package stoat.report;

import org.jspecify.annotations.Nullable;
import stoat.program.Question;
import stoat.program.Question.Quantifier;
import stoat.report.output.Style;

/**
 * What became of a file's {@code forall} or {@code ~exists}. The verdict does not tell, since it is
 * about the proposition whatever the quantifier. An {@code exists} only asks, and claims nothing.
 */
public enum Claim {
  HOLDS("holds", Style.GREEN),
  FAILS("fails", Style.RED),
  /** Nothing that was explored breaks it, but not everything was. */
  OPEN("is not settled", Style.YELLOW),
  /** There is no execution. */
  UNTESTED("was not tested", Style.YELLOW);

  private final String words;
  public final Style style;

  Claim(String words, Style style) {
    this.words = words;
    this.style = style;
  }

  /** Null if the file claims nothing. */
  public static @Nullable Claim of(Answer answer) {
    Question question = answer.program().question();
    if (!isMade(question)) {
      return null;
    }
    if (counterexamples(answer) > 0) {
      return FAILS;
    }
    if (answer.noExecution()) {
      return UNTESTED;
    }
    return answer.partial() ? OPEN : HOLDS;
  }

  public static boolean isMade(Question question) {
    return !question.text().isEmpty() && question.quantifier() != Quantifier.EXISTS;
  }

  /** How many of the graphs found break the claim. */
  static long counterexamples(Answer answer) {
    return isForall(answer.program().question())
        ? answer.result().negative()
        : answer.result().positive();
  }

  /** The sign of a state that the reader looks for; empty for any other. */
  static String mark(Question question, boolean satisfies) {
    if (question.text().isEmpty() || satisfies == isForall(question)) {
      return "";
    }
    return satisfies ? "*" : "!";
  }

  static String legend(Question question) {
    return isForall(question) ? "(! breaks the condition)" : "(* satisfies the condition)";
  }

  private static boolean isForall(Question question) {
    return question.quantifier() == Quantifier.FORALL;
  }

  /** {@code the claim fails}. */
  public String phrase() {
    return "the claim " + words;
  }
}
