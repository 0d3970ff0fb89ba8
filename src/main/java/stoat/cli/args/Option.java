package stoat.cli.args;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import stoat.report.output.Words;

/**
 * An option of a command. Commands share these constants; picocli's specs hold what was parsed, so
 * each command line gets its own.
 *
 * @param label what help calls its value; null for a flag. It also decides what Tab offers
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

  /** The short name, if there is one, and the long one. A letter means the same everywhere. */
  public List<String> names() {
    return switch (name) {
      case "--format", "--jobs", "--model", "--out", "--semantics", "--table" ->
          List.of(name.substring(1, 3), name);
      default -> List.of(name);
    };
  }

  OptionSpec spec() {
    OptionSpec.Builder builder =
        OptionSpec.builder(names().toArray(new String[0])).description(help.replace("%", "%%"));
    return label == null
        ? builder.type(boolean.class).arity("0").build()
        : builder.type(String.class).arity("1").paramLabel(label).build();
  }
}
