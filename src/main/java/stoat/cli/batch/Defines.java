package stoat.cli.batch;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.InputException;
import stoat.cli.args.UsageException;
import stoat.input.Programs;
import stoat.program.Source;
import stoat.text.Spelling;

/** The values of {@code -D}. */
final class Defines {
  private Defines() {}

  static Map<String, Long> parse(List<String> words) {
    Map<String, Long> definitions = new LinkedHashMap<>();
    for (String word : words) {
      int equals = word.indexOf('=');
      if (equals <= 0) {
        throw refusal(word);
      }
      String name = word.substring(0, equals).strip();
      long value = value(word.substring(equals + 1).strip(), word);
      Long earlier = definitions.put(name, value);
      if (earlier != null && earlier != value) {
        throw new UsageException("-D gives " + name + " twice, as " + earlier + " and as " + value);
      }
    }
    return definitions;
  }

  /**
   * Refuses a name that no input declares, since a typing slip would check another program than was
   * meant. Returns the inputs, with the text of any that cannot be read a second time.
   */
  static List<Input> checked(Map<String, Long> definitions, List<Input> inputs) {
    List<Input> checked = new ArrayList<>(inputs);
    Set<String> declared = new LinkedHashSet<>();
    boolean anyRead = false;
    for (int i = 0; i < inputs.size() && !declared.containsAll(definitions.keySet()); i++) {
      try {
        Source source = inputs.get(i).read();
        if (inputs.get(i) instanceof Input.File file && !Files.isRegularFile(file.path())) {
          checked.set(i, new Input.Piped(file.name(), source));
        }
        declared.addAll(Programs.constants(source));
        anyRead = true;
      } catch (InputException e) {
        // The message keeps its place among the results.
        checked.set(i, new Input.Refused(inputs.get(i).name(), e));
      }
    }
    for (String name : definitions.keySet()) {
      if (anyRead && !declared.contains(name)) {
        throw new UsageException(
            "-D "
                + name
                + ": no input declares 'const "
                + name
                + "'"
                + Spelling.hint(name, declared));
      }
    }
    return checked;
  }

  private static long value(String text, String word) {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    try {
      return text.startsWith("0x") || text.startsWith("0X")
          ? Long.parseUnsignedLong(text.substring(2), 16)
          : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw refusal(word);
    }
  }

  private static UsageException refusal(String word) {
    return new UsageException(
        "-D takes NAME=VALUE with a 64-bit integer, as in N=4, not '" + word + "'");
  }
}
