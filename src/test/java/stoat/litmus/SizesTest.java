package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.cli.Cli;
import stoat.execution.Observation;
import stoat.program.Limits;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;

/** Mixed sizes, arrays and pairs in both languages: values, errors, limits and output. */
final class SizesTest {
  private static final String HALVES =
      "thread A { store u32 x[0], 1; r = load x }\nthread B { store u16 x[2], 2 }\n";

  private static Cli run(String text, String... options) {
    String[] words = new String[options.length + 2];
    words[0] = "run";
    words[1] = "-";
    System.arraycopy(options, 0, words, 2, options.length);
    return Cli.piped(text, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int x=-1            | MOV W0,#3; STRB W0,[X9]                                  | x | -253
          x=-1                | MOV W0,#3; STRB W0,[X9]                                  | x | -253
          int64_t x           | MOV W0,#0x80000000; STR W0,[X9]                          | x | 2147483648
          int8_t x=257        | NOP                                                      | x | 1
          int16_t x[2]={-2,1} | LDR W0,[X9]                                              | 0:X0 | 131070
          int x[2]={-2,1}     | LDPSW X0,X1,[X9]; ADD X0,X0,X1                           | 0:X0 | -1
          int x[3]={1,2,3}    | LDP W9,W1,[X9,#4]; ADD W0,W9,W1                          | 0:X0 | 5
          int x[4]            | MOV W0,#1; MOV W1,#2; STP W0,W1,[X9,#4]!; STR W1,[X9,#8] | x | [0,1,2,2]
          int x[2]            | MOV W0,#1; STR W0,[X9,W0,UXTW #2]                        | x[1] | 1
          int x[2]            | LDR W0,[X9],#4                                           | 0:X9 | "&x+4"
          int x[2]; 0:X1=x[1] | MOV W0,#1; STR W0,[X1]                                   | x | [0,1]
          uint16_t x=0xff     | MOV W0,#1; STADDB W0,[X9]                                | x | 0
          int x[2]={0,5}      | MOV W1,#5; MOV W2,#7; CASP W0,W1,W2,W3,[X9]              | x | [7,0]
          int64_t x[2]={0,5}  | MOV W1,#4; MOV W2,#7; CASP X0,X1,X2,X3,[X9]              | 0:X1 | 5
          int64_t x[2]={0,5}  | MOV W1,#5; MOV W3,#7; CASP X0,X1,X2,X3,[X9]              | x | [0,7]
          int64_t x           | LDXR X0,[X9]; STXR W1,W0,[X9]                            | 0:X1 | 1
          int x[2]            | LDXR W0,[X9]; ADD X9,X9,#4; STXR W1,W0,[X9]              | 0:X1 | 1
          """)
  void values(String initial, String code, String place, String value) {
    String file = Litmus.file("AArch64", initial + "; 0:X9=x", "locations [" + place + "]", code);

    assertThat(run(file, "--format", "json").out())
        .contains("\"states\":[{\"" + place + "\":" + value + "}]");
  }

  /** The other thread stores 1 to both halves with one access, or with the two of an STP. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LDP X0,X1,[X9]                     | CASP X0,X1,X2,X3,[X9] | SOMETIMES
          LDXP X0,X1,[X9]                    | CASP X0,X1,X2,X3,[X9] | SOMETIMES
          MOV X0,#9; CASP X0,X1,X2,X3,[X9]   | CASP X0,X1,X2,X3,[X9] | NEVER
          MOV X0,#9; CASP X0,X1,X2,X3,[X9]   | STP X2,X3,[X9]        | SOMETIMES
          LDXP X0,X1,[X9]; STXP W5,X0,X1,[X9]; CBZ W5,L; MOV X0,#0; L: | CASP X0,X1,X2,X3,[X9] | NEVER
          """)
  void whichPairsTear(String reader, String writer, Observation observation) {
    String file =
        Litmus.file(
            "AArch64",
            "int64_t x[2]; 0:X9=x; 1:X9=x; 1:X2=1; 1:X3=1",
            "exists 0:X0=1 /\\ 0:X1=0",
            reader,
            writer);

    assertThat(Litmus.run(file).observation()).isEqualTo(observation);
    assertThat(Litmus.run(file, Tables.named("sc")).observation()).isEqualTo(observation);
  }

  @Test
  void onlyPiecewiseLetsALoadReadMemoryBeforeWhatItForwards() {
    String file =
        Litmus.file(
            "AArch64",
            "int64_t x; 0:X1=x; 0:X2=y; 1:X1=x; 1:X2=y; 1:X0=1",
            "exists 0:X0=1 /\\ 0:X3=1",
            "LDR W0,[X2]; STR W0,[X1]; LDR X3,[X1]",
            "STR W0,[X1,#4]; DMB SY; STR W0,[X2]");
    Table whole =
        Tables.named("armv8")
            .with(
                new Cell(
                    Heading.plain(Kind.STORE), Heading.plain(Kind.LOAD), Set.of(Word.FORWARD)));

    assertThat(Litmus.run(file).observation()).isEqualTo(Observation.SOMETIMES);
    assertThat(Litmus.run(file, whole).observation()).isEqualTo(Observation.NEVER);
  }

  /** The SWP takes its upper half from a Store that waits for the first Load. */
  @ParameterizedTest
  @CsvSource({"0, SOMETIMES", "4, NEVER"})
  void anAcquireWaitsOnlyForThePiecesInTheBytesThatItReads(int offset, Observation observation) {
    String code =
        "LDR W0,[X10]; STR W0,[X12,#4]; SWP X4,X5,[X12]; ADD X6,X12,#"
            + offset
            + "; LDAR W7,[X6]; LDR W1,[X11]";

    assertThat(
            Litmus.run(Shape.LOAD_LOAD.aarch64(code, null).replace("{", "{int64_t z;"))
                .observation())
        .isEqualTo(observation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          int x[2]     | lw t0,8(a0)    |               | 4:1: in an allowed execution, this loads 4 bytes at offset 8 of x, which is out of bounds (x has 2 elements, 8 bytes)
          int x        | sb t0,-1(a0)   |               | stores 1 byte at offset -1 of x, which is out of bounds (x has 4 bytes)
          int x[2]     | lw t0,2(a0)    |               | which is misaligned: the offset must be a multiple of 4
          int64_t x    | lr.w t0,(a0); sc.d t1,t0,(a0) | | has another size than its lr
          int *x=&y    | sb t0,1(a0)    | locations [x] | final.x finds only a part of an address in x
          int x[2]     | nop            | exists x[2]=0 | 'x' has 2 elements, so the index 2 is past its end
          int x        | nop            | exists x[0]=0 | 'x' is no array
          int x[2]     | nop            | exists x=0    | expected 2 values in braces
          int x[2]={1} | nop            |               | expected 2 values in braces
          x[1]=1       | nop            |               | an array needs a type and a length
          int x[99999999] | nop         |               | the limit on an array's length
          """)
  void litmusErrors(String initial, String code, String question, String message) {
    String file =
        Litmus.file("RISCV", initial + "; 0:a0=x", question == null ? "" : question, code);

    assertThatThrownBy(() -> Litmus.run(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          init a[2]; thread A { r = load a[2] }                | offset 16 of a, which is out of bounds
          init a[2]; thread A { r = load a[1 << 61] }          | out of bounds
          thread A { r = load u32 x[2] }                       | offset 8 of x, which is out of bounds (x has 8 bytes)
          init p = &x; thread A { r = load u32 p[1] }          | only a part of an address in p
          init a[2]; thread A { r = load [&a + 8] }            | does arithmetic on an address
          init a[0]; thread A { fence }                        | an array has from 1 element
          init a[1 << 40]; thread A { fence }                  | the limit of 65536
          init a[1] = {1, 2}; thread A { fence }               | a has 1 elements, but 2 values are given
          init a = {1, 2}; thread A { fence }                  | an array needs its length
          init u8[2]; thread A { fence }                       | u8 cannot name an array
          init a[2]; thread A { store a, 1 }; exists a = 1     | a is an array; compare an element
          init a[2]; thread A { store a, 1 }; exists a[2] = 1  | there is no a[2]
          thread A { store x, 1 }; exists x[0] = 1             | x is no array
          """)
  void stoatErrors(String text, String message) {
    Cli cli = run(text);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
  }

  @Test
  void onlyAnAllowedExecutionMakesAnIndexAnError() {
    String text =
        "init a[2], i = 2\nthread A { store i, 1; store f, 1 }\nthread B { if (load(f)) { v = load a[load(i)] } }";

    assertThat(run(text, "--table", "tso").status()).isZero();
    assertThat(run(text, "--table", "pso").err()).contains("out of bounds");
  }

  @Test
  void aLargeArrayHasNodesOnlyWhereItCanBeTouched() {
    String text =
        "init a["
            + Limits.ELEMENTS
            + "]\n"
            + "thread T[3] { i = fetch_add next, 1; store a[i * 1000], 1 }\nthread U { r = load a[2000] }\nexists U:r = 1";

    // One cell for each element would be far past the limit on cells.
    assertThat(run(text).out()).contains("sometimes", "12 graphs");
    assertThat(run(text.replace("i * 1000", "load(u16 next[0]) + load(u16 next[1])")).err())
        .contains("may go anywhere in a", "the limit");
  }

  @Test
  void aLoopThatWaitsOnOneElementWatchesNoOther() {
    String text =
        "init a["
            + Limits.ELEMENTS
            + "]\nthread A { store u8 a[41], 1 }\nthread B { await load(a[5]) == %d }";

    assertThat(run(text.formatted(256)).out()).contains("nothing hangs");
    assertThat(run(text.formatted(1), "--format", "json").out()).contains("\"hangs\":true");
  }

  @Test
  void tooManyElementsInAFinalStateAreRefusedBeforeTheyAreListed() {
    String arrays =
        IntStream.range(0, 4000)
            .mapToObj(i -> "a" + i + "[" + Limits.ELEMENTS + "];")
            .collect(Collectors.joining());
    String file =
        Litmus.file(
            "X86",
            arrays.replace("a", "int a"),
            "locations [" + arrays.replaceAll("\\[\\d+]", "") + "]",
            "NOP");

    assertThatThrownBy(() -> Litmus.run(file)).hasMessageContaining("the limit is " + Limits.NODES);
  }

  @Test
  void theOrderingBasedSemanticsTakeArraysButNoPartialOverlap() {
    String array =
        "init a[2]\nthread A { atomic { store a[0], 1; store a[1], 1 } }\nthread B { atomic { r = load a[1]; s = load a[r - r] } }\nexists B:r != B:s";
    for (String semantics : List.of("ss", "sss", "sfs")) {
      assertThat(run(array, "--semantics", semantics).out()).contains("never", "2 graphs");
      assertThat(run(HALVES, "--semantics", semantics).err()).contains("overlaps this one in part");
    }
  }

  @Test
  void bytesAreNamedOnlyForALoadWithSeveralSources() {
    String json = run(HALVES, "--graphs", "--format", "json").out();
    String plain = run("thread A { store x, 1; r = load u8 x }", "--graphs").out();

    assertThat(json)
        .contains(
            "\"A.2\":[\"A.1\",\"A.1\",\"A.1\",\"A.1\",\"B.1\",\"B.1\",\"init.x\",\"init.x\"]");
    assertThat(run(HALVES, "--graphs").out())
        .contains("A.2 reads bytes 0-3 from A.1, bytes 4-5 from B.1 and bytes 6-7 from init.x");
    assertThat(plain).contains("A.2 reads A.1").doesNotContain("byte");
    assertThat(Cli.piped(HALVES + "exists A:r = 0x200000000", "explain", "-").out())
        .contains("reads bytes 0-3,6-7 from init.x");
  }

  @Test
  void theLogHasRegistersThenLocationsThenElementsAndCanBeReadBack(@TempDir Path folder)
      throws IOException {
    String file =
        Litmus.file(
            "AArch64",
            "int t[2]={1,-7}; x=1; 0:X1=t",
            "locations [t[1]; x; 0:X1] exists t={1,-7}",
            "ADD X1,X1,#4");
    String log = run(file, "--format", "herd").out();
    Path written = Files.writeString(folder.resolve("t.log"), log);

    assertThat(log)
        .contains("\n0:X1=t+4; t={1,-7}; [x]=1; t[1]=-7;\n", "Condition exists (t={1,-7})");
    assertThat(run(file, "--format", "json").out())
        .contains("{\"0:X1\":\"&t+4\",\"t\":[1,-7],\"x\":1,\"t[1]\":-7}");
    assertThat(run(file, "--against", written.toString()).status()).isZero();
    Files.writeString(written, log.replace("t={1,-7};", "t={1,7};"));
    assertThat(run(file, "--against", written.toString()).status()).isEqualTo(1);
  }
}
