package stoat.cli.args;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import stoat.report.output.Words;
import stoat.text.Spelling;

/**
 * The words after a command's name, checked against its {@link Usage}. Options and operands may
 * mix, a value follows a space or {@code =}, and {@code --} ends the options.
 */
public final class Arguments {
  private static final BigDecimal LEAST_SECONDS = BigDecimal.valueOf(1, 9);
  private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(1_000_000_000);

  private final Map<String, List<String>> given = new HashMap<>();
  private final List<String> operands;
  private String format = "text";

  /** {@code command} is the whole name, such as {@code table show}. */
  public Arguments(String command, Usage usage, List<String> words) {
    ParseResult parsed = Parser.parse(command, usage, words);
    for (Option option : usage.options()) {
      OptionSpec matched = parsed.matchedOption(option.name());
      if (matched != null) {
        given.put(option.name(), checked(option, matched.originalStringValues()));
      }
      if (option.name().equals("--format")) {
        format = value(option, option.choices().get(0));
      }
    }
    operands = new ArrayList<>(List.of(parsed.matchedPositionalValue(0, new String[0])));
    countOperands(command, usage.labels());
  }

  public List<String> operands() {
    return operands;
  }

  public boolean has(Option option) {
    return given.containsKey(option.name());
  }

  public List<String> values(Option option) {
    return given.getOrDefault(option.name(), List.of());
  }

  public @Nullable String value(Option option) {
    return has(option) ? values(option).get(0) : null;
  }

  public String value(Option option, String otherwise) {
    return has(option) ? values(option).get(0) : otherwise;
  }

  /** The value of {@link Option#format}, or its default; {@code text} if the command has none. */
  public String format() {
    return format;
  }

  public int integer(Option option, int least, int most, int otherwise) {
    String text = value(option);
    if (text == null) {
      return otherwise;
    }
    String expected = "a whole number from " + least + " to " + most;
    try {
      int number = Integer.parseInt(text);
      if (number < least || number > most) {
        throw refusal(option, expected, text);
      }
      return number;
    } catch (NumberFormatException e) {
      throw refusal(option, expected, text);
    }
  }

  public @Nullable Duration seconds(Option option) {
    String text = value(option);
    if (text == null) {
      return null;
    }
    String expected = "a number of seconds above 0, such as 30 or 0.5";
    try {
      BigDecimal seconds = new BigDecimal(text);
      if (seconds.signum() <= 0) {
        throw refusal(option, expected, text);
      }
      BigDecimal nanos = seconds.max(LEAST_SECONDS).min(MOST_SECONDS).movePointRight(9);
      return Duration.ofNanos(nanos.setScale(0, RoundingMode.UP).longValueExact());
    } catch (NumberFormatException e) {
      throw refusal(option, expected, text);
    }
  }

  /** Makes the operands with one of these endings further values of an option that is given. */
  public void adopt(Option option, List<String> endings) {
    List<String> values = given.get(option.name());
    if (values != null) {
      List<String> adopted =
          operands.stream().filter(word -> endings.stream().anyMatch(word::endsWith)).toList();
      values.addAll(adopted);
      operands.removeAll(adopted);
    }
  }

  /** Refuses a command line that has both options. */
  public void exclude(Option one, Option other) {
    if (has(one) && has(other)) {
      throw new UsageException(one.name() + " and " + other.name() + " do not go together");
    }
  }

  private static List<String> checked(Option option, List<String> written) {
    if (option.label() == null) {
      return List.of("");
    }
    List<String> values = new ArrayList<>();
    for (String word : written) {
      if (word.isBlank() || word.startsWith("--")) {
        throw Parser.needsValue(option.name(), option.label());
      }
      String value = option.choices().isEmpty() ? word : choice(option, word);
      if (!option.repeatable() && !values.isEmpty() && !values.contains(value)) {
        throw new UsageException(
            option.name() + " is given twice, as " + values.get(0) + " and as " + value);
      }
      values.add(value);
    }
    return values;
  }

  private static String choice(Option option, String word) {
    for (String choice : option.choices()) {
      if (choice.equalsIgnoreCase(word)) {
        return choice;
      }
    }
    throw new UsageException(
        refusal(option, Words.either(option.choices()), word).getMessage()
            + Spelling.hint(word, option.choices()));
  }

  /** A missing PATH is left to the batch, which says what a PATH may be. */
  private void countOperands(String command, List<String> labels) {
    int least = 0;
    boolean open = false;
    for (String label : labels) {
      least += label.startsWith("[") || label.equals("PATH...") ? 0 : 1;
      open |= label.contains("...");
    }
    if (operands.size() < least || (operands.size() > labels.size() && !open)) {
      String wanted = labels.isEmpty() ? "no operand" : String.join(" and ", labels);
      throw new UsageException(
          command + " takes " + wanted + ", and got " + Words.count(operands.size(), "operand"));
    }
  }

  private static UsageException refusal(Option option, String expected, String found) {
    return new UsageException(option.name() + " takes " + expected + ", not '" + found + "'");
  }
}
