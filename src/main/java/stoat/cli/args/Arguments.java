package stoat.cli.args;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.program.Spelling;
import stoat.report.output.Words;

/**
 * The words after a command's name, checked against its {@link Usage}. Options and operands may
 * mix, a value follows a space or {@code =}, and {@code --} ends the options. picocli is kept for
 * help and completion: starting its parser takes longer than all the rest of a small run.
 */
public final class Arguments {
  private static final BigDecimal LEAST_SECONDS = BigDecimal.valueOf(1, 9);
  private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(1_000_000_000);

  private final Map<String, Option> declared = new LinkedHashMap<>();
  private final Map<String, List<String>> given = new HashMap<>();
  private final List<String> operands = new ArrayList<>();

  public Arguments(Usage usage, List<String> words) {
    for (Option option : usage.options()) {
      declared.put(option.name(), option);
    }
    boolean optionsEnded = false;
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (optionsEnded || !word.startsWith("-") || word.equals("-")) {
        operands.add(word);
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else {
        take(word, rest);
      }
    }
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
    Option option = declared.get("--format");
    return option == null ? "text" : value(option, option.choices().get(0));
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

  /** Refuses a command line that has both options. */
  public void exclude(Option one, Option other) {
    if (has(one) && has(other)) {
      throw new UsageException(one.name() + " and " + other.name() + " do not go together");
    }
  }

  private void take(String word, Iterator<String> rest) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    Option option = declared.get(name);
    if (option == null) {
      throw new UsageException("unknown option " + name + Spelling.hint(name, declared.keySet()));
    }
    String value = equals < 0 ? null : word.substring(equals + 1);
    if (option.label() == null && value != null) {
      throw new UsageException(name + " takes no value");
    }
    if (option.label() != null && value == null && rest.hasNext()) {
      value = rest.next();
    }
    if (option.label() != null && (value == null || value.isBlank() || value.startsWith("--"))) {
      throw new UsageException(name + " needs a value: " + name + " " + option.label());
    }
    add(option, value == null ? "" : value);
  }

  private void add(Option option, String written) {
    String value = option.choices().isEmpty() ? written : written.toLowerCase(Locale.ROOT);
    if (!option.choices().isEmpty() && !option.choices().contains(value)) {
      throw refusal(option, Words.either(option.choices()), written);
    }
    List<String> values = given.get(option.name());
    if (values == null) {
      values = new ArrayList<>();
      given.put(option.name(), values);
    } else if (!option.repeatable() && !values.contains(value)) {
      throw new UsageException(
          option.name() + " is given twice, as " + values.get(0) + " and as " + value);
    }
    values.add(value);
  }

  private static UsageException refusal(Option option, String expected, String found) {
    return new UsageException(option.name() + " takes " + expected + ", not '" + found + "'");
  }
}
