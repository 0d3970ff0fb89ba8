package stoat.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stoat.report.output.Json;
import stoat.report.output.Output;

/**
 * Puts a page together. Text from a test reaches it only as JSON, and its script shows it as text.
 */
final class Page {
  private static final Pattern SLOT = Pattern.compile("\\{\\{([a-z-]+)}}");

  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import \\{[^}]*} from \"\\./([a-z.]+)\";\n");

  private Page() {}

  /** The page {@code name}, with the fields that {@code data} writes. */
  static String build(String name, List<String> styles, Consumer<Json> data) {
    StringBuilder text = new StringBuilder();
    Output output = new Output(text::append, false, false);
    Json json = new Json(output);
    data.accept(json);
    json.finish();
    output.flush();
    String style =
        resource("common.css") + styles.stream().map(Page::resource).collect(Collectors.joining());
    String script = "\"use strict\";\n" + bundle(name + ".js", new HashSet<>());
    Map<String, String> slots =
        Map.of(
            "body", resource(name + ".html"),
            "style", style,
            "style-hash", hash(style),
            "script", script,
            "script-hash", hash(script),
            "data", text.toString().replace("</", "<\\/").replace("<!", "\\u003c!"));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
  }

  /**
   * A module after those that it imports, as one script: a page on disk may not load modules. They
   * then share one scope, so no two may declare the same name.
   */
  private static String bundle(String module, Set<String> bundled) {
    if (!bundled.add(module)) {
      return "";
    }
    Matcher imports = IMPORT.matcher(resource("script/" + module));
    StringBuilder script = new StringBuilder();
    while (imports.find()) {
      script.append(bundle(imports.group(1), bundled));
    }
    return script + imports.replaceAll("").replaceAll("(?m)^export ", "");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // A browser hashes a script after it has turned every line end into \n.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the page's content security policy names its own script and style by. */
  private static String hash(String text) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      return Base64.getEncoder()
          .encodeToString(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
