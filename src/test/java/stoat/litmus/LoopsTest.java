package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.reference.Agreement;
import stoat.table.Tables;

/** The loops that backward jumps make: what counts against the bound, and what nodes are called. */
final class LoopsTest {
  private static Program program(String code) {
    return Litmus.read(Litmus.file("RISCV", "0:a0=x; 0:a2=2; 0:a3=3;", "locations [0:t0]", code));
  }

  private static Result run(String code, int unroll) {
    return new Enumerator(program(code), Tables.named("sc"), Options.DEFAULT.withUnroll(unroll))
        .run();
  }

  /** One loop, two in a row, one in another, and two that overlap. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | A:; addi t0,t0,1; bne t0,a3,A
          2 | A:; addi t0,t0,1; beq t0,a3,E; j A; E:
          2 | A:; addi t0,t0,1; bne t0,a3,A; B:; addi t1,t1,1; bne t1,a3,B
          3 | A:; li t1,0; B:; addi t1,t1,1; bne t1,a2,B; addi t0,t0,1; bne t0,a3,A
          3 | A:; li t1,0; B:; addi t1,t1,1; bne t1,a2,B; addi t0,t0,1; nop; nop; bne t0,a3,A; nop
          3 | A:; addi t1,t1,1; B:; addi t2,t2,1; andi t3,t2,1; bnez t3,A; addi t0,t0,1; bne t0,a3,B
          """)
  void eachJumpBackToALabelCountsOverTheWholeRun(int needed, String code) {
    assertThat(run(code, needed).status()).isEqualTo(Status.COMPLETE);
    assertThat(run(code, needed).states())
        .map(state -> "" + state.values())
        .containsExactly("{0:x5=3}");
    assertThat(run(code, needed - 1).status()).isEqualTo(Status.BOUNDED);
    assertThat(run(code, needed - 1).graphs()).isZero();
  }

  @Test
  void aNodeInLoopsIsNamedByTheIterationOfEach() {
    String code =
        "sw a2,(a0); A:; sw a2,(a0); B:; sw a2,(a0); addi t0,t0,1; blt t0,a2,B; blt t0,a3,A; sw a2,(a0)";
    List<Execution> all = Agreement.executions(program(code), Tables.named("sc"), Options.DEFAULT);

    assertThat(all).hasSize(1);
    assertThat(all.get(0).nodes())
        .filteredOn(node -> node.thread() == 0 && node.kind() == Kind.STORE)
        .map(Node::name)
        .containsExactly("P0.1", "P0.2:1", "P0.3:1:1", "P0.3:1:2", "P0.2:2", "P0.3:2:2", "P0.4");
  }

  /**
   * Told apart by their repeats, the paths through these loops would be far past the size limit.
   */
  @Test
  void pathsJoinAgainAfterALoop() {
    String code =
        IntStream.range(0, 30)
            .mapToObj(i -> "L" + i + ":; lw t0,(a0); bnez t0,L" + i)
            .collect(Collectors.joining("; "));

    assertThat(run(code, 2).graphs()).isEqualTo(1);
  }
}
