package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.reference.Examples.Claim;

/** The reference is itself held to the papers' claims. */
class ReferenceTest {
  private static final Map<String, Reference> REFERENCES = new HashMap<>();

  /** Those of the two programs that are too large for brute force are left to the engine. */
  static Stream<Claim> claims() {
    Set<String> large = Set.of("rules-are-not-enough", "needs-rule-c");
    return Examples.claims().stream().filter(claim -> !large.contains(claim.program().name()));
  }

  @ParameterizedTest
  @MethodSource("claims")
  void meetsTheExpectLine(Claim claim) {
    Answer answer =
        REFERENCES
            .computeIfAbsent(claim.program().source().name(), name -> Reference.of(claim.program()))
            .run(claim.table(), claim.semantics());

    assertThat(answer.observation()).as("%s", claim).hasToString(claim.expected().verdict());
    if (claim.expected().graphs() != null) {
      assertThat(answer.graphs()).as("%s", claim).hasSize(claim.expected().graphs().intValue());
    }
  }
}
