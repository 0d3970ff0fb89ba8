package stoat.report.html;

import java.util.List;
import java.util.Map;

/** A page that lists reports, to be searched and sorted. */
public final class HtmlIndex {
  private HtmlIndex() {}

  /**
   * The page for some tests.
   *
   * @param rows each with {@code test}, {@code file} and {@code verdict}; a test that ran also has
   *     {@code model}, {@code graphs}, {@code states} and {@code folder}; {@code description} is
   *     shown under the name, or for one that did not its {@code reason}
   */
  public static String write(List<Map<String, String>> rows) {
    return Page.build("index", List.of("index.css"), json -> json.field("tests", rows));
  }
}
