package stoat.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import stoat.cli.Child;
import stoat.cli.Cli;

/** {@code stoat trace} as scripts and test benches see it. */
class TraceCommandTest {
  private static final String SB = "litmus/traces/store-buffering.trace";
  private static final String THREE =
      "1: v0 == 1\n0: v0 := 1\ncheck\n0: v0 := 1 # cycle 7\n\n0: v0 == 0\ncheck\n0: v0 == 9\n";

  @TempDir Path folder;

  @Test
  void jsonHasALinePerTraceAndOneForTheFile() {
    Cli run = Cli.piped(THREE, "trace", "-t", "sc", "-f", "json", "--serialization", "-");
    List<Map<String, Object>> records = run.records();
    assertThat(records.get(0)).containsEntry("serialization", List.of(2L, 1L));
    assertThat(records.get(1))
        .containsEntry("trace", 2L)
        .containsEntry("core", List.of(4L, 6L))
        .containsEntry("text", List.of("0: v0 := 1 # cycle 7", "0: v0 == 0"))
        .containsEntry("minimal", true);
    assertThat(records.get(1).get("cycle").toString()).contains("from=4, to=6, why=local");
    assertThat(records.get(2)).containsEntry("verdict", "error").containsEntry("line", 8L);
    assertThat(records.get(3))
        .containsEntry("status", "error")
        .containsEntry("verdicts", List.of("allowed", "forbidden", "error"));
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void axesFormatHasAWordPerTableAndNothingElse() {
    assertThat(Cli.run("trace", "-t", "SC", "-t", "TSO", "-f", "axe", SB, "-g", "-i"))
        .isEqualTo(new Cli(0, "NO OK\nNO NO\n", ""));
    Cli damaged = Cli.piped(THREE, "trace", "-t", "sc", "-t", "tso", "-f", "axe", "-");
    assertThat(damaged.out()).endsWith("ERROR ERROR\n");
    assertThat(damaged.err()).containsOnlyOnce("-:8:1: nobody stores 9");
  }

  @Test
  void theExitStatusSaysWhatWasExpected() {
    assertThat(Cli.run("trace", "-t", "tso", SB).status()).isZero();
    assertThat(Cli.run("trace", "-t", "tso", "--expect", "allowed", SB).status()).isEqualTo(1);
    assertThat(Cli.run("trace", "-t", "sc", "--expect", "forbidden", SB).status()).isZero();
    assertThat(Cli.run("trace", "-t", "sc", "-f", "axe", "--timeout", "1e-9", SB))
        .isEqualTo(new Cli(3, "TIMEOUT\nTIMEOUT\n", ""));
    assertThat(Cli.run("run", SB).err()).contains("this is a trace, not a program");
    assertThat(Cli.run("trace", SB).err()).contains("needs --table");
    assertThat(Cli.run("trace", "-t", "POW", SB).err()).contains("not atomic");
  }

  @Test
  void filesKeepTheirOrderAndAMissingOneStopsNoOther() throws Exception {
    for (int i = 0; i < 9; i++) {
      Files.writeString(
          folder.resolve(i + (i < 5 ? ".trace" : ".axe")), THREE + "check\n0: sync.odd\n");
    }
    Files.writeString(folder.resolve("notes.txt"), "nonsense");
    Cli one = Cli.run("trace", "-t", "sc", "missing", folder.toString());
    assertThat(Cli.run("trace", "-t", "sc", "-j", "4", "missing", folder.toString()))
        .isEqualTo(one);
    assertThat(one.out().lines().filter(line -> line.endsWith("2 allowed, 1 forbidden, 1 error")))
        .hasSize(9);
    assertThat(one.err()).startsWith("missing: no such file").containsOnlyOnce("Fence.odd");
  }

  @Test
  void theCoresAreAFileOfForbiddenTraces() throws Exception {
    String cores = folder.resolve("cores").toString();
    Cli run = Cli.run("trace", "-t", "sc", "--summary", "--core", cores, "litmus/traces");
    assertThat(run.out()).doesNotContain("Core");
    assertThat(Cli.run("trace", "-t", "sc", "-f", "axe", cores).out()).isEqualTo("NO\nNO\nNO\n");
    String written = Files.readString(Path.of(cores));
    assertThat(Cli.run("trace", "-t", "sc", "--core", cores, cores).err()).contains("overwrite");
    assertThat(Path.of(cores)).hasContent(written);
  }

  @Test
  @Timeout(120)
  void theManualsStandInForAxeAnswersOnAPipeThatStaysOpen() throws Exception {
    Matcher script =
        Pattern.compile("(?s)```sh\n(#!/bin/sh.*?)```")
            .matcher(Files.readString(Path.of("docs/traces.md")));
    assertThat(script.find()).isTrue();
    Path axe = Files.writeString(folder.resolve("axe"), script.group(1));
    String java = Child.stoat().stream().collect(Collectors.joining("' '", "'", "'"));
    Path stoat = Files.writeString(folder.resolve("stoat"), "#!/bin/sh\nexec " + java + " \"$@\"");
    assertThat(stoat.toFile().setExecutable(true)).isTrue();
    ProcessBuilder builder = new ProcessBuilder("sh", axe.toString(), "check", "WMO", "-", "-g");
    builder
        .environment()
        .merge("PATH", folder.toString(), (old, own) -> own + File.pathSeparator + old);
    try (Child child = new Child(builder, folder, true)) {
      Writer in = child.process().outputWriter(StandardCharsets.UTF_8);
      BufferedReader out = child.process().inputReader(StandardCharsets.UTF_8);
      List<String> answers = new ArrayList<>();
      for (String trace :
          List.of("check\n", "0: v0 := 1\r\n0: v0 == 0\r\ncheck\r\n", "?\ncheck\n")) {
        in.append(trace).flush();
        answers.add(out.readLine());
      }
      in.close();
      assertThat(answers).containsExactly("OK", "NO", "ERROR");
      assertThat(out.readLine()).isNull();
    }
  }
}
