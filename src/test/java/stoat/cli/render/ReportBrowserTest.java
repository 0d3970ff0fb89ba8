package stoat.cli.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import stoat.cli.Cli;
import stoat.cli.Samples;

/** The HTML report and its index, from disk, in one real browser. */
class ReportBrowserTest {
  private static final String PAPER = "litmus/store-atomicity/";

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(folder);
    Samples.write(folder, "mine/odd.stoat", RenderCommandTest.ODD);
    Samples.write(folder, "mine/sure.stoat", "thread A { r = load x }\nexists A:r = 0\n");
    Samples.write(folder, "mine/faulty.stoat", "thread A { stor x, 1 }\n");
    Samples.write(
        folder,
        "mine/claim.stoat",
        """
        test claim
        "Not always so."
        thread A { store x, 1; fence; store y, 1 }
        thread B { r = load y; s = load x }
        forall B:r = 0 \\/ B:s = 1
        """);
    Samples.write(
        folder,
        "mine/many.stoat",
        "test many\n" + Samples.ring(5).replaceFirst("exists .*", "exists T0:r = 0"));
    render(
        folder.resolve("mine").toString(),
        PAPER + "write-skew.stoat",
        PAPER + "intermediate-value.stoat",
        "litmus/classic/IRIW+fences.stoat",
        "litmus/classic/counter.stoat",
        Samples.MP);
    render(
        "-t",
        "pso",
        "--limit",
        "1",
        "litmus/algorithms/seqlock.stoat",
        "litmus/algorithms/barrier.stoat");
    render("--runtime", "tl2", "litmus/clients/privatization.stoat");
    render("-t", "tso", "litmus/traces/store-buffering.trace");
    render("litmus/aarch64/release-acquire.litmus");
    // Later runs, after which the index must still have everything.
    assertThat(render("--limit", "3", PAPER + "rules-are-not-enough.stoat").err()).isEmpty();
  }

  private static Cli render(String... words) {
    Stream<String> start =
        Stream.of("render", "-f", "html", "-o", folder.resolve("out").toString());
    return Cli.run(Stream.concat(start, Stream.of(words)).toArray(String[]::new));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.driver.quit();
    }
  }

  @AfterEach
  void noConsoleMessageAndNoNetworkRequest() {
    browser.tidy();
  }

  /** All that a choice changes. */
  private static List<Object> view() {
    return List.of(
        browser.texts("#heading, #position, #story, [aria-pressed=true]"),
        browser.texts("#figure :is(.shaded, .waiting, .candidate)"),
        drawn());
  }

  private static List<String> drawn() {
    return browser.texts("#figure :is([data-node], [data-arc])");
  }

  @Test
  void reloadBackAndTheAddressGiveTheSameView() {
    browser.open("write-skew/report.html");
    assertThat(browser.text("#answer")).startsWith("never under weak: 2 graphs, 2 final states");
    List<List<Object>> views = new ArrayList<>();
    for (String choice :
        List.of(
            "#states button + button",
            "#violations button",
            "#rollback-sets :last-child",
            "#start",
            "#next")) {
      views.add(0, view());
      browser.click(choice);
      assertThat(view()).as(choice).isNotEqualTo(views.get(0));
    }
    List<Object> last = view();
    assertThat(browser.texts("#figure .shaded")).containsExactly("L4 x = 1", "TB.commitCommit");
    String address = browser.driver.getCurrentUrl();
    browser.driver.navigate().refresh();
    assertThat(view()).isEqualTo(last);
    for (List<Object> earlier : views) {
      browser.driver.navigate().back();
      assertThat(view()).isEqualTo(earlier);
    }
    browser.driver.get("about:blank");
    browser.driver.get(address);
    assertThat(view()).isEqualTo(last);
    browser.open("write-skew/report.html#graph=99&step=x&violation=__proto__");
    assertThat(view()).isEqualTo(views.get(views.size() - 1));
  }

  @Test
  void theThemeLastsAndTravelsWithTheAddress() {
    browser.open("write-skew/report.html");
    String light = browser.one("#figure .paper").getCssValue("fill");
    browser.click("#states button");
    browser.click("#theme");
    String address = browser.driver.getCurrentUrl();
    browser.driver.navigate().back();
    browser.driver.navigate().refresh();
    assertThat(browser.one("#figure .paper").getCssValue("fill")).isNotEqualTo(light);
    browser.click("#index");
    assertThat(browser.text("#theme")).isEqualTo("Light theme");
    browser.driver.executeScript("localStorage.clear()");
    browser.driver.get(address);
    assertThat(browser.text("#theme")).isEqualTo("Light theme");
  }

  @Test
  void aButtonSavesThePictureAndALinkLeadsToTheIndex() throws Exception {
    browser.open("write-skew/report.html#violation=1&rollback=1");
    browser.click("#save");
    Path saved = folder.resolve("saved/write-skew-violation-1.svg");
    for (int tries = 0; tries < 600 && saved.toFile().length() == 0; tries++) {
      Thread.sleep(50);
    }
    assertThat(Files.readString(saved))
        .startsWith("<svg")
        .contains("L3", "#ffcf70")
        .doesNotContain("halo");
    browser.click("#index");
    assertThat(browser.text("h1")).isEqualTo("stoat reports");
  }

  @Test
  void theIndexIsAsItWasLeftAfterBack() {
    browser.open("index.html");
    browser.one("#search").sendKeys("classic");
    browser.click("[data-key=graphs] button");
    browser.click("[data-key=graphs] button");
    assertThat(browser.texts("#tests a")).containsExactly("IRIW+fences", "counter", "MP");
    browser.click("#tests a");
    assertThat(browser.text("#test")).isEqualTo("IRIW+fences");
    browser.driver.navigate().back();
    assertThat(browser.texts("#tests a")).containsExactly("IRIW+fences", "counter", "MP");
    browser.driver.navigate().refresh();
    assertThat(browser.texts("#tests a")).containsExactly("IRIW+fences", "counter", "MP");
    assertThat(browser.one("#search").getDomProperty("value")).isEqualTo("classic");
  }

  @Test
  void theFilterFindsStatesAndGraphsByValue() {
    browser.open("rules-are-not-enough/report.html");
    browser.one("#filter").sendKeys("A:r = 2 b:r=1 C:r=1 D:r=1 E:r=2");
    assertThat(browser.texts("#states button"))
        .hasSize(3)
        .allMatch(state -> state.startsWith("A:r=2 B:r=1"));
    assertThat(browser.text("#states-shown")).isEqualTo("3 of 729");
    browser.open("many/report.html#graph=1");
    assertThat(browser.texts("#variants button")).hasSize(16);
    browser.one("#filter").sendKeys("T1.2=1 T2.2=init.x3");
    assertThat(browser.texts("#variants button")).hasSize(4);
  }

  @Test
  void theStripFollowsTheChoiceAndTheHeadingNamesTheGraph() {
    browser.open("many/report.html#graph=1");
    browser.driver.executeScript("document.querySelector('#variants button:last-child').click()");
    browser.driver.navigate().refresh();
    assertThat(browser.within("#variants [aria-pressed=true]", "#variants")).isTrue();
    assertThat(browser.number("document.getElementById('variants').scrollLeft")).isPositive();
    assertThat(browser.text("#heading")).matches("Graph \\d+ T0:r=0 16 of 16 in this state");
  }

  @Test
  void violationsAreToldApartByTheirCauses() {
    browser.open("counter/report.html");
    assertThat(browser.texts("#violations button > :last-child"))
        .hasSizeGreaterThan(1)
        .doesNotHaveDuplicates()
        .allMatch(label -> label.contains(" reads "));
  }

  @Test
  void aLargePictureCanBeReadZoomedAndPannedAndTheTableIsWhole() {
    browser.open("rules-are-not-enough/report.html");
    String scale = "document.querySelector('#figure svg').getScreenCTM().a";
    double first = browser.number(scale);
    assertThat(first * 13).isGreaterThan(10);
    assertThat(browser.within("#table tbody tr:last-child td:last-child", "#table")).isTrue();
    browser.click("#zoom-in");
    assertThat(browser.number(scale)).isGreaterThan(first);
    String left = "document.getElementById('figure').scrollLeft";
    double before = browser.number(left);
    browser
        .actions()
        .moveToElement(browser.one("#figure"))
        .clickAndHold()
        .moveByOffset(-90, 0)
        .release()
        .perform();
    assertThat(browser.number(left)).isEqualTo(before + 90);
    browser.click("#fit");
    assertThat(browser.within("#figure svg", "#figure")).isTrue();
    double fitted = browser.number(scale);
    browser.click("#large");
    assertThat(browser.within("#figure svg", "#figure")).isTrue();
    assertThat(browser.number(scale)).isGreaterThan(fitted);
  }

  @Test
  void pointingAtALineOfTheCycleMovesNothing() {
    browser.open("IRIW+fences/report.html");
    String top = "document.querySelector('#story ol').getBoundingClientRect().top";
    double before = browser.number(top);
    for (int line = 1; line <= 3; line++) {
      String item = "#story ol li:nth-child(" + line + ")";
      browser.point(item);
      assertThat(browser.text("#reason p")).isEqualTo(browser.text(item));
      assertThat(browser.number(top)).isEqualTo(before);
      assertThat(browser.texts("#figure [data-arc].pointed")).isNotEmpty();
    }
  }

  @Test
  void pointingMarksTheLineTheCellAndThePremises() {
    browser.open("write-skew/report.html");
    browser.point("#figure .node[aria-label^='S5']");
    assertThat(browser.texts("#source .marked")).containsExactly("S5: store x, 5");
    browser.point("#figure [data-arc].local.cycle");
    assertThat(browser.texts("#table .marked")).containsExactly("never");
    browser.driver.executeScript(
        "arguments[0].focus()", browser.one("#figure [data-arc][aria-label^='L3 ⊏ S6']"));
    assertThat(browser.text("#reason")).contains("rule b", "L3 reads init.y");
    assertThat(browser.texts("#figure .node.premise")).contains("init y,2", "L3 y = 2");
    assertThat(browser.texts("#table .marked")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MP/report.html#graph=4",
        "intermediate-value/report.html",
        "counter/report.html#graph=2"
      })
  void eachStepDrawsItsCandidatesAndTheLastIsTheWholeGraph(String page) {
    browser.open(page);
    List<String> whole = drawn();
    browser.click("#start");
    assertThat(browser.texts("#figure .waiting")).isNotEmpty();
    browser.press(Keys.ARROW_RIGHT);
    assertThat(browser.text("#story")).contains("Candidate Stores");
    while (browser.one("#next").getDomAttribute("aria-disabled").equals("false")) {
      String named = browser.text("#story p").replaceAll(".*\\(dashed\\): |\\.( .*)?$", "");
      assertThat(browser.texts("#figure .candidate"))
          .hasSize(named.equals("none") ? 0 : named.split(", ").length);
      assertThat(browser.texts("#figure .resolving")).hasSize(1);
      assertThat(browser.within("#story p", "#story")).isTrue();
      browser.press(Keys.ARROW_RIGHT);
    }
    assertThat(drawn()).isEqualTo(whole);
  }

  @Test
  void anArrowKeyStepsAfterAClickOnANode() {
    browser.open("write-skew/report.html#graph=1&step=0");
    browser.click("#figure .node[aria-label^='S5']");
    browser.press(Keys.ARROW_RIGHT);
    assertThat(browser.text("#position")).isEqualTo("Step 1 of 3");
    assertThat(browser.texts("#figure .resolving")).containsExactly("L3 y = 2");
    assertThat(browser.texts("#figure .fresh .letter")).contains("b");
    assertThat(browser.text("#story")).contains("L3 reads init.y", "rule b");
  }

  @Test
  void theIndexKeepsAFaultyFileWithItsReason() {
    browser.open("index.html#search=error");
    assertThat(browser.texts("#tests .reason"))
        .singleElement()
        .asString()
        .startsWith("mine/faulty.stoat:1:12: expected a statement");
  }

  @Test
  void theIndexIsSearchedByVerdictAndNameAndNoPageHasAnAbsolutePath() throws IOException {
    browser.open("index.html");
    browser.one("#search").sendKeys("always");
    assertThat(browser.texts("#tests .verdict")).containsExactly("always");
    browser.open("index.html#search=mine");
    assertThat(browser.texts("#tests tr")).hasSize(5);
    for (String page : List.of("index.html", "claim/report.html")) {
      assertThat(Files.readString(folder.resolve("out").resolve(page)))
          .contains("mine/claim.stoat")
          .doesNotContain(folder.getFileName().toString());
    }
  }

  @Test
  void withoutAConditionThereIsNoVerdictAndNamesStayText() {
    browser.open("index.html#search=odd.stoat");
    assertThat(browser.texts("#tests a")).containsExactly("../<b>&\\N");
    assertThat(browser.texts(".verdict")).isEmpty();
    browser.click("#tests a");
    assertThat(browser.text("#description")).isEqualTo(RenderCommandTest.ODD_TEXT);
    assertThat(browser.texts("img, b, .verdict")).isEmpty();
  }

  @Test
  void aForallThatFailsSaysSoAndOpensAtItsCounterexample() {
    browser.open("claim/report.html");
    assertThat(browser.text(".verdict")).isEqualTo("fails");
    assertThat(browser.text("#heading")).isEqualTo("A counterexample B:r=1 B:s=0");
    assertThat(browser.texts("#states button:has(.outcome) .mono")).containsExactly("B:r=1 B:s=0");
    assertThat(browser.texts("#story ol li"))
        .hasSize(4)
        .anyMatch(step -> step.contains("reads x = 0 runs early"));
    assertThat(browser.text("#story")).contains("Out of program order", "cell Load/Load");
    assertThat(browser.texts("#story ul:last-child li"))
        .singleElement()
        .asString()
        .contains("fence", "line 4");
  }

  @Test
  void aFailedAssertionAndAHangLeadWithTheStepsThatGetThere() {
    browser.open("seqlock/report.html");
    assertThat(browser.text(".verdict")).isEqualTo("assertion fails");
    assertThat(browser.text("#story p")).contains("assert a == b");
    assertThat(browser.texts("#figure .node"))
        .filteredOn(box -> !box.startsWith("init"))
        .hasSameSizeAs(browser.texts("#story ol li"))
        .allMatch(box -> box.matches("(?s)\\d\\..*line \\d+: .*"));
    browser.point("#story li");
    assertThat(browser.texts("#figure .pointed")).singleElement().asString().startsWith("1.");
    assertThat(browser.texts("#source .marked")).hasSize(1);
    browser.open("barrier/report.html");
    assertThat(browser.text(".verdict")).isEqualTo("hangs");
    assertThat(browser.text("#story")).contains("wait for ever", "await load(sense)");
  }

  @Test
  void aTracesCoreAndARuntimesWitnessPointAtTheUsersLines() {
    browser.open("store-buffering/report.html");
    assertThat(browser.text("#answer")).startsWith("forbidden under tso");
    browser.point("#story ol li");
    assertThat(browser.texts("#source .marked")).hasSize(2).anyMatch(line -> line.contains("sync"));
    browser.open("privatization/report.html");
    assertThat(browser.text(".verdict")).isEqualTo("violated");
    browser.point("#story ol li");
    assertThat(browser.texts("#source .marked")).singleElement().asString().contains("atomic");
    browser.press(Keys.ARROW_RIGHT + "" + Keys.ARROW_RIGHT);
    assertThat(browser.text("#story h3")).matches("step \\d+ reads .*");
  }

  @Test
  void theWidestBuiltInTableShowsItsLastColumnAndItsTaggedCells() {
    browser.open("release-acquire/report.html");
    assertThat(browser.within("#table thead th:last-child", "#table")).isTrue();
    browser.point("#story ol li");
    assertThat(browser.within("#table .marked", "#table")).isTrue();
    assertThat(browser.text("#table tr:has(.marked) th")).containsPattern("acquire|release");
  }

  @Test
  void itFitsANarrowWindow() {
    browser.resize(360, 740);
    try {
      browser.open("write-skew/report.html");
      assertThat(browser.number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(360);
    } finally {
      browser.resize(1280, 800);
    }
  }
}
