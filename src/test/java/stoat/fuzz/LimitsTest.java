package stoat.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.program.Limits;
import stoat.program.Program;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.table.Tables;

/** Up to a limit a file is read; past it, it is refused by name, in a small heap. */
class LimitsTest {
  @Test
  void noFileExhaustsASmallHeapOrTheStack(@TempDir Path folder) throws Exception {
    List<String> outcomes = SmallHeap.run(folder, Oversized.class.getName());

    assertThat(outcomes)
        .zipSatisfy(
            Oversized.SHAPES,
            (outcome, shape) -> assertThat(outcome).as("%s", shape).contains(shape.outcome()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          thread A {        → if (1) { → r = load x → }  → }
          thread A { r =    → (        → 1          → )  → }
          thread A { r =    → !        → r          → '' → }
          thread A { r = 1  → + 1      → ''         → '' → }
          thread A { r = 1 } exists → ~ → A:r = 1   → '' → ''
          thread A { r = 1 } exists → ( → A:r = 1   → )  → ''
          """)
  void theDeepestNestingRunsAndOneLevelMoreIsRefused(
      String head, String open, String core, String close, String tail) {
    IntFunction<Program> nested =
        depth ->
            StoatReader.read(
                new Source(
                    "deep", head + " " + open.repeat(depth) + core + close.repeat(depth) + tail));
    Enumerator deepest =
        new Enumerator(nested.apply(Limits.NESTING), Tables.named("weak"), Options.DEFAULT);

    assertThat(deepest.run().graphs()).isEqualTo(1);
    assertThatThrownBy(() -> nested.apply(Limits.NESTING + 1))
        .hasMessageContaining("200 levels of nesting");
  }

  @Test
  void theMostThreadsAndLocationsAreRead() {
    String text =
        IntStream.range(0, Limits.THREADS)
            .mapToObj(
                "thread T%1$d { r = load a%1$d; r = load b%1$d; store c%1$d, &d%1$d }\n"::formatted)
            .collect(Collectors.joining());
    Program program = StoatReader.read(new Source("wide", text));

    assertThat(program.threads()).hasSize(Limits.THREADS);
    assertThat(program.memory()).hasSize(Limits.LOCATIONS);
  }
}
