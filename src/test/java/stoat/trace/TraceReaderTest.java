package stoat.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.table.Tables;
import stoat.trace.read.TraceLimits;

/** What the reader takes, and what it says about the rest. */
class TraceReaderTest {
  private static final String STALE = "0: M[0] := 1 # é\n0: M[0] == 0\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0: M[0] = 1                                | 1:9: expected '==' for a Load or ':='
          0: M[0] := -1                              | 1:12: expected a value, but found '-1'
          0: M[0] := 1x                              | 1:12: expected a decimal number
          0: M[0] := 0x                              | 1:14: expected hexadecimal digits
          0: M[0] := 18446744073709551616            | 1:12: this number does not fit
          0: M[0] := 0x10000000000000000             | 1:12: this number does not fit
          0: M[0] == 0 @ 5                           | 1:17: expected ':'
          0: M[0] == 0 @ 5:6 .acquire                | 1:20: expected the end of the line
          0: fence                                   | 1:4: expected an operation
          0: sync.                                   | 1:9: expected a tag
          checks                                     | 1:1: expected a thread's number
          0: { v0 == 0; v1 := 1 }                    | 1:15: the Load and the Store in braces
          0: v1 := 5 / 1: v0 == 5                    | 2:1: nobody stores 5 to M[0]
          0: v0 := 1 / 1: v0 := 1                    | 2:1: line 1 also stores 1 to M[0]
          0: v0 := 0                                 | 1:1: a Store of 0
          0: sync @ 9: / 0: sync @ 8:                | 2:1: this request begins at 8
          0: sync @ 9: / 0: v0 == 0 @ :8             | 2:1: this request ends at 8
          0: begin / 0: begin                        | 2:1: transactions do not nest
          0: begin / 1: commit                       | 2:1: this thread has no open transaction
          0: sync / 0: begin                         | 2:1: the trace ends before this transaction
          0: v1 == 0 / 0: v0 := 1 .atomic            | 2:1: a Store tagged .atomic needs
          0: {v0==0;v0:=1} / 0: v0 := 2 .atomic      | 2:1: a Store tagged .atomic would pair
          0: v0 == 0 / 0: begin / 0: v0 := 2 .atomic / 0: commit | 3:1: a Store tagged .atomic cannot
          """)
  void aDamagedTraceGetsItsPlaceAndTheNextItsVerdict(String lines, String message) {
    List<TraceResult> results = check(lines.replace(" / ", "\n") + "\n0: sync\ncheck\n" + STALE);
    assertThat(verdicts(results)).isEqualTo("error forbidden");
    assertThat(results.get(0).error()).hasMessageStartingWith("t:" + message);
  }

  @Test
  void numbersHave64BitsInAnySpelling() {
    String text =
        """
        \t7 :M[ 0xfFFFFFFFFFFFFFFF ]:=018446744073709551615@ 9223372036854775807 :  # check
        7: v18446744073709551615 == 0XFFFFFFFFFFFFFFFF .ACQUIRE @ 9223372036854775808:
        8: M[1] := 010
        finalM[1]==0xa
        """;
    assertThat(verdicts(check(text))).isEqualTo("allowed");
  }

  @Test
  void onlyAFileWithoutAnyTraceIsAnError() {
    assertThat(verdicts(check("check\n# more\n"))).isEqualTo("allowed");
    assertThat(check("# nothing\n").get(0).error()).hasMessageContaining("there is no trace");
    assertThat(verdicts(check(""))).isEqualTo("error");
  }

  @Test
  void ignoredTimesMayBeWrong() {
    byte[] text = Traces.bytes("0: sync @ 9:1\n0: sync @ 2:\n");
    TraceOptions options = TraceOptions.DEFAULT.withIgnoreTimes(true);
    assertThat(verdicts(Traces.check(text, Tables.named("sc"), options))).isEqualTo("allowed");
  }

  @Test
  void aLogThatIsCutOffSaysSo() throws IOException {
    assertThat(check("0: M[0] := 12\n1: M[0] =").get(0).error()).hasMessageContaining("is cut off");
    assertThat(check("0: M[0] := 12\n1: M[0] == 1").get(0).error())
        .hasMessageContaining("perhaps the log is cut off");
    assertThat(check("1: M[0] =\n").get(0).error()).hasMessageNotContaining("cut off");
    byte[] packed = gzip("check\n" + STALE);
    List<TraceResult> results = check(Arrays.copyOf(packed, packed.length - 9));
    assertThat(verdicts(results)).isEqualTo("allowed error");
    assertThat(results.get(1).error()).hasMessageContaining("the compressed log is cut off");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,n", "UTF-8,rn", "UTF-8,r", "UTF-16LE,rn", "UTF-16BE,n"})
  void encodingsAndLineEndsChangeNothing(String charset, String ends) {
    String text = "\uFEFF\n" + STALE;
    byte[] bytes =
        text.replace("\n", ends.replace('r', '\r').replace('n', '\n'))
            .getBytes(Charset.forName(charset));
    assertThat(check(bytes).get(0).core().lines())
        .containsExactly(
            new TraceCore.Line(2, "0: M[0] := 1 # é"), new TraceCore.Line(3, "0: M[0] == 0"));
  }

  @Test
  void gzipIsUnpackedMemberAfterMember() throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(gzip("check\n"));
    both.write(gzip(STALE));
    assertThat(verdicts(check(both.toByteArray()))).isEqualTo("allowed forbidden");
  }

  @Test
  void whatIsPastALimitIsRefusedByName() {
    String longest = "#".repeat(TraceLimits.LINE_BYTES) + "\n";
    assertThat(verdicts(check(longest.repeat(5) + STALE))).isEqualTo("forbidden");
    for (int bytes : List.of(TraceLimits.LINE_BYTES + 1, 20 * TraceLimits.LINE_BYTES)) {
      List<TraceResult> results = check("#".repeat(bytes) + "\ncheck\n" + STALE);
      assertThat(results.get(0).error()).hasMessageStartingWith("t:1:1: a line may have at most");
      assertThat(results.get(1).core().lines().get(0).number()).isEqualTo(3);
    }
    assertThat(verdicts(check(numbered("%: v% := 1", TraceLimits.THREADS)))).isEqualTo("allowed");
    assertThat(check(numbered("%: sync", TraceLimits.THREADS + 1)).get(0).error())
        .hasMessageContaining("at most 65536 threads");
    assertThat(check(numbered("0: sync.t%", TraceLimits.FORMS + 1)).get(0).error())
        .hasMessageContaining("combinations of tags");
  }

  private static String numbered(String line, int count) {
    return IntStream.range(0, count)
        .mapToObj(number -> line.replace("%", Integer.toString(number)) + "\n")
        .collect(Collectors.joining());
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(Traces.bytes(text));
    }
    return bytes.toByteArray();
  }

  private static List<TraceResult> check(String text) {
    return check(Traces.bytes(text));
  }

  private static List<TraceResult> check(byte[] bytes) {
    return Traces.check(bytes, Tables.named("tso"), TraceOptions.DEFAULT);
  }

  private static String verdicts(List<TraceResult> results) {
    return results.stream().map(result -> "" + result.verdict()).collect(Collectors.joining(" "));
  }
}
