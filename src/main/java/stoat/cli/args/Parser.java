package stoat.cli.args;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.MaxValuesExceededException;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Has picocli parse the words after a command's name, and puts its complaints into our words. */
final class Parser {
  static {
    // Looking for converters and for Groovy would add a tenth to a small run.
    System.setProperty("picocli.converters.excludes", "java.*");
    System.setProperty("picocli.disable.closures", "true");
  }

  private Parser() {}

  static ParseResult parse(String command, Usage usage, List<String> words) {
    CommandSpec spec = usage.spec();
    // -j2 is -j 2, but herd7's -model is not -m odel.
    String herdLike = firstWithOneDash(words);
    spec.parser().posixClusteredShortOptionsAllowed(herdLike.isEmpty());
    ParseResult parsed;
    try {
      parsed = new CommandLine(spec).parseArgs(words.toArray(new String[0]));
    } catch (MissingParameterException e) {
      OptionSpec option = (OptionSpec) e.getMissing().get(0);
      throw needsValue(option.longestName(), option.paramLabel());
    } catch (MaxValuesExceededException e) {
      throw new UsageException(flagWithValue(usage, words) + " takes no value");
    } catch (ParameterException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    List<String> unknown = parsed.unmatched();
    if (!unknown.isEmpty()) {
      String word = unknown.contains(herdLike) ? herdLike : unknown.get(0);
      throw new UsageException(Habits.unknownOption(command, usage, word.split("=", -1)[0]));
    }
    return parsed;
  }

  static UsageException needsValue(String name, String label) {
    return new UsageException(name + " needs a value: " + name + " " + label);
  }

  /** The first long option that is written with one dash, or nothing. */
  private static String firstWithOneDash(List<String> words) {
    for (String word : words) {
      if (word.equals("--")) {
        break;
      }
      if (word.length() > 2
          && word.charAt(0) == '-'
          && !word.startsWith("-D")
          && Character.isLetter(word.charAt(1))
          && Character.isLetter(word.charAt(2))) {
        return word;
      }
    }
    return "";
  }

  private static String flagWithValue(Usage usage, List<String> words) {
    for (String word : words) {
      for (Option option : usage.options()) {
        if (option.label() == null && word.startsWith(option.name() + "=")) {
          return option.name();
        }
      }
    }
    return "a flag";
  }
}
