package stoat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import stoat.base.Kind;

/** Dependencies point one way, and only the command line prints or exits. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importUrl(Kind.class.getProtectionDomain().getCodeSource().getLocation());

  /** Each package, and those that it may know besides base. */
  private static final Map<String, String> KNOWS =
      Map.ofEntries(
          Map.entry("base", ""),
          Map.entry("program", ""),
          Map.entry("table", "program"),
          Map.entry("syntax", "program"),
          Map.entry("litmus", "program"),
          Map.entry("execution", "program"),
          Map.entry("input", "program table syntax litmus"),
          Map.entry("engine", "program table execution"),
          Map.entry("explain", "program table execution engine"),
          Map.entry("analysis", "program table syntax execution engine"),
          Map.entry("report", "program table execution"),
          Map.entry("", "program table input execution engine explain"),
          Map.entry(
              "cli", "program table syntax litmus input execution engine explain analysis report"));

  @Test
  void eachPackageKnowsOnlyThoseBeforeIt() {
    Set<String> strays = new TreeSet<>();
    CLASSES.forEach(
        origin -> {
          String from = box(origin.getPackageName());
          assertThat(KNOWS).containsKey(from);
          List<String> known = List.of((KNOWS.get(from) + " base").strip().split(" "));
          origin.getDirectDependenciesFromSelf().stream()
              .map(dependency -> dependency.getTargetClass().getBaseComponentType())
              .filter(target -> target.getName().startsWith("stoat."))
              .filter(
                  target ->
                      !box(target.getPackageName()).equals(from)
                          && !known.contains(box(target.getPackageName())))
              .forEach(target -> strays.add(origin.getName() + " -> " + target.getName()));
        });
    assertThat(strays).isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("stoat.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("stoat.cli")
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

  private static String box(String packageName) {
    String[] parts = packageName.split("\\.");
    return parts.length > 1 ? parts[1] : "";
  }
}
