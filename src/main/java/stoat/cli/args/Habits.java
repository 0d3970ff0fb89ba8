package stoat.cli.args;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stoat.text.Spelling;

/** Points from a slip, or from what herd7 and other tools would take, to what stoat takes. */
public final class Habits {
  private Habits() {}

  /** {@code commands} are whole names, such as {@code run} and {@code table diff}. */
  public static String unknownCommand(List<String> words, List<String> commands) {
    String word = words.get(0);
    if (word.startsWith("-") && !word.equals("-")) {
      boolean herd = words.contains("-model") || words.contains("-cat");
      return "the command comes before its options, as in 'stoat run "
          + (herd ? "--table tso FILE'; --table takes the place of herd7's -model" : "FILE'");
    }
    String unknown = "unknown command " + word;
    for (String command : commands) {
      if (command.endsWith(" " + word)) {
        return unknown
            + "; did you mean 'stoat "
            + command
            + "'"
            + switch (word) {
              case "diff" -> " for two tables, or 'stoat compare' for tests under several models?";
              case "check" -> " for a table, or 'stoat test' for expect lines?";
              default -> "?";
            };
      }
    }
    List<String> firstWords = new ArrayList<>();
    for (String command : commands) {
      firstWords.add(command.split(" ", -1)[0]);
    }
    String hint = Spelling.hint(word, firstWords);
    String lower = word.toLowerCase(Locale.ROOT);
    boolean test = lower.endsWith(".litmus") || lower.endsWith(".stoat") || word.startsWith("@");
    if (test || word.equals("-") || (hint.isEmpty() && new File(word).exists())) {
      return unknown + "; did you mean 'stoat run " + String.join(" ", words) + "'?";
    }
    return unknown + hint;
  }

  static String unknownOption(String command, Usage usage, String word) {
    List<String> names = new ArrayList<>();
    for (Option option : usage.options()) {
      names.add(option.name());
    }
    String bare = word.replaceFirst("^-+", "");
    String advice = names.contains("--" + bare) ? "" : advice(command, bare, names);
    if (!advice.isEmpty()) {
      return "unknown option " + word + "; " + advice;
    }
    String hint = Spelling.hint("--" + bare, names);
    for (Option option : usage.options()) {
      String letter = option.names().get(0);
      if (bare.length() > 2 && option.name().startsWith("--" + bare)) {
        hint = "; did you mean " + option.name() + "?";
      } else if (option.choices().contains(bare)) {
        hint = "; did you mean " + option.name() + " " + bare + "?";
      } else if (hint.isEmpty() && letter.length() == 2 && word.startsWith(letter)) {
        hint = "; a space comes between " + letter + " and its value";
      }
    }
    return "unknown option " + word + hint;
  }

  private static String advice(String command, String bare, List<String> names) {
    return switch (bare) {
      case "m", "model", "models", "cat", "t", "table", "s", "semantics" -> model(command, names);
      case "o", "out", "output" ->
          names.contains("--out")
              ? "did you mean --out?"
              : command + " writes to standard output, so end the line with > FILE";
      case "v", "V", "verbose", "version" ->
          (names.contains("--graphs") ? "--graphs lists every graph, " : "")
              + "'stoat explain' gives reasons, and 'stoat --version' prints the version";
      case "show", "view", "gv", "evince" -> "'stoat render' draws the graphs";
      default -> "";
    };
  }

  private static String model(String command, List<String> names) {
    if (names.contains("--model")) {
      return command + " takes its models from --model, as in --model sc,tso,weak/relaxed";
    }
    if (names.contains("--table")) {
      return "did you mean --table"
          + (names.contains("--semantics") ? ", or --semantics" : "")
          + "? 'stoat compare --model sc,tso' sets several models side by side";
    }
    return command.equals("test") ? "test takes its models from each file's expect lines" : "";
  }
}
