package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.cli.Cli;
import stoat.engine.Enumerator;
import stoat.execution.Observation;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.input.Programs;
import stoat.program.Program;
import stoat.table.Tables;

/** Calls, jumps through a register or by an offset, and loops that constants decide. */
final class CallsTest {
  private static Result run(String file) {
    Program program = Programs.read(Litmus.source(file));
    return new Enumerator(program, Tables.named(program.defaultTable()), Options.DEFAULT).run();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AArch64 |            | BL F; BL F; BL F; BL F; B E; F: ADD W0,W0,#1; RET; E:        | 0:X0 | 4
          AArch64 |            | B M; F: ADD W0,W0,#1; RET; G: MOV X29,LR; BL F; BL F; RET X29; M: BL G; BL G | 0:X0 | 4
          AArch64 |            | ADR X30,F; BLR X30; B E; F: MOV W0,#7; RET; E:               | 0:X0 | 7
          AArch64 | 0:X1=P0:L  | BR X1; MOV W0,#1; L:                                         | 0:X0 | 0
          AArch64 | p=P0:L; 0:X1=p | LDR X2,[X1]; BR X2; MOV W0,#1; L:                        | 0:X0 | 0
          AArch64 |            | BL L; L:                                                     | 0:X30 | &P0:L
          AArch64 |            | B .+8; MOV W0,#1; L: ADD W0,W0,#2                            | 0:X0 | 2
          AArch64 |            | ADD W0,W0,#1; L: CMP W0,#9; B.NE .-8                         | 0:X0 | 9
          AArch64 |            | MOV W1,#40; L: ADD W0,W0,#2; SUB W1,W1,#1; CBZ W1,E; B L; E: | 0:X0 | 80
          AArch64 |            | A: MOV W2,#0; B: ADD W0,W0,#1; ADD W2,W2,#1; CMP W2,#5; B.LT B; ADD W1,W1,#1; CMP W1,#4; B.LT A | 0:X0 | 20
          AArch64 | int t[4]={1,2,3,4}; 0:X1=t; 0:X2=t+16 | L: LDR W3,[X1],#4; ADD W0,W0,W3; CMP X1,X2; B.NE L | 0:X0 | 10
          AArch64 | x=1; 0:X1=x | MOV W5,#6; L: LDR W3,[X1]; CBZ W3,S; ADD W0,W0,#1; S: SUBS W5,W5,#1; B.NE L | 0:X0 | 6
          RISCV   |            | jal F; jal ra,F; call F; j E; F: addi t0,t0,1; ret; E:       | 0:t0 | 3
          RISCV   |            | la t1,F; jalr t1; jalr ra,0(t1); jalr t2,t1,0; F: addi t0,t0,1; bnez t2,E; jr ra; E: | 0:t0 | 3
          RISCV   |            | auipc t1,0; jalr x0,12(t1); li t0,1; addi t0,t0,2            | 0:t0 | 2
          RISCV   |            | li t1,9; L: addi t0,t0,1; bne t0,t1,L                        | 0:t0 | 9
          X86_64  |            | movq $L,%rbx; jmp *%rbx; movl $1,%eax; L: incl %eax          | 0:rax | 1
          X86     |            | L: INC EAX; CMP EAX,$9; JNE L                                | 0:EAX | 9
          """)
  void runsToItsEnd(String architecture, String initial, String code, String place, String value) {
    Result result =
        run(
            Litmus.file(
                architecture, initial == null ? "" : initial, "locations [" + place + "]", code));

    assertThat(result.status()).isEqualTo(Status.COMPLETE);
    assertThat(result.graphs()).isEqualTo(1);
    assertThat(result.states().get(0).values().values())
        .map(String::valueOf)
        .containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L: B L",
        "L: ADD X0,X0,#1; CMP X0,#0; B.NE L",
        "L: ADD W0,W0,#1; CMP W0,#1000000; B.NE L"
      })
  void aLoopThatDoesNotEndInTimeStaysBounded(String code) {
    assertThat(run(Litmus.file("AArch64", "", "", code)).status()).isEqualTo(Status.BOUNDED);
  }

  /** It fails up to twice before it reads the Store, whether it jumps back always or on a test. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L: LDR W0,[X1]; CBZ W0,L",
        "L: LDR W0,[X1]; CBNZ W0,E; B L; E:",
        "L: ADD W5,W5,#1; LDR W0,[X1]; CBNZ W0,E; B L; E: CBZ W5,F; F:",
        "BL F; B E; F: LDR W0,[X1]; CBZ W0,F; RET; E:"
      })
  void aLoopThatALoadDecidesKeepsItsBound(String code) {
    assertThat(
            run(Litmus.file("AArch64", "0:X1=x; 1:X1=x; 1:X0=1", "", code, "STR W0,[X1]")).graphs())
        .isEqualTo(3);
  }

  @Test
  void aJumpThroughARegisterIsABranchThatDependsOnIt() {
    String code = "LDR W0,[X10]; EOR X3,X0,X0; ADR X4,L; ADD X4,X4,X3; BR X4; L: ";

    assertThat(run(Shape.LOAD_STORE.aarch64(code + "STR W2,[X11]", null)).observation())
        .isEqualTo(Observation.NEVER);
    assertThat(run(Shape.LOAD_LOAD.aarch64(code + "LDR W1,[X11]", null)).observation())
        .isEqualTo(Observation.SOMETIMES);
    assertThat(run(Shape.LOAD_LOAD.aarch64(code + "ISB; LDR W1,[X11]", null)).observation())
        .isEqualTo(Observation.NEVER);
  }

  @Test
  void aDependencyPassesThroughMovk() {
    assertThat(
            run(Shape.LOAD_STORE.aarch64("LDR W0,[X10]; MOV W3,W0; MOVK W3,#1; STR W3,[X11]", null))
                .observation())
        .isEqualTo(Observation.NEVER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "AArch64 | RET; MOV W0,#1 | 0:X0",
        "RISCV | ret; li t0,1 | 0:t0",
        "X86_64 | ret; incl %eax | 0:rax"
      })
  void aReturnEndsTheThreadInCompiledCode(String architecture, String code, String place) {
    String file = Litmus.file(architecture, "", "forall " + place + "=0", code);

    assertThat(run(file.replace("\n{", "\nVariant=ASLv0, Telechat\n{")).observation())
        .isEqualTo(Observation.ALWAYS);
    assertThatThrownBy(() -> run(file)).hasMessageContaining("not supported");
  }

  @Test
  void aThreadStaysInItsOwnCode() {
    assertThatThrownBy(() -> run(Litmus.file("AArch64", "0:X1=P1:L", "", "BR X1", "L: NOP")))
        .hasMessageContaining(
            "4:1: in an allowed execution, this jumps out of its thread's own code");
    assertThatThrownBy(() -> run(Litmus.file("AArch64", "", "", "BL L", "L: RET")))
        .hasMessageContaining("another thread's code");
    assertThatThrownBy(() -> run(Litmus.file("AArch64", "", "", "L: ADR X1,L; STR W0,[X1]")))
        .hasMessageContaining("self-modifying code");
  }

  @Test
  void aLabelIsAValueInAConditionAndInTheLog() {
    String file =
        Litmus.file(
            "AArch64", "", "forall 0:X1=P0:M /\\ 0:X1=label:\"P0:L\"", "ADR X1,L; L: M: NOP");

    assertThat(Cli.piped(file, "run", "--format", "herd", "-").out())
        .contains("\n0:X1=label:\"P0:L\";\nOk\n");
  }
}
