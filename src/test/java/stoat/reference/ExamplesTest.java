package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.program.Program;
import stoat.reference.Examples.Claim;

/** Every {@code expect} line under {@code litmus/} holds, for the engine and for the reference. */
class ExamplesTest {
  private static final Map<String, Reference> REFERENCES = new HashMap<>();

  @ParameterizedTest
  @MethodSource("stoat.reference.Examples#claims")
  void theExpectLineHolds(Claim claim) {
    Program program = claim.program();
    Result result =
        new Enumerator(program, claim.table(), Options.DEFAULT.withSemantics(claim.semantics()))
            .run();

    assertThat(result.observation()).as("%s", claim).hasToString(claim.expected().verdict());
    if (claim.expected().graphs() != null) {
      assertThat(result.graphs()).as("%s", claim).isEqualTo(claim.expected().graphs());
    }
    if (Path.of(program.source().name()).startsWith(Path.of("litmus", "sizes"))) {
      CellReference cells = new CellReference(program, Short.BYTES, Integer.MAX_VALUE);
      assertThat(Agreement.executions(program, claim.table(), Options.DEFAULT))
          .map(CellReference::describe)
          .containsExactlyInAnyOrderElementsOf(cells.allowed(claim.table(), claim.semantics()));
      return;
    }
    Reference reference =
        REFERENCES.computeIfAbsent(program.source().name(), name -> Reference.of(program));
    Agreement.check(program, reference, claim.table(), claim.semantics());
  }
}
