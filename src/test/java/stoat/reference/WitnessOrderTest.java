package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static stoat.reference.Agreement.explain;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.execution.ExplainOptions;
import stoat.execution.Semantics;
import stoat.execution.Witness;
import stoat.table.Tables;

/** A witness departs from program order only where its outcome needs that. */
class WitnessOrderTest {
  private static Witness witness(String text, Semantics semantics) {
    return explain(
            new Sample(text).program(), Tables.named("weak"), semantics, ExplainOptions.DEFAULT)
        .witness();
  }

  private static List<String> labelled(Witness witness) {
    return witness.serialization().stream()
        .map(Object::toString)
        .filter(name -> name.matches("[LST]\\d"))
        .toList();
  }

  @Test
  void anInstructionThatWaitsHoldsBackTheRestOfItsThread() {
    Witness witness =
        witness(
            """
            thread A { L1: r = load x; S2: store y, 1; S3: store z, 1 }
            thread B { S4: store x, 1 }
            exists A:r = 1
            """,
            Semantics.STRICT);

    assertThat(labelled(witness)).containsExactly("S4", "L1", "S2", "S3");
    assertThat(witness.reordered()).isEmpty();
  }

  @Test
  void eachPairThatMustSwapIsListedInProgramOrder() {
    Witness witness =
        witness(
            """
            thread A { S1: store x, 1; S2: store y, 1; S3: store z, 1 }
            thread B { r = load z; fence; s = load y; t = load y; fence; u = load x }
            exists B:r = 1 /\\ B:s = 0 /\\ B:t = 1 /\\ B:u = 0
            """,
            Semantics.STRICT);

    assertThat(labelled(witness)).containsExactly("S3", "S2", "S1");
    assertThat(witness.reordered().stream().map(pair -> pair.first() + " " + pair.second()))
        .containsExactly("S1 S2", "S1 S3", "S2 S3");
  }

  @Test
  void aRelaxedTransactionIsSerializedInOnePiece() {
    Witness witness =
        witness(
            """
            thread A { L1: r = load x; fence; S2: store z, 1 }
            thread B { atomic { S3: store x, 1; S4: store y, 1 } }
            exists A:r = 1
            """,
            Semantics.RELAXED);

    assertThat(labelled(witness)).containsExactly("S3", "S4", "L1", "S2");
  }

  /** Without one of its handshakes, this outcome fails for just one order of a pair of Stores. */
  @ParameterizedTest
  @ValueSource(strings = {"a", "b", "c", "d", "e", "f"})
  void anOrderOfStoresThatFailsIsTakenBack(String thread) {
    String text =
        Examples.named("store-atomicity/rules-are-not-enough")
            .source()
            .text()
            .replace("f = load done_" + thread, "f = 1");

    WitnessChecker.check(
        explain(
                new Sample(text).program(),
                Tables.named("sc"),
                Semantics.STRICT,
                ExplainOptions.DEFAULT)
            .witness());
  }

  @Test
  void withoutATableOnlyTheTransactionsAreOrdered() {
    Witness witness =
        witness(
            """
            thread A { T1: atomic { L2: r = load x } }
            thread B { T3: atomic { S4: store x, 1 } }
            exists A:r = 1
            """,
            Semantics.SS);

    assertThat(labelled(witness)).containsExactly("T3", "T1");
  }
}
