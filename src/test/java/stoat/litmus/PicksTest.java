package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Semantics;
import stoat.reference.Agreement;
import stoat.table.Tables;

/** How far Armv8's pick dependency reaches. The verdicts are those of herd7 7.58. */
final class PicksTest {
  /** The Load of y picks one of two zeros for W3, and the code follows. */
  private static String file(Shape shape, String code) {
    return shape.aarch64("LDR W0,[X10]; CMP W0,#1; CSEL W3,WZR,WZR,EQ; " + code, null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          never     | LOAD_STORE | STR W2,[X11,W3,SXTW]
          never     | LOAD_STORE | CMP W3,#0; CSEL W4,W2,W2,EQ; STR W4,[X11]
          never     | LOAD_STORE | STR W3,[X12]; LDR W4,[X12]; STR W2,[X11,W4,SXTW]
          sometimes | LOAD_STORE | STR W3,[X12]; STR WZR,[X12]; LDR W4,[X12]; STR W2,[X11,W4,SXTW]
          sometimes | LOAD_STORE | STR W3,[X12]; STR W2,[X11]
          never     | LOAD_STORE | LDR W4,[X12,W3,SXTW]; STR W2,[X11]
          never     | LOAD_STORE | CBNZ W3,L; L:; STR W2,[X11]
          never     | LOAD_STORE | STR W3,[X12]; LDAR W4,[X12]; STR W2,[X11]
          sometimes | LOAD_STORE | STR W3,[X12]; STR WZR,[X12]; LDAR W4,[X12]; STR W2,[X11]
          never     | LOAD_STORE | SWP W3,W4,[X12]; LDAR W4,[X12]; STR W2,[X11]
          never     | LOAD_STORE | STR W3,[X12]; SWP W2,W4,[X12]; LDAR W5,[X12]; STR W2,[X11]
          sometimes | LOAD_STORE | STR W3,[X12]; SWP WZR,W4,[X12]; LDR W5,[X12]; STR W2,[X11,W5,SXTW]
          sometimes | LOAD_STORE | SWP W3,W4,[X12]; STR W2,[X11]
          never     | LOAD_LOAD | LDR W4,[X12,W3,SXTW]; ISB; LDR W1,[X11]
          never     | LOAD_LOAD | CBNZ W3,L; L:; ISB; LDR W1,[X11]
          sometimes | LOAD_LOAD | CBNZ W3,L; L:; LDR W1,[X11]
          sometimes | LOAD_LOAD | ISB; LDR W1,[X11]
          sometimes | LOAD_LOAD | STR W3,[X12]; ISB; LDR W1,[X11]
          sometimes | LOAD_LOAD | STR W3,[X12]; LDAR W4,[X12]; LDR W1,[X11]
          never     | LOAD_LOAD | STR W3,[X12]; LDR W4,[X12]; CBNZ W4,L; L:; ISB; LDR W1,[X11]
          sometimes | LOAD_LOAD | STR W3,[X12]; STR WZR,[X12]; LDR W4,[X12]; CBNZ W4,L; L:; ISB; LDR W1,[X11]
          sometimes | LOAD_STORE | CMP W3,#0; CSEL W4,W2,W2,EQ; STR W2,[X11]
          """)
  void afterAPick(String verdict, Shape shape, String code) {
    assertThat(Litmus.run(file(shape, code)).observation()).hasToString(verdict);
  }

  @Test
  void theExplanationNamesThePick() {
    String file = file(Shape.LOAD_STORE, "STR W2,[X11,W3,SXTW]");
    Explanation explanation =
        Agreement.explain(
            Litmus.read(file), Tables.named("armv8"), Semantics.STRICT, ExplainOptions.DEFAULT);

    assertThat(explanation.violations().get(0).refutation().cycle())
        .map(edge -> edge.reason().text())
        .contains(
            "P0.1 ≺ P0.2 by cell Load/Store"
                + " (picked+: P0.1 picks a value that P0.2 depends on or follows)");
  }
}
