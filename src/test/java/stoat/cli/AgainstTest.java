package stoat.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** No forbidden state gets past {@code run --against}, whatever has happened to the log. */
class AgainstTest {
  private static final String SB = "litmus/x86/store-buffering.litmus";
  private static final String FENCED = "litmus/x86/store-buffering-fenced.litmus";
  private static final String BUG = "1     *>0:rax=0; 1:rax=0;";
  private static final String NAMED = "forbidden, in the log:   0:rax=0; 1:rax=0;";
  private static final String GOOD = entry("490   :>0:rax=0; 1:rax=1;", "9 :>0:rax=1; 1:rax=1;");
  private static final String BAD =
      entry("490   :>0:rax=0; 1:rax=1;", BUG, "9 :>0:rax=1; 1:rax=1;");
  private static final String OTHER =
      "Test store-buffering Allowed\nStates 1\n0:EAX=0; 1:EAX=1;\nNo\n\n";

  @TempDir Path folder;

  private static String entry(String... states) {
    return "Test store-buffering-fenced Forbidden\nHistogram (%d states)\n%s\nOk\n"
            .formatted(states.length, String.join("\n", states))
        + "Condition ~exists (0:rax=0 /\\ 1:rax=0) is validated\n\n";
  }

  private String save(String name, String text) throws IOException {
    return Samples.write(folder, name, text);
  }

  private Cli against(String log, String... more) throws IOException {
    List<String> words = new ArrayList<>(List.of("run", "--against", save("run.log", log)));
    words.addAll(List.of(more));
    return Cli.run(words.toArray(new String[0]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n"})
  void atEveryCutTheWholeLinesAreJudgedAndTheStatusIsNotZero(String lineEnd) throws IOException {
    int judged = BAD.indexOf(BUG) + BUG.length();
    int listed = BAD.indexOf("\nOk");
    // With a line end of its own, a piece of the word Test is no different from prose.
    for (int cut = lineEnd.isEmpty() ? 1 : "Test".length(); cut <= BAD.length(); cut++) {
      String log = OTHER + BAD.substring(0, cut) + lineEnd;
      Cli run = against(log, SB, FENCED);
      assertThat(run.status()).as(log).isEqualTo(cut < judged ? 2 : 1);
      assertThat(run.out().contains(NAMED)).as(log).isEqualTo(cut >= judged);
      assertThat(run.out()).as(log).doesNotContain("different");
      if (cut < listed) {
        assertThat(run.err()).as(log).contains("cut short");
        assertThat(against(log, SB).status()).as(log).isEqualTo(2);
      }
    }
  }

  @Test
  void aRunThatIsAppendedAtAnyCutIsFound() throws IOException {
    for (int cut = 0; cut < GOOD.length(); cut++) {
      String log = GOOD.substring(0, cut) + BAD;
      assertThat(against(log, FENCED).out()).as(log).contains(NAMED);
    }
  }

  @Test
  void anEntryThatIsCutInTheMiddleOfALogIsIncomplete() throws IOException {
    String log = GOOD.substring(0, GOOD.indexOf(" 1:rax=1;")) + "\n" + OTHER;
    Cli run = against(log, "--format", "json", FENCED);
    assertThat(run.record().get("against").toString())
        .contains("outcome=incomplete", "announces 2 states and has 0, so it is cut short");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void noLostLineHidesTheState() throws IOException {
    for (String line : BAD.split("\n")) {
      String log = OTHER + BAD.replace(line + "\n", "");
      int status = line.startsWith("Test") || line.equals(BUG) ? 2 : 1;
      assertThat(against(log, SB, FENCED).status()).as(log).isEqualTo(status);
    }
  }

  @Test
  void ofTwoRunsWithoutAHashBothAreJudged() throws IOException {
    for (String log : List.of(GOOD + BAD, BAD + GOOD)) {
      Cli run = against(log, FENCED);
      assertThat(run.out()).contains(NAMED, "line " + (log.startsWith(BAD) ? 1 : 8) + " of");
      assertThat(run.err()).contains("2 entries", "of one name cannot be told apart");
      assertThat(run.status()).isEqualTo(1);
    }
    assertThat(against(GOOD + GOOD, FENCED).err()).isEmpty();
  }

  @Test
  void twoFilesOfOneNameCannotBeToldApart() throws IOException {
    String twin = save("twin.litmus", Files.readString(Path.of(FENCED)));
    assertThat(against(BAD, FENCED, twin).err())
        .contains("2 files are named store-buffering-fenced", "cannot be told apart");
    assertThat(against(BAD, FENCED).err()).isEmpty();
  }

  @Test
  void severalLogsAreReadAsOne() throws IOException {
    String packed = Files.write(folder.resolve("b.log.xz"), pack("xz", BAD)).toString();
    Cli repeated = against(GOOD + OTHER, "--against", packed, SB, FENCED);
    assertThat(repeated.out()).contains("store-buffering: agrees", NAMED, "line 1 of " + packed);
    assertThat(repeated.status()).isEqualTo(1);
    assertThat(against(GOOD + OTHER, packed, SB, FENCED)).isEqualTo(repeated);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz"})
  void aPackedLogMayHaveSeveralPartsAndMayNotBreakOff(String kind) throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(pack(kind, GOOD));
    int first = both.size();
    both.write(pack(kind, BAD));
    Path log = folder.resolve("run." + kind);
    for (int cut = 7; cut <= both.size(); cut++) {
      Files.write(log, Arrays.copyOf(both.toByteArray(), cut));
      Cli run = Cli.run("run", "--against", log.toString(), FENCED);
      assertThat(run.status() == 0).as("cut at %d: %s", cut, run).isEqualTo(cut == first);
      if (cut >= both.size() - 4) {
        assertThat(run.out()).contains(NAMED);
      }
    }
  }

  @Test
  void aLogMayBeInUtf16() throws IOException {
    Path log = Files.writeString(folder.resolve("wide.log"), BAD.replace("\n", "\r\n"), UTF_16);
    assertThat(Cli.run("run", "--against", log.toString(), FENCED).out()).contains(NAMED);
  }

  @Test
  void ofManyTestsOnlyThoseThatDisagreeAreListed() throws IOException {
    String index =
        save(
            "@many",
            String.join("\n", Collections.nCopies(20, Path.of(SB).toAbsolutePath().toString())));
    Cli brief = against(OTHER + BAD, index, FENCED);
    assertThat(brief.out()).contains(NAMED, "21 tests: 20 with fewer").hasLineCount(4);
    assertThat(brief.err()).contains("--all");
    assertThat(against(OTHER + BAD, "--all", index, FENCED).out()).contains("agrees with tso");
    Cli summary = against(OTHER + BAD, "--summary", SB, FENCED);
    assertThat(summary.out()).contains(NAMED).hasLineCount(4);
    assertThat(summary.status()).isEqualTo(1);
    assertThat(against(BAD, "--summary", "--format", "json", FENCED).record())
        .containsKey("against")
        .doesNotContainKey("states");
  }

  @Test
  void aLargeLogWithCrlfAndOtherScriptsFitsASmallHeap() throws Exception {
    Path log = folder.resolve("large.log");
    try (Writer out = Files.newBufferedWriter(log)) {
      out.write("Плата 1\r\n");
      String filler =
          entry(Collections.nCopies(40, BUG).toArray(new String[0])).replace("\n", "\r\n");
      for (int i = 0; i < (30 << 20) / filler.length(); i++) {
        out.write(filler.replace("fenced", "" + i));
      }
      out.write(BAD);
    }
    List<String> command = Child.stoat("-Xmx64m");
    command.addAll(List.of("run", "--against", log.toString(), FENCED));
    try (Child child = new Child(new ProcessBuilder(command), folder, false)) {
      assertThat(child.await().out()).contains(NAMED);
    }
  }

  private static byte[] pack(String kind, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        kind.equals("gz")
            ? new GZIPOutputStream(bytes)
            : new XZOutputStream(bytes, new LZMA2Options(0))) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
