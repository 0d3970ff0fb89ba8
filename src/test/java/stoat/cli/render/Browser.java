package stoat.cli.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import stoat.cli.Tools;

/** Headless Chromium with a window of 1280 by 800, on pages under {@code out} in a folder. */
final class Browser {
  private static final String SKIPPED =
      "The browser tests are skipped: put chromium and chromedriver on the PATH, or set -Dstoat.chromium and -Dstoat.chromedriver.";

  final ChromeDriver driver;
  private final Path folder;

  Browser(Path folder) {
    this.folder = folder;
    Optional<Path> chromium = Tools.find("chromium", "chromium-browser", "google-chrome");
    Optional<Path> service = Tools.find("chromedriver");
    if (chromium.isEmpty() || service.isEmpty()) {
      System.err.println(SKIPPED);
    }
    assumeTrue(chromium.isPresent() && service.isPresent(), SKIPPED);
    ChromeOptions options = new ChromeOptions().setBinary(chromium.get().toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", folder.resolve("saved").toString()));
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability("goog:loggingPrefs", logs);
    // Given both programs, Selenium does not run its manager, which downloads and reports usage.
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(service.get().toFile()).build(),
            options);
    driver.get("about:blank");
    resize(1280, 800);
    log(LogType.PERFORMANCE);
    log(LogType.BROWSER);
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Checks that the pages since the last call logged nothing and used no network, and leaves. */
  void tidy() {
    driver.executeScript("localStorage.clear()");
    driver.get("about:blank");
    assertThat(log(LogType.BROWSER)).isEmpty();
    assertThat(log(LogType.PERFORMANCE))
        .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
        .isNotEmpty()
        .noneMatch(event -> event.matches("(?s).*\"url\":\"(http|ws|ftp).*"));
  }

  private List<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }

  void open(String page) {
    driver.get(folder.resolve("out").toUri() + page);
  }

  WebElement one(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return one(selector).getText();
  }

  void click(String selector) {
    one(selector).click();
  }

  /** The text of each match that is displayed. */
  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".filter(e => !e.closest('.absent, [hidden]')).map(e => e.textContent.trim())",
            selector);
  }

  double number(String expression) {
    return ((Number) driver.executeScript("return " + expression)).doubleValue();
  }

  /** Whether the first match lies wholly inside the other's, as they are scrolled now. */
  boolean within(String inner, String outer) {
    return (Boolean)
        driver.executeScript(
            "const [a, b] = [...arguments].map(s => document.querySelector(s).getBoundingClientRect());"
                + "return a.width > 0 && a.left >= b.left - 1 && a.right <= b.right + 1"
                + " && a.top >= b.top - 1 && a.bottom <= Math.min(b.bottom, innerHeight) + 1",
            inner,
            outer);
  }

  Actions actions() {
    return new Actions(driver, Duration.ZERO);
  }

  void point(String selector) {
    actions().moveToElement(one(selector)).perform();
  }

  void press(CharSequence key) {
    actions().sendKeys(key).perform();
  }
}
