package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoat.cli.terminal.Display;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;

/** A command line that has been run in this process, and what it printed. */
public record Cli(int status, String out, String err) {
  public static Cli run(String... words) {
    return piped("", words);
  }

  /** Runs with {@code input} as standard input. */
  public static Cli piped(String input, String... words) {
    return on(Display.PLAIN, input, words);
  }

  public static Cli on(Display display, String input, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    ExitStatus status = Main.run(List.of(words), new Terminal(in, out, err, display));
    return new Cli(
        status.code(), out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Each line of standard output, parsed. Whole numbers are Longs. */
  @SuppressWarnings("unchecked")
  public List<Map<String, Object>> records() {
    return out.lines().map(line -> (Map<String, Object>) parse(line)).toList();
  }

  /** The only record. */
  public Map<String, Object> record() {
    assertThat(records()).hasSize(1);
    return records().get(0);
  }

  private static Object parse(String line) {
    try (JsonParser parser = new JsonFactory().createParser(line)) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION).nextToken();
      Object value = value(parser);
      assertThat(parser.nextToken()).isNull();
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object value(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, value(parser));
      }
      return fields;
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Object> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(value(parser));
      }
      return elements;
    }
    return switch (parser.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_NUMBER_INT -> parser.getLongValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }
}
