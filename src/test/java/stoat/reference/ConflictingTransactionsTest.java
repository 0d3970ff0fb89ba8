package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.table.Tables;

/** Executions that end in conflicting transactions, and ones that only seem to. */
class ConflictingTransactionsTest {
  private static final String UPDATE = "r = load x; store x, r + 1";

  /** A bar ends a thread, {@code U} is an update of x, and {@code Y} one of y. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "atomic { t = load y; U; store y, t + r } | atomic { U } | atomic { U }",
        "atomic { U }; atomic { Y } | atomic { U } | atomic { U }",
        "atomic { U; Y } | atomic { Y } | atomic { U } | atomic { U }",
        "atomic { U; t = load y } | store y, 1 | atomic { U } | atomic { U }",
        "atomic { U; store y, 1 } | store y, 2 | atomic { U } | atomic { U }",
        "store y, 1 | store y, 2 | atomic { U } | atomic { U } | atomic { U }",
        "atomic { U; assume r != 1 } | atomic { U } | atomic { U }",
        "atomic { U }; while (i < 5) { i = i + 1 } | atomic { U } | atomic { U }",
        "store y, 1; atomic { U; t = load y } | atomic { U } | atomic { U }",
        "atomic { t = load z; store w, 1 } | atomic { U; store w, 2; store z, 1 } | atomic { U; store w, 3 }",
        "atomic { t = load z; store y, 9; if (t == 0) { abort } }; atomic { U; Y } | atomic { U }",
        "atomic { U; store z, 1 } | atomic { U; store z, 2 } | atomic { t = load z; if (t == 1) { U } }",
        "atomic { U; store y, 1 } | atomic { U; store y, 2 } | t = load y; r = load y; if (t > r) { atomic { U } }",
      })
  void theGraphsAreThoseOfTheReference(String threads) {
    StringBuilder text = new StringBuilder("init y = 0\n");
    String[] bodies = threads.split("\\|");
    for (int i = 0; i < bodies.length; i++) {
      text.append(
          "thread T"
              + i
              + " { "
              + bodies[i].replace("U", UPDATE).replace("Y", "t = load y; store y, t + 1")
              + " }\n");
    }
    Program program = new Sample(text + "exists x = 3 /\\ y = 1").program();
    Reference reference = Reference.of(program);

    for (String table : List.of("sc", "tso", "weak")) {
      Agreement.check(program, reference, Tables.named(table), Semantics.STRICT);
    }
    Agreement.check(program, reference, Tables.named("sc"), Semantics.RELAXED);
  }

  /** Any two transfers among three accounts share one, though no account is in all of them. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void transfersComeInEveryOrderAndKeepTheSum(int jobs) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 8; i++) {
      text.append(
          "thread T%d { atomic { r = load a%d; t = load a%d; store a%2$d, r - %1$d; store a%3$d, t + %1$d } }\n"
              .formatted(i, i % 3, (i + 1) % 3));
    }
    Program program = new Sample(text + "forall a0 = -2 /\\ a1 = -3 /\\ a2 = 5").program();

    Result result =
        new Enumerator(program, Tables.named("sc"), Options.DEFAULT.withJobs(jobs)).run();

    assertThat(result.graphs()).isEqualTo(40_320).isEqualTo(result.positive());
  }
}
