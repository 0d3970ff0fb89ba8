package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.base.InputException;
import stoat.execution.Observation;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question.Quantifier;
import stoat.text.Sources;

/** The sections of a file, and what is refused. */
final class LitmusReaderTest {
  private static final String BODY = "{0:a0=x;}\nP0 ;\nli t0,1 ;\nsw t0,0(a0) ;\n";

  private static String asking(String question) {
    return "RISCV t\n" + BODY + question;
  }

  @Test
  void readsTheHeader() {
    Program program =
        Litmus.read(
            "(* first *)\nriscv a/b+c.litmus (Alias) \"no { (* here\"\nCycle=Fre {Rfe}\nUnroll=5 (* why *)\n"
                + BODY);
    assertThat(List.of(program.name(), program.description(), program.defaultTable()))
        .containsExactly("a/b+c", "no { (* here", "rvwmo");
    assertThat(program.architecture()).isEqualTo("RISCV");
    assertThat(program.unroll()).isEqualTo(5);
  }

  @Test
  void aDescriptionMayHoldAQuote() {
    assertThat(Litmus.read("RISCV t\n\"a 5\" disk\"\n" + BODY).description())
        .isEqualTo("a 5\" disk");
  }

  @Test
  void aRegisterThatAnInstructionOnlyImpliesExists() {
    assertThat(
            Litmus.read(Litmus.file("X86", "", "exists 0:EAX=0", "LOCK CMPXCHG [x],EBX"))
                .warnings())
        .isEmpty();
  }

  @Test
  void commentsNestAndStandAnywhere() {
    String text =
        """
        RISCV t (* { exists (* P0 ; *) } *)
        { (* } *) 0:a0 (* ; *) = x; };
        P0 (* | P1 *) ;
        li t0, (* 2 ; *) 1 ; // li t0,3 ;
        sw t0,0(a0) ;
        (* forall *) exists (* ~ *) x=1; (* end *)
        """;
    assertThat(Litmus.states(text)).isEqualTo("{x=1}");
  }

  @Test
  void aCommentLeftOpenEndsAtTheInitialState() {
    assertThat(Litmus.states("RISCV t\n(* open { \n" + BODY + "exists x=1 (* closed *)"))
        .isEqualTo("{x=1}");
  }

  @Test
  void readsAFileAsAWordProcessorSavesIt() {
    String text =
        "\ufeffRISCV\u00a0t\r\n\u201cabout\u201d\r\n{0:A0=x;}\r\np0;\r\nLI\tT0,1;\r\nSW t0,0(a0);\r\nEXISTS x=1";
    Program program =
        LitmusReader.read(Sources.decode("t", text.getBytes(StandardCharsets.UTF_16LE)));
    assertThat(program.description()).isEqualTo("about");
    assertThat(program.threads().get(0).body())
        .map(each -> each.origin().text())
        .containsExactly("LI T0,1", "SW t0,0(a0)");
  }

  @Test
  void readsEveryFormOfFirstValue() {
    String initial =
        "a=1; [b]=-2; int c=0x10; uint64_t d; int *p=&a; q=b; P0:X1=c; 0:W2=-1; uint64_t 0:X3; %s=d; a=1;";
    Program program = Litmus.read(Litmus.file("AArch64", initial, "", "LDR X0,[%s]"));
    assertThat(program.memory()).hasToString("{a=1, b=-2, c=16, d=0, p=&a, q=&b}");
    assertThat(program.threads().get(0).registers()).hasToString("{X1=&c, X2=4294967295, %s=&d}");
  }

  @Test
  void aSemicolonAfterLockDoesNotEndTheRow() {
    assertThat(Litmus.states("X86 t\n{}\nP0|P1;\nLOCK; INC [x]|lock;inc [x];\nexists x=2"))
        .isEqualTo("{x=2}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exists x=1                              | EXISTS     | always
          ~exists (x=2);                          | NOT_EXISTS | never
          ~ exists [x]!=2                         | NOT_EXISTS | always
          not exists x=1                          | NOT_EXISTS | always
          forall not x=1                          | FORALL     | never
          locations [x;]                          | FORALL     | always
          final (x=1); with tso: ~exists; << ( >> | EXISTS     | always
          exists x=1 \\/ x=2 /\\ false            | EXISTS     | always
          exists ~x=1 /\\ false                   | EXISTS     | never
          exists false /\\ true => true           | EXISTS     | never
          exists false => false => false          | EXISTS     | always
          exists ~true => true                    | EXISTS     | always
          exists P0:x5=[x] /\\ 0:a0=x             | EXISTS     | always
          filter x=2 exists true                  | EXISTS     | never
          """)
  void readsConditions(String question, Quantifier quantifier, String verdict) {
    assertThat(Litmus.read(asking(question)).question().quantifier()).isEqualTo(quantifier);
    assertThat(Litmus.run(asking(question)).observation()).hasToString(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x=0xffffffff             | LDR W0,[X1]                 | x=-1 /\\ 0:X0=-1 /\\ 0:X0=4294967295
          x=-1                     | LDR W0,[X1]                 | x=0xffffffff /\\ 0:W0=-1
          uint64_t x=0xffffffff    | LDR X0,[X1]                 | ~x=-1 /\\ ~0:X0=-1
          x=0x100000000            | LDR X0,[X1]                 | ~x=0 /\\ 0:W0=0
          x=-1; 0:X0=0x100000000   | LDR W0,[X1]                 | 0:X0=-1
          x=-1                     | MOV X0,#1; CBZ W2,L; NOP; L: LDR W0,[X1] | 0:X0=-1
          uint64_t x               | MOV W0,#-1; STR W0,[X1]     | ~x=-1 /\\ x=4294967295
          x=1                      | LDR W0,[X1]                 | ~0:X0=0x100000001
          """)
  void valuesHaveTheWidthOfTheirAccess(String initial, String code, String holds) {
    String file = Litmus.file("AArch64", "0:X1=x;" + initial, "forall " + holds, code);
    assertThat(Litmus.run(file).observation()).isEqualTo(Observation.ALWAYS);
  }

  @Test
  void showsRegistersByNumberThenLocations() {
    Program program =
        Litmus.read(
            Litmus.file(
                "RISCV",
                "b=0; a=0",
                "locations [b; 1:t0; 0:a0] exists a=0 /\\ 0:s1=0",
                "nop",
                "nop"));
    assertThat(program.question().shown())
        .map(Place::name)
        .containsExactly("0:x9", "0:x10", "1:x5", "a", "b");
  }

  @Test
  void warnsOfNamesThatTheTestLacks() {
    String file = asking("exists y=0 /\\ 0:t1=0 /\\ 3:t0=0 /\\ y=0 /\\ ~0:a0=w");
    assertThat(Litmus.read(file).warnings())
        .containsExactly(
            "t.litmus:6:8: the test has no location 'y', so it is taken to be 0",
            "t.litmus:6:15: P0 does not use the register x6, so it is taken to be 0",
            "t.litmus:6:25: there is no thread P3, so it is taken to be 0",
            "t.litmus:6:48: the test has no location 'w', so nothing holds its address");
    assertThat(Litmus.run(file).observation()).isEqualTo(Observation.ALWAYS);
  }

  @Test
  void aConditionApartFromTheFileMustNameWhatExists() {
    Program program = Litmus.read(asking(""));
    assertThat(LitmusReader.condition(Litmus.source("0:t0=1 /\\ [x]=1"), program).places())
        .map(Place::name)
        .containsExactly("0:x5", "x");
    assertThatThrownBy(() -> LitmusReader.condition(Litmus.source("y=1"), program))
        .hasMessageContaining("no location 'y'");
  }

  @Test
  void tellsItsFilesFromOthers() {
    for (String text :
        List.of("x86 t", "PPC t", "(* c *) AArch64 t", "SPARC t\n{x=1;}\nP0 | P1;")) {
      assertThat(LitmusReader.recognizes(Litmus.source(text))).as(text).isTrue();
    }
    for (String text : List.of("", "test X86\nthread P0 { fence }", "# RISCV", "| Op |")) {
      assertThat(LitmusReader.recognizes(Litmus.source(text))).as(text).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PPC     |                 | sync                | 1:1: the architecture 'PPC' is not supported: the memory of POWER is not atomic
          ARM     |                 | DMB                 | the memory of ARMv7 is not atomic
          MIPS    |                 | sync                | stoat reads X86, X86_64, RISCV and AArch64
          RISCV   | x=1; [x]=2      | nop                 | 2:7: 'x' is set twice, to 1 and to 2
          RISCV   | 0:x0=1          | nop                 | x0 is always 0
          RISCV   | float f         | nop                 | the type 'float' is not supported
          RISCV   | x=18446744073709551616 | nop          | a number of at most 64 bits
          RISCV   |                 | nop; wfi            | 5:1: the instruction 'wfi' is not supported
          RISCV   |                 | lw x32,0(a0)        | 4:4: expected a register, found 'x32'
          RISCV   |                 | fence rx,w          | expected r, w or rw
          RISCV   |                 | j L                 | this thread has no label 'L'
          RISCV   |                 | L:; L:              | already has the label 'L'
          RISCV   |                 | li t0,1 li t1,2     | 4:9: expected
          AArch64 | [PTE(x)]=0      | NOP                 | does not model page tables
          AArch64 |                 | DMB NSH             | the non-shareable barrier 'NSH'
          AArch64 |                 | CSEL W0,W1,W2,XX    | expected a condition
          AArch64 | 0:X1=x          | STADD W0,[X1]; LDR W2,[X1]; DMB LD; LDR W3,[X4] | 5:1: a Load that reads back an atomic
          AArch64 | 0:X1=x          | L: DMB LD; LDR W2,[X1]; STADD W0,[X1]; CBZ W2,L | reads back an atomic
          X86     |                 | MOV [x],[y]         | only one operand can be in memory
          X86     |                 | LOCK MOV [x],$1     | the instruction 'lock MOV' is not supported
          X86     |                 | LOCK INC EAX        | needs a destination in memory
          X86     |                 | mov %eax,[x]        | mixes Intel and AT&T syntax
          X86_64  |                 | movq %eax,(x)       | do not agree
          X86_64  |                 | movl 1,%eax         | a constant needs '$'
          """)
  void refusesByName(String architecture, @Nullable String initial, String code, String message) {
    String file = Litmus.file(architecture, Objects.requireNonNullElse(initial, ""), "", code);
    assertThatThrownBy(() -> Litmus.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatWouldTakeAGuess() {
    Map.of(
            "RISCV t\nVariant=vmsa\n" + BODY,
            "2:9: the variant 'vmsa' is not supported",
            "RISCV\n" + BODY,
            "expected the test's name",
            "RISCV t\n{}\nP0|P1;\nnop;",
            "4:1: this row has 1 of 2 columns",
            "RISCV t\n{}\nP0|P1;\nnop|nop\nnop|nop;",
            "more columns than there are threads",
            asking("exist x=1"),
            "6:1: expected a row that ends with ';', or exists",
            asking("exists x=1 x=2"),
            "6:12: expected '/\\', '\\/' or the end of the file",
            asking("exists x=1 (* \\/ x=2"),
            "6:12: this comment or block is never closed",
            Litmus.file("AArch64", "", "exists 0:X1=0 /\\ 0:W1=0", "ADD X1,X1,#1"),
            "both whole and by its low part")
        .forEach(
            (file, message) ->
                assertThatThrownBy(() -> Litmus.read(file)).hasMessageContaining(message));
  }

  @Test
  void refusesWhatIsPastALimit() {
    String threads =
        IntStream.rangeClosed(0, Limits.THREADS)
            .mapToObj(i -> "P" + i)
            .collect(Collectors.joining("|"));
    String locations =
        IntStream.rangeClosed(0, Limits.LOCATIONS)
            .mapToObj(i -> "v" + i + "=0;")
            .collect(Collectors.joining());
    for (String file :
        List.of(
            asking("exists " + "(".repeat(100_000)),
            asking("exists " + "true=>".repeat(100_000)),
            asking("nop;".repeat(Limits.NODES)),
            "RISCV t\n{}\n" + threads + ";",
            "RISCV t\n{" + locations + "}\nP0;")) {
      assertThatThrownBy(() -> Litmus.read(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("limit");
    }
  }
}
