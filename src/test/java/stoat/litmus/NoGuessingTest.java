package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.base.InputException;
import stoat.cli.Cli;
import stoat.execution.Observation;
import stoat.input.Programs;
import stoat.program.Place;
import stoat.program.Program;
import stoat.table.Tables;

/** What a reader does not understand is refused, and what may mislead gets a warning. */
final class NoGuessingTest {
  private static String file(String architecture, @Nullable String initial, String code) {
    return Litmus.file(architecture, Objects.requireNonNullElse(initial, ""), "", code);
  }

  private static List<String> warnings(String text, String table) {
    Program program = Programs.read(Litmus.source(text));
    return Programs.warnings(program, Tables.named(table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          X86_64  |                     | movq %rcx,%xmm1     | the register '%xmm1' is not supported: stoat does not model floating point
          X86_64  |                     | mov rax,xmm1        | the register 'xmm1' is not supported
          X86_64  |                     | movw %ds,%ax        | only the general registers
          X86_64  |                     | movq %rip,%rax      | only the general registers
          X86_64  |                     | movb $1,%r8l        | r8b to r15b
          X86     |                     | movl $1,%rax        | it exists only under X86_64
          X86     |                     | movb $1,%sil        | it exists only under X86_64
          X86_64  | %rax=1              | nop                 | expected a thread before the register, as in 0:rax
          X86_64  | 0:ah=1              | nop                 | 'ah' cannot be a place
          X86_64  |                     | call F; F:          | the x86 stack
          X86_64  |                     | jmp .+2             | no fixed size
          X86_64  |                     | movzbl %ax,%ebx     | a source of a stated size
          X86_64  | int *p=&x           | movl (p),%eax       | only a part of an address in p
          AArch64 | int *p=&x; 0:X1=p   | LDR W0,[X1]         | only a part of an address in p
          AArch64 | 0:X1=pte_x          | NOP                 | does not model page tables
          AArch64 | phy_x=1             | NOP                 | does not model page tables
          X86     |                     | MOV [pte_x],$1      | does not model page tables
          AArch64 | 0:X1=x.atag         | NOP                 | does not model memory tags
          AArch64 | int x; int64_t x    | NOP                 | 'x' is declared with two types
          AArch64 | uint128_t x         | NOP                 | at most 64 bits
          AArch64 | 0:X0=NOP            | NOP                 | self-modifying code
          AArch64 | 0:X0=P0:M           | L:                  | P0 has no label 'M'
          AArch64 |                     | LDR Q0,[X1]         | floating point and vectors
          AArch64 |                     | UADDV D0,P0,Z0.S    | floating point and vectors
          AArch64 |                     | B .+6               | not the address of an instruction
          AArch64 |                     | B .+12              | not the address of an instruction
          AArch64 |                     | MOVK W0,#1,LSL #8   | a multiple of 16
          AArch64 |                     | UBFX W0,W1,#30,#4   | a number from 1 to 2
          AArch64 |                     | LDR X1,[X1],#8      | transfers the base that it moves
          AArch64 |                     | LDP X1,X1,[X2]      | loaded into one register
          AArch64 |                     | LDP W0,X1,[X2]      | must have one size
          AArch64 |                     | LDXR W0,[X1],#4     | cannot move its base
          AArch64 |                     | LDIAPP W0,W1,[X2]   | 'LDIAPP' is not supported
          RISCV   |                     | slliw t0,t0,32      | a number from 0 to 31
          RISCV   |                     | lr.w t0,4(a0)       | take no offset
          RISCV   |                     | lw f1,0(a0)         | floating point
          """)
  void refuses(String architecture, @Nullable String initial, String code, String message) {
    assertThatThrownBy(() -> Litmus.run(file(architecture, initial, code)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          AArch64 | LDR W2,[X0,W1]   | 4:1: no assembler takes 'LDR W2,[X0,W1]': its W register is extended with zeros
          AArch64 | ADD W0,W0,X1     | only the low half of its X register counts
          AArch64 | LDR W2,[W0]      | its base is read as an X register
          AArch64 | LDRB X2,[X0]     | its X register is read as a W register
          AArch64 | LDAR W2,[X0,#4]  | it has no offset
          AArch64 | MOV W0,W%never   | '%never' is no register of the machine
          RISCV   | lw.rl t0,(a0)    | a Load that releases
          X86_64  | movl $1,%eaz     | '%eaz' is no register of the machine
          X86_64  | movl (%rax,%rbx,3),%ecx | multiplied by 3
          """)
  void warns(String architecture, String code, String warning) {
    assertThat(Litmus.read(file(architecture, null, code)).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void readsVariantsAsAListInAnyCase() {
    String body = "\n{}\nP0;\nNOP;";

    assertThat(Litmus.read("AArch64 t\nvariant=Mixed,ASLv0" + body).warnings()).isEmpty();
    assertThatThrownBy(() -> Litmus.read("AArch64 t\nVariant=mixed,unaligned" + body))
        .hasMessageContaining("2:15: the variant 'unaligned' is not supported");
    assertThat(Litmus.read("AArch64 t\nVarant=vmsa" + body).warnings())
        .singleElement()
        .asString()
        .contains("is ignored", "did you mean Variant?");
  }

  @Test
  void aWordAfterAPlaceInLocationsIsItsType() {
    String file =
        Litmus.file("AArch64", "x=-1; y=-1", "locations [x int; y uint32_t; 0:X0 int *;]", "NOP");

    assertThat(Litmus.read(file).question().shown())
        .map(Place::name)
        .containsExactly("0:X0", "x", "y");
    assertThat(Litmus.states(file)).isEqualTo("{0:X0=0, x=-1, y=4294967295}");
    assertThatThrownBy(() -> Litmus.read(file.replace("x int", "x y")))
        .hasMessageContaining("the type 'y'");
  }

  @Test
  void observedListsStates() {
    String file = Litmus.file("X86", "", "observed x=2; 0:EAX=0; and x=1;", "MOV [x],$1; INC EAX");

    assertThat(Litmus.read(file).question().text()).isEqualTo("x=2 /\\ 0:EAX=0 \\/ x=1");
    assertThat(Litmus.run(file).observation()).isEqualTo(Observation.ALWAYS);
    assertThat(Litmus.run(file.replace("and x=1", "and x=3")).observation())
        .isEqualTo(Observation.NEVER);
  }

  @Test
  void anUnsignedPlaceIsShownWithoutASign() {
    String file = Litmus.file("AArch64", "uint64_t x=-2; int64_t y=-2", "locations [x; y;]", "NOP");

    assertThat(Cli.piped(file, "run", "--format", "json", "-").out())
        .contains("{\"x\":18446744073709551614,\"y\":-2}");
    assertThat(Cli.piped(file, "run", "-").out()).contains("x=18446744073709551614 y=-2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          armv8 | fence.ld       | it holds nothing back; the tags that hold back something are sr (Load), sw (Store), isb (Load)
          rvwmo | fence.pr       | it holds nothing back; the tags that hold back something are sr (Load), sw (Store)
          rvwmo | fence.sr.sw    | it waits for nothing; the tags that wait for something are pr (Load), pw (Store)
          rvwmo | fence.i        | it waits for nothing
          tso   | fence.pr       | has no row or column Fence.pr, so this is a full fence
          armv8 | fence.ld.sr.sw |
          armv8 | fence.isb      |
          rvwmo | fence.pw.sw    |
          rvwmo | fence          |
          """)
  void aFenceThatOrdersNothingNamesTheTagsThatWould(
      String table, String fence, @Nullable String warning) {
    checkWarning(warnings("thread A { r = load x; " + fence + "; store y, 1 }", table), warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tso   | RISCV   | fence w,w   | the table tso makes 'fence w,w' a full fence: it then keeps a Store before a later Load
          tso   | RISCV   | fence.tso   | use the table ztso
          weak  | AArch64 | DMB ST      | the table weak makes 'DMB ST' a full fence
          tso   | RISCV   | fence.i     | has no row or column Fence.i, so this is a full fence
          tso   | AArch64 | ISB         | has no row or column Fence.isb, so this is a full fence
          rvwmo | RISCV   | fence i,o   | orders nothing
          tso   | RISCV   | fence rw,rw |
          sc    | RISCV   | fence w,w   |
          ztso  | RISCV   | fence w,w   |
          ztso  | RISCV   | fence.i     |
          armv8 | AArch64 | DMB LD      |
          """)
  void aTableThatMakesAPartialFenceFullSaysSo(
      String table, String architecture, String fence, @Nullable String warning) {
    checkWarning(warnings(file(architecture, null, fence), table), warning);
  }

  private static void checkWarning(List<String> warnings, @Nullable String expected) {
    if (expected == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ztso   | LOAD_LOAD   | lw t0,(a0); lw t1,(a1)                | NEVER
          ztso   | LOAD_STORE  | lw t0,(a0); sw t2,(a1)                | NEVER
          ztso   | STORE_STORE | sw t2,(a0); sw t2,(a1)                | NEVER
          ztso   | STORE_LOAD  | amoswap.w x0,t2,(a0); lw t1,(a1)      | NEVER
          ztso   | STORE_LOAD  | sw t2,(a0); fence w,w; lw t1,(a1)     | SOMETIMES
          zalasr | STORE_LOAD  | sw.rl t2,(a0); lw.aq t1,(a1)          | NEVER
          zalasr | STORE_STORE | sw.rl t2,(a0); amoswap.w.aq x0,t2,(a1) | NEVER
          zalasr | STORE_LOAD  | sw.rl t2,(a0); lw t1,(a1)             | SOMETIMES
          """)
  void theExtensionsOfRiscVForbidWhatRvwmoAllows(
      String table, Shape shape, String code, Observation observation) {
    String file = shape.riscv(code, null);

    assertThat(Litmus.run(file).observation()).isEqualTo(Observation.SOMETIMES);
    assertThat(Litmus.run(file, Tables.named(table)).observation()).isEqualTo(observation);
  }
}
