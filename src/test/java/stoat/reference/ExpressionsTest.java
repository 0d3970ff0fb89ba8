package stoat.reference;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.table.Tables;

/**
 * The engine foresees which expressions are constant, give an address, or fault. Each operator is
 * tried on each pair of operands, against the reference, which foresees nothing.
 */
class ExpressionsTest {
  private static final List<String> OPERANDS = List.of("r", "s", "t", "&x", "0");

  private static final List<String> USES =
      List.of("v = load [e]", "store [e], 2", "store z, e + 1", "v = e * 1; store [&x + v], 2");

  @ParameterizedTest
  @ValueSource(strings = {"+", "-", "^", "&", "*", "==", "!="})
  void everyUseOfEveryPairOfOperands(String operator) {
    for (String left : OPERANDS) {
      for (String right : OPERANDS) {
        for (String use : USES) {
          check("(" + left + " " + operator + " " + right + ")", use);
        }
      }
    }
  }

  /** r is 0, s is 0 or 1, and t is the address of x; A can read what B stores through it. */
  private static void check(String expression, String use) {
    String text =
        """
        init p = &x
        thread A { w = load x }
        thread B { v = 0; r = load z; s = load y; t = load p; e = %s; %s }
        thread C { store y, 1 }
        locations A:w, B:v, z
        """;
    for (String used : List.of(use, use.replaceAll("\\be\\b", expression))) {
      Program program =
          new Sample(text.formatted(used.equals(use) ? expression : "0", used)).program();
      Agreement.check(program, Reference.of(program), Tables.named("weak"), Semantics.STRICT);
    }
  }
}
