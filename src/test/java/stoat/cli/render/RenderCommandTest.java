package stoat.cli.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.cli.Cli;
import stoat.cli.Samples;
import stoat.cli.Tools;
import stoat.cli.files.OwnedFolder;
import stoat.cli.files.RenderOutput;

/** The files that {@code stoat render} writes, and those that it leaves alone. */
class RenderCommandTest {
  static final String ODD_TEXT = "</script><img src=x> & {{data}} $1 '";
  static final String ODD = "test ../<b>&\\N\n\"" + ODD_TEXT + "\"\nthread A { r = load x }\n";
  private static final String SKEW = "litmus/store-atomicity/write-skew.stoat";
  private static final String SB = "litmus/classic/SB.stoat";

  @TempDir Path folder;

  private Cli render(String... words) {
    return Cli.run(
        Stream.concat(
                Stream.of("render", "--out", folder.resolve("out").toString()), Stream.of(words))
            .toArray(String[]::new));
  }

  private List<String> files(String test) {
    return Stream.of(out(test).toFile().listFiles())
        .map(File::getName)
        .filter(name -> !name.equals(OwnedFolder.RECORD))
        .sorted()
        .toList();
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }

  private static String text(Path svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(svg.toFile())
        .getDocumentElement()
        .getTextContent();
  }

  @Test
  void drawsEachGraphViolationAndRollbackSet() throws Exception {
    assertThat(render(SKEW).out())
        .startsWith("write-skew under weak: 2 graphs and 1 violation in ");
    assertThat(files("write-skew"))
        .containsExactly(
            "graph-1.svg",
            "graph-2.svg",
            "violation-1-rollback-1.svg",
            "violation-1-rollback-2.svg",
            "violation-1.svg");
    assertThat(text(out("write-skew/violation-1.svg")))
        .contains(
            "write-skew under weak", "A:r1=2 B:r2=1", "S5 x,5", "L3 y = 2", "local order", "cycle");
  }

  @Test
  void optionsChooseWhatIsDrawn() throws Exception {
    render("--satisfying", "--no-title", "--no-legend", SB);
    assertThat(files("SB")).containsExactly("graph-1.svg");
    assertThat(text(out("SB/graph-1.svg"))).contains("Thread A").doesNotContain("under", "source");
    render("--outcome", "A:r1 = 1", SB);
    assertThat(files("SB")).hasSize(2);
    render("--sheet", "--table", "sc", SB);
    assertThat(files("SB")).containsExactly("graphs.svg", "violations.svg");
    assertThat(text(out("SB/graphs.svg"))).contains("Graph 1", "Graph 3");
    assertThat(render("--sheet", "--format", "html", SB).status()).isEqualTo(2);
  }

  @Test
  void pastTheLimitItSaysHowToGetMore() {
    assertThat(render("--limit", "3", SB).out()).contains("more graphs than the first 3: --limit");
    assertThat(files("SB")).hasSize(3);
    assertThat(render("--limit", "4", SB).out()).doesNotContain("--limit");
  }

  @Test
  void aSecondRunRemovesStalePicturesAndNothingElse() throws IOException {
    render(SB);
    Files.writeString(out("SB/graph-9.svg"), "mine");
    Files.writeString(out("SB/graph-4.svg"), "edited");
    assertThat(render("--limit", "1", SB).status()).isZero();
    assertThat(files("SB")).containsExactly("graph-1.svg", "graph-4.svg", "graph-9.svg");
    Cli refused = render(SB);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("graph-4.svg", "move it away");
    assertThat(out("SB/graph-4.svg")).hasContent("edited");
  }

  @Test
  void testsOfOneNameKeepTheirOwnFoldersAcrossRuns() throws IOException {
    String other =
        Files.writeString(folder.resolve("other.stoat"), "test SB\nthread A { r = load x }\n")
            .toString();
    Files.writeString(Files.createDirectories(out("SB")).resolve("notes.txt"), "mine");
    render(SB, other);
    render(other);
    assertThat(files("")).containsExactly("SB", "SB-2", "SB-3");
    assertThat(files("SB")).containsExactly("notes.txt");
    assertThat(files("SB-2")).hasSize(4);
    assertThat(files("SB-3")).hasSize(1);
  }

  @Test
  void theIndexStaysTrue() {
    assertThat(render("--format", "html", SB, "missing.stoat", SKEW).status()).isEqualTo(2);
    assertThat(out("index.html")).content().contains("write-skew", "missing.stoat");
    render(SKEW);
    assertThat(out("index.html")).content().contains("SB.stoat").doesNotContain("write-skew");
    render(SB);
    assertThat(out("index.html")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "2+2W,2+2W",
    "../x,_._x",
    "..,__",
    "=a b,_a_b",
    "-rf,_rf",
    "index.html,_index.html",
    "NUL,_NUL",
    "'',_"
  })
  void aFolderNameIsOneSafeWord(String test, String name) {
    assertThat(RenderOutput.folderName(test)).isEqualTo(name);
  }

  @Test
  void namesStayTextInSvgAndDot() throws Exception {
    String file = Files.writeString(folder.resolve("odd.stoat"), ODD).toString();
    assertThat(render(file).err()).isEmpty();
    Path test = out(files("").get(0));
    assertThat(text(test.resolve("graph-1.svg"))).contains("../<b>&\\N under weak");
    render("--format", "dot", file);
    assertThat(throughDot(test.resolve("graph-1.dot"))).contains("../<b>&\\N under weak");
  }

  @Test
  void dotDrawsEveryFileAndKeepsEachNodeInItsThread() throws Exception {
    // These are the examples whose clusters dot cannot rank when it is left to itself.
    String[] tests = {
      SKEW, "litmus/classic/counter.stoat", "litmus/selective/privatize-node.stoat"
    };
    for (String layout : List.of("builtin", "graphviz")) {
      for (String test : tests) {
        render("-f", "dot", "--sheet", "--layout", layout, "--violation-limit", "2", test);
      }
      for (String test : files("")) {
        assertThat(files(test)).contains("graphs.dot");
        for (String sheet : files(test)) {
          assertThat(throughDot(out(test + "/" + sheet))).contains("Thread A", "Thread B");
        }
      }
    }
    render("--format", "dot", SKEW);
    String plain = dot("-Tplain", out("write-skew/violation-1.dot"));
    assertThat(List.of(across(plain, "L3"), across(plain, "S5")))
        .containsOnly(across(plain, "Thread A"));
    assertThat(across(plain, "L4")).isEqualTo(across(plain, "Thread B"));
    assertThat(plain).contains("dotted #d2191e");
  }

  /** The x of the node with this in its label. */
  private static String across(String plain, String label) {
    return plain
        .lines()
        .filter(line -> line.contains(">" + label + "<"))
        .toList()
        .get(0)
        .split(" ")[2];
  }

  @Test
  void pngAndPdfComeFromDot() throws Exception {
    assumeTrue(Tools.find("dot").isPresent(), "Graphviz is not installed");
    render("--format", "png", "--satisfying", SB);
    assertThat(ImageIO.read(out("SB/graph-1.png").toFile()).getWidth()).isGreaterThan(400);
    render("--format", "pdf", "--sheet", SB);
    assertThat(files("SB")).containsExactly("graphs.pdf");
    assertThat(out("SB/graphs.pdf")).binaryContent().startsWith('%', 'P', 'D', 'F');
  }

  @Test
  void aForallThatFailsLeadsWithItsCounterexample() throws Exception {
    String file =
        Samples.write(
            folder,
            "claim.stoat",
            "test claim\nthread A { store x, 1; store x, 2 }\nthread B { r = load x }\nforall B:r != 2\n");
    assertThat(render("--limit", "2", file).out()).contains("The forall fails: graph 1 is a");
    assertThat(files("claim")).hasSize(2);
    assertThat(text(out("claim/graph-1.svg"))).contains("a counterexample", "B:r=2");
    assertThat(text(out("claim/graph-2.svg"))).doesNotContain("counterexample");
    render("--satisfying", file);
    assertThat(files("claim")).containsExactly("graph-1.svg");
    assertThat(text(out("claim/graph-1.svg"))).contains("B:r=2");
  }

  @Test
  void theCoreOfEachForbiddenTraceIsDrawn() throws Exception {
    String trace = "litmus/traces/store-buffering.trace";
    assertThat(render("-t", "tso", trace).out())
        .contains("1 core", "1 trace allowed, 1 trace forbidden");
    assertThat(files("store-buffering")).containsExactly("core-2.svg");
    assertThat(text(out("store-buffering/core-2.svg")))
        .contains("0: sync @ 11:14", "red: the cycle");
    assertThat(render(trace).err()).contains("--table");
    String unnamed =
        Samples.write(folder, "core.txt", "# a core\n0: M[0] := 1\n0: M[0] == 0 # cycle 77\n");
    assertThat(render("-t", "sc", unnamed, SB).status()).isZero();
    assertThat(text(out("core.txt/core-1.svg"))).contains("# cycle 77");
    Cli damaged = render("-t", "sc", Samples.write(folder, "bad.trace", "0: M[0] = 1\n"));
    assertThat(damaged.err()).contains("bad.trace:1:");
    assertThat(damaged.status()).isEqualTo(2);
    assertThat(files("")).containsExactly("SB", "core.txt", "store-buffering");
  }

  @Test
  void aRuntimesWitnessSpeaksOfTheClientsLines() throws Exception {
    String client = "litmus/clients/privatization.stoat";
    assertThat(render("--runtime", "tl2", client).out())
        .contains("a witness", "breaks its promise");
    assertThat(files("privatization")).contains("witness.svg", "violation-1.svg");
    assertThat(text(out("privatization/witness.svg")))
        .contains("line 10: validate", "line 6: r1 = load x")
        .doesNotContain("@");
    assertThat(render("--runtime", "global-lock", "litmus/clients/counter.stoat").out())
        .contains("no witness", "keeps its promise");
    assertThat(render("--promise", "ss", client).err()).contains("--promise needs --runtime");
  }

  @Test
  void aFailedAssertionGetsAPictureOfItsSteps() throws Exception {
    String file =
        Samples.write(
            folder,
            "check.stoat",
            "test check\nthread A { store x, 1 }\nthread B { r = load x; assert r == 0 }\n");
    assertThat(render(file).out()).contains("The assertion on line 3 fails");
    assertThat(text(out("check/" + files("check").get(0))))
        .contains("1.S x,1", "line 2: store x, 1", "2.L x = 1");
  }

  @Test
  void aFaultyFileTakesThePlaceOfItsReportUntilItIsMended() throws IOException {
    String good = "test mine\nthread A { r = load x }\n";
    String link = "\"folder\":\"mine\"";
    String file = Samples.write(folder, "mine.stoat", good);
    render("-f", "html", file, SB);
    Samples.write(folder, "mine.stoat", good + "nonsense\n");
    render("-f", "html", file);
    render("-f", "html", SKEW);
    assertThat(out("index.html")).content().contains("mine.stoat:3:1").doesNotContain(link);
    Samples.write(folder, "mine.stoat", good);
    render("-f", "html", file);
    assertThat(out("index.html")).content().contains(link).doesNotContain("mine.stoat:3:1");
  }

  @ParameterizedTest
  @CsvSource({"algorithms, peterson", "store-atomicity, rules-are-not-enough"})
  void aReportIsUnderAMegabyte(String kind, String test) {
    assertThat(render("-f", "html", "litmus/" + kind + "/" + test + ".stoat").err()).isEmpty();
    assertThat(out(test + "/report.html").toFile().length()).isBetween(50_000L, 1_000_000L);
  }

  @Test
  void aReportDrawsOneGraphOfEachStateBeforeASecondOfAny() throws IOException {
    // Each of the two states has four graphs, and the search finds one state's first.
    String ring = "test ring\n" + Samples.ring(3).replaceFirst("exists .*", "exists T0:r = 0");
    render("-f", "html", "--limit", "2", Samples.write(folder, "ring.stoat", ring));
    assertThat(out("ring/report.html")).content().contains("\"graphs\":[0]", "\"graphs\":[1]");
  }

  @Test
  void aNameInAnotherScriptKeepsItsLetters() {
    // Where files cannot have such names, each letter goes by its number.
    assertThat(RenderOutput.folderName("测试/x")).isIn("测试_x", "u6d4bu8bd5_x");
    assertThat(RenderOutput.folderName("e\u0301\u202e")).isIn("é_", "ue9_");
    assertThat(RenderOutput.folderName("测".repeat(99)).getBytes(StandardCharsets.UTF_8))
        .hasSizeBetween(150, 200);
  }

  private static String dot(String format, Path file) throws Exception {
    Optional<Path> dot = Tools.find("dot");
    assumeTrue(dot.isPresent(), "Graphviz is not installed");
    Process process = new ProcessBuilder(dot.get().toString(), format, file.toString()).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("dot on %s", file).isZero();
    return output;
  }

  private String throughDot(Path file) throws Exception {
    String svg = dot("-Tsvg", file);
    // Without the DOCTYPE, which the parser would fetch.
    return text(Files.writeString(folder.resolve("dot.svg"), svg.substring(svg.indexOf("<svg"))));
  }

  @Test
  void aPictureOfTooManyNodesIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("long.stoat"), "thread A {\n" + "store x, 1\n".repeat(401) + "}\n");
    assertThat(render(file.toString()).err()).contains("too large to draw", "400 nodes");
  }
}
