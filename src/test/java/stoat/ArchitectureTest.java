package stoat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoat.base.Kind;

/** Dependencies point one way, and only the command line prints or exits. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importUrl(Kind.class.getProtectionDomain().getCodeSource().getLocation());

  /** Each package, and those that it may use, with base and whatever those may use. */
  private static final String LAYERS =
      """
      base:
      program:
      work:
      text: program
      table: text
      program.written: text
      rewrite: program.written
      syntax: rewrite
      execution: program
      litmus.lower: rewrite
      litmus.isa: litmus.lower
      litmus: litmus.isa
      litmus.log: litmus
      input: table syntax litmus rewrite
      engine.undo:
      engine.unroll: program
      engine.path: engine.undo engine.unroll table execution
      engine.graph: engine.path
      engine.rules: engine.graph
      engine.semantics: engine.rules
      engine.replay: engine.semantics work
      engine.dataflow: engine.graph
      engine.choice: engine.dataflow engine.semantics
      engine.search: engine.choice engine.replay
      engine.symmetry: engine.path work
      engine.spin: engine.search engine.symmetry
      engine: engine.spin
      explain: engine rewrite
      audit:
      litmus.write: litmus.isa
      analysis.search: engine audit
      analysis.machine: analysis.search litmus litmus.write
      analysis.core: analysis.machine litmus.log
      analysis.cycle: analysis.search syntax
      analysis.diff: analysis.cycle analysis.machine
      analysis.check: analysis.diff
      execution.trace: execution
      trace.events: work
      trace.read: trace.events text
      trace.order: trace.events table
      trace.proof: trace.order execution
      trace.serial: trace.proof
      trace: trace.read trace.serial execution.trace
      verification: execution
      verify: input explain verification
      execution.fix: execution
      fix: input engine litmus.write execution.fix
      execution.export:
      export: input litmus.write execution.export
      report.output:
      report: report.output table execution
      report.diagram: report.output execution
      report.layout: report.diagram
      report.picture: report.layout
      report.html: report.picture report
      report.log: report litmus.log
      report.table: report.output analysis.check
      report.trace: report execution.trace
      report.verify: report report.diagram verification
      report.explain: report
      report.fix: report execution.fix
      stoat: export fix verify input explain trace analysis.core
      cli.args: report.output work execution text
      cli.terminal: report.output work execution text
      cli.files: report.html analysis.diff
      cli.batch: verify cli.args cli.terminal input analysis.check report
      cli.command: export report.explain fix report.fix report.verify cli.batch cli.files trace report.trace explain report.log report.table
      cli.command.table: cli.command analysis.core
      cli.command.trace: cli.command
      cli.command.verify: cli.command
      cli.command.render: cli.command.trace
      cli: cli.command.render cli.command.verify cli.command.trace cli.command.table
      """;

  /** The only packages outside the engine that look inside it, and at what. */
  private static final Map<String, String> INSIDE_THE_ENGINE =
      Map.of("explain", "engine.replay", "fix", "engine.replay");

  private static final int MOST_FILES = 22;

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    Set<String> strays = new TreeSet<>();
    for (JavaClass origin : CLASSES) {
      String from = room(origin);
      Set<String> below = below(from);
      origin.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> target.getName().startsWith("stoat."))
          .filter(target -> !below.contains(room(target)) || trespasses(from, room(target)))
          .forEach(target -> strays.add(origin.getName() + " -> " + target.getName()));
    }
    assertThat(strays).isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("stoat.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(files().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void noFolderIsCrowded() {
    assertThat(files().collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES));
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("stoat.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void nothingDependsOnTheLocaleForLetterCase() {
    noClasses()
        .should()
        .callMethod(String.class, "toLowerCase")
        .orShould()
        .callMethod(String.class, "toUpperCase")
        .check(CLASSES);
  }

  @Test
  void eachPackageIsDescribedAndNullMarked() {
    CLASSES.forEach(
        member ->
            assertThat(
                    Path.of(
                        "src/main/java",
                        member.getPackageName().replace('.', '/'),
                        "package-info.java"))
                .content()
                .contains("/**", "@NullMarked"));
  }

  private static Stream<JavaClass> files() {
    return CLASSES.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"));
  }

  private static String room(JavaClass type) {
    return type.getPackageName().replaceFirst("^stoat\\.", "");
  }

  private static Set<String> below(String room) {
    String line =
        LAYERS
            .lines()
            .filter(layer -> layer.startsWith(room + ":"))
            .findFirst()
            .orElseThrow(() -> new AssertionError(room + " is not among the layers"));
    Set<String> below = new TreeSet<>(List.of("base", room));
    Stream.of(line.split(" ")).skip(1).forEach(used -> below.addAll(below(used)));
    return below;
  }

  private static boolean trespasses(String from, String to) {
    return to.startsWith("engine.")
        && !from.startsWith("engine")
        && !to.equals(INSIDE_THE_ENGINE.get(from.split("\\.")[0]));
  }
}
