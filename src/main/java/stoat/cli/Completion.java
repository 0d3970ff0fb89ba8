package stoat.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.execution.Semantics;
import stoat.table.Tables;
import stoat.verify.Runtimes;

/**
 * The script that makes Tab complete in bash. picocli's own offers either names or files for a
 * value, and a table may be either.
 */
final class Completion {
  private Completion() {}

  static String script() {
    List<String> cases = new ArrayList<>();
    for (String name : Stream.concat(Stream.of(""), Commands.topics().stream()).toList()) {
      Usage usage = Commands.usage(name);
      List<String> options = new ArrayList<>();
      for (Option option : usage.options()) {
        options.add(option.name());
        if (option.label() != null) {
          String offer =
              option.choices().isEmpty() ? offer(option.label()) : words(option.choices());
          option.names().forEach(spelling -> cases.add(entry(name, spelling, offer)));
        }
      }
      options.add("--help");
      cases.add(entry(name, "options", words(options)));
      if (!Commands.below(name).isEmpty()) {
        cases.add(entry(name, "commands", words(Commands.below(name))));
        continue;
      }
      int place = 0;
      for (String label : usage.labels()) {
        place++;
        cases.add(entry(name, label.contains("...") ? "more" : "" + place, offer(label)));
      }
    }
    return Help.resource("completion.bash")
        .replace("@CASES@", String.join("\n", cases))
        .replace("@RUNTIMES@", String.join(" ", Runtimes.names()))
        .replace("@TABLES@", String.join(" ", Tables.names()))
        .replace(
            "@SEMANTICS@",
            Stream.of(Semantics.values()).map(String::valueOf).collect(Collectors.joining(" ")));
  }

  private static String entry(String command, String place, String offer) {
    return "    '" + command + ":" + place + "') offer='" + offer + "' ;;";
  }

  private static String words(List<String> words) {
    return "words " + String.join(" ", words);
  }

  /** What a value with this label may be. */
  private static String offer(String label) {
    return switch (label.replaceAll("[\\[\\].]", "").toUpperCase(Locale.ROOT)) {
      case "TABLE", "NAME|FILE", "FIRST", "SECOND", "REFERENCE" -> "tables";
      case "RUNTIME" -> "runtimes";
      case "MODEL" -> "models";
      case "DIR" -> "folders";
      case "N", "N|AUTO", "SECONDS", "COND", "NODES" -> "words";
      default -> "files";
    };
  }
}
