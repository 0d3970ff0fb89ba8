package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's own logic, with scripts in place of Java and Maven. CI runs the real ones. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      """
      case $1 in
        -version) echo 'openjdk version "17.0.2"' >&2 ;;
        -fullversion) echo "openjdk full version ${RELEASE:-17}" >&2 ;;
        --list-modules) echo jdk.compiler@17 ;;
        *) printf '[%s]' "$@" ;;
      esac
      """;
  private static final String MAVEN =
      """
      echo built >> builds
      for word; do case $word in -Dstoat.target=*) target=${word#*=} ;; esac; done
      mkdir -p "$target" && touch "$target/stoat.jar"
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path launcher;

  @BeforeEach
  void layOut() throws IOException {
    checkout = folder.toRealPath().resolve("a checkout");
    for (String file :
        List.of("pom.xml", "src/main/A.java", "reorder-tables/sc.table", "runtimes/tl2.runtime")) {
      Samples.write(checkout, file, "");
    }
    launcher = Files.copy(Path.of("stoat"), checkout.resolve("stoat"));
    tool("java", JAVA);
    tool("mvn", MAVEN);
    for (String name : "find ln readlink rm mv mkdir touch sed grep head sleep".split(" ")) {
      tool(name, "PATH='" + System.getenv("PATH") + "' exec " + name + " \"$@\"");
    }
  }

  @Test
  void buildsOnFirstUseAndWhenASourceHasChanged() throws Exception {
    Cli first = run(launcher);
    assertThat(first.err()).contains("building");
    assertThat(first.out()).startsWith("[-").endsWith("[stoat.cli.Main][run][a b][*]");
    assertThat(run(launcher).err()).isEmpty();
    Files.setLastModifiedTime(
        checkout.resolve("src/main/A.java"),
        FileTime.fromMillis(System.currentTimeMillis() + 5000));
    assertThat(run(launcher).err()).contains("building");
  }

  @Test
  void firstRunsAtOnceBuildOnce() throws Exception {
    tool("mvn", "sleep 0.3\n" + MAVEN);
    try (Child one = start(launcher);
        Child other = start(launcher)) {
      assertThat(one.await().out()).contains("stoat.cli.Main").isEqualTo(other.await().out());
    }
    assertThat(checkout.resolve("builds")).hasContent("built");
  }

  @Test
  void worksThroughLinksAndPassesJavaOptions() throws Exception {
    Files.createSymbolicLink(folder.resolve("tools/near"), Path.of("../a checkout/stoat"));
    Path far = Files.createSymbolicLink(folder.resolve("far"), folder.resolve("tools/near"));
    assertThat(run(far).out())
        .contains("[-Xmx9m][-Xss2m][-cp][" + checkout + "/target/launcher/stoat.jar]");
  }

  @Test
  void aSuiteRunsWithoutTheOptimizingCompiler() throws Exception {
    Samples.write(folder, "a b/0.litmus", "");
    assertThat(run(launcher).out()).doesNotContain("TieredStopAtLevel");
    for (int i = 1; i < 200; i++) {
      Samples.write(folder, "a b/deep/" + i + ".litmus", "");
    }
    assertThat(run(launcher).out()).contains("[-XX:TieredStopAtLevel=1]");
  }

  @Test
  void aTraceRunsWithoutItToo() throws Exception {
    assertThat(run(launcher, "trace", "x").out()).contains("TieredStopAtLevel=1", "UseSerialGC");
  }

  @Test
  void anOptionsValueIsNotASuite() throws Exception {
    for (int i = 0; i < 200; i++) {
      Samples.write(folder, "render/" + i + ".litmus", "");
    }
    for (String line : List.of("export --out render x", "export -o render x", "run -t @x x")) {
      assertThat(run(launcher, line.split(" ")).out()).doesNotContain("TieredStopAtLevel");
    }
    assertThat(run(launcher, "export", "--out", "x", "--sheet", "render").out())
        .contains("TieredStopAtLevel");
  }

  @Test
  void renderGetsTheSerialCollectorAndTheUsersHeap() throws Exception {
    assertThat(run(launcher, "render", "x").out())
        .contains("UseSerialGC", "-Xmx9m")
        .doesNotContain("-Xms");
  }

  @Test
  void aShimThatIsSwitchedToAnotherJdkGetsANewArchive() throws Exception {
    tool("java", "read RELEASE < release; echo \"$*\" >> calls\n" + JAVA);
    for (String release : List.of("17", "17", "25", "25")) {
      Samples.write(folder, "release", release + "\n");
      assertThat(run(launcher).status()).isZero();
    }
    assertThat(Files.readAllLines(folder.resolve("calls")))
        .filteredOn(call -> call.contains("-Xshare:dump"))
        .hasSize(2);
  }

  @Test
  void aColonInItsPathIsExplained() throws Exception {
    launcher = Files.move(checkout, folder.resolve("a:b")).resolve("stoat");
    assertRefused("':' separates the parts of a class path");
  }

  @Test
  void theRehearsalDrawsToo() {
    Rehearsal.rehearse("litmus", folder.resolve("out").toString());
    assertThat(folder.resolve("out/write-skew")).isNotEmptyDirectory();
  }

  @Test
  void anUnpackedZipNeedsNoMavenAndIsNotWrittenTo() throws Exception {
    Files.delete(folder.resolve("tools/mvn"));
    Samples.write(folder, "zip/lib/stoat.jar", "");
    Path script =
        Files.copy(launcher, Files.createDirectory(folder.resolve("zip/bin")).resolve("stoat"));
    assertThat(run(script).out()).contains("/zip/lib/stoat.jar]");
    try (Stream<Path> files = Files.walk(folder.resolve("zip"))) {
      assertThat(files.filter(Files::isRegularFile)).hasSize(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"java,install a JDK", "mvn,install Maven"})
  void saysWhatToInstall(String tool, String advice) throws Exception {
    Files.delete(folder.resolve("tools").resolve(tool));
    assertRefused(advice);
  }

  @ParameterizedTest
  @CsvSource({"17.0.2,1.8.0,is not Java 17", "jdk.compiler,java.base,has no compiler"})
  void refusesAJavaThatWillNotDo(String good, String bad, String message) throws Exception {
    tool("java", JAVA.replace(good, bad));
    assertRefused(message);
  }

  @Test
  void aFailedBuildShowsWhyAndIsTriedAgain() throws Exception {
    tool("mvn", "echo no network; exit 1");
    assertRefused("no network");
    tool("mvn", MAVEN);
    assertThat(run(launcher).status()).isZero();
  }

  private void assertRefused(String message) throws Exception {
    Cli run = run(launcher);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  private void tool(String name, String script) throws IOException {
    Path file = Path.of(Samples.write(folder, "tools/" + name, "#!/bin/sh\n" + script));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Cli run(Path script, String... words) throws Exception {
    try (Child child = start(script, words)) {
      return child.await();
    }
  }

  private Child start(Path script, String... words) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("/bin/sh", script.toString());
    builder.command().addAll(words.length == 0 ? List.of("run", "a b", "*") : List.of(words));
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH",
                folder + "/tools",
                "HOME",
                folder.toString(),
                "STOAT_JAVA_OPTS",
                "-Xmx9m -Xss2m"));
    return new Child(builder.directory(folder.toFile()), folder, false);
  }
}
