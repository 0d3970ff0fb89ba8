package stoat.cli.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import stoat.cli.Cli;
import stoat.cli.Tools;

/** The HTML report in headless Chromium, from disk. */
class ReportBrowserTest {
  private static final String SKIPPED =
      "The browser tests are skipped: put chromium and chromedriver on the PATH, or set -Dstoat.chromium and -Dstoat.chromedriver.";

  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() throws IOException {
    Optional<Path> chromium = Tools.find("chromium", "chromium-browser", "google-chrome");
    Optional<Path> driver = Tools.find("chromedriver");
    if (chromium.isEmpty() || driver.isEmpty()) {
      System.err.println(SKIPPED);
    }
    assumeTrue(chromium.isPresent() && driver.isPresent(), SKIPPED);
    Path odd = Files.writeString(folder.resolve("odd.stoat"), RenderCommandTest.ODD);
    Cli run =
        Cli.run(
            "render",
            "--format",
            "html",
            "--out",
            folder.resolve("out").toString(),
            "litmus/store-atomicity/write-skew.stoat",
            "litmus/classic/SB.stoat",
            odd.toString());
    assertThat(run.err()).isEmpty();
    ChromeOptions options = new ChromeOptions().setBinary(chromium.get().toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1400,1000",
        "--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability("goog:loggingPrefs", logs);
    // Given both programs, Selenium does not run its manager, which downloads and reports usage.
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get().toFile()).build(),
            options);
    browser.get("about:blank");
    log(LogType.PERFORMANCE);
    log(LogType.BROWSER);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void noConsoleMessageAndNoNetworkRequest() {
    assertThat(log(LogType.BROWSER)).isEmpty();
    assertThat(log(LogType.PERFORMANCE))
        .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
        .isNotEmpty()
        .noneMatch(event -> event.matches("(?s).*\"url\":\"(http|ws|ftp).*"));
  }

  private static List<String> log(String type) {
    return browser.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }

  private static void open(String page) {
    browser.get(folder.resolve("out").resolve(page).toUri().toString());
  }

  private static WebElement one(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(element -> element.getDomProperty("textContent").strip())
        .toList();
  }

  private static void point(WebElement element) {
    new Actions(browser).moveToElement(element, 0, 0).perform();
  }

  @Test
  void choosingAStateShowsItsGraph() {
    open("write-skew/report.html");
    assertThat(one("#answer").getText()).startsWith("never under weak: 2 graphs, 2 final states");
    one("#states button:nth-child(1)").click();
    assertThat(texts("#figure .node")).contains("L3 y = 2", "L4 x = 5");
    one("#states button:nth-child(2)").sendKeys(Keys.ENTER);
    assertThat(texts("#figure .node")).contains("L3 y = 6", "L4 x = 1");
  }

  @Test
  void pointingMarksTheLineTheCellAndThePremises() {
    open("write-skew/report.html");
    point(one("#figure .node[aria-label^='S5']"));
    assertThat(texts("#source .marked")).containsExactly("S5: store x, 5");
    point(one("#figure [data-arc].local.cycle"));
    assertThat(texts("#table .marked")).containsExactly("never");
    browser.executeScript("arguments[0].focus()", one("#figure [data-arc][aria-label^='L3 ⊏ S6']"));
    assertThat(one("#reason").getText()).contains("rule b", "L3 reads init.y");
    assertThat(texts("#figure .node.premise")).contains("init y,2", "L3 y = 2");
    assertThat(texts("#table .marked")).isEmpty();
  }

  @Test
  void steppingResolvesOneLoadAtATime() {
    open("write-skew/report.html");
    one("#states button").click();
    one("#start").click();
    assertThat(texts("#figure .waiting")).hasSize(2);
    assertThat(texts("#figure [data-arc].source:not(.absent)")).isEmpty();
    one("#next").sendKeys(Keys.ARROW_RIGHT);
    assertThat(one("#position").getText()).isEqualTo("Step 1 of 2");
    assertThat(texts("#figure .resolving")).containsExactly("L3 y = 2");
    assertThat(texts("#figure .candidate")).contains("init y,2");
    assertThat(texts("#figure .fresh .letter")).contains("b");
    assertThat(one("#story").getText()).contains("L3 reads init.y", "rule b");
  }

  @Test
  void choosingARollbackSetShadesIt() {
    open("write-skew/report.html");
    one("#violations button").click();
    assertThat(texts("#figure .shaded")).isEmpty();
    browser.findElement(By.xpath("//button[.='L4, TB.commit']")).click();
    assertThat(texts("#figure .shaded")).containsExactly("L4 x = 1", "TB.commitCommit");
  }

  @Test
  void itFitsANarrowWindowAndHasADarkTheme() {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
    try {
      open("write-skew/report.html");
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
      String before = one("#figure .paper").getCssValue("fill");
      one("#theme").click();
      assertThat(one("#figure .paper").getCssValue("fill")).isNotEqualTo(before);
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void theIndexSortsSearchesAndKeepsNamesAsText() {
    open("index.html");
    one("[data-key=verdict]").click();
    assertThat(texts("#tests .verdict")).containsExactly("never", "sometimes", "always");
    one("#search").sendKeys("odd.stoat");
    assertThat(texts("#tests a")).containsExactly("../<b>&\\N");
    one("#tests a").click();
    assertThat(one("#description").getText()).isEqualTo(RenderCommandTest.ODD_TEXT);
    assertThat(texts("img, b")).isEmpty();
  }
}
