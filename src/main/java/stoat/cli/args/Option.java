package stoat.cli.args;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.report.output.Words;

/**
 * An option of a command.
 *
 * @param label what help calls its value; null for a flag
 * @param choices the values that it takes; empty if they are not a fixed few
 */
public record Option(
    String name, @Nullable String label, List<String> choices, boolean repeatable, String help) {

  public static Option flag(String name, String help) {
    return new Option(name, null, List.of(), false, help);
  }

  public static Option value(String name, String label, String help) {
    return new Option(name, label, List.of(), false, help);
  }

  public static Option repeated(String name, String label, String help) {
    return new Option(name, label, List.of(), true, help);
  }

  public static Option choice(String name, String label, List<String> choices, String help) {
    return new Option(name, label, choices, false, help);
  }

  /** {@code --format}, whose default is the first of {@code formats}. */
  public static Option format(String... formats) {
    List<String> choices = List.of(formats);
    return choice(
        "--format", "FORMAT", choices, Words.either(choices) + ". Default: " + formats[0] + ".");
  }
}
