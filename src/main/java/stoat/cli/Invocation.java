package stoat.cli;

import java.util.ArrayList;
import java.util.List;
import stoat.cli.args.Habits;
import stoat.cli.args.UsageException;
import stoat.cli.command.Command;
import stoat.report.output.Words;
import stoat.text.Spelling;

/**
 * A command line, split before any parser is built so that only one command's has to be.
 *
 * @param name the longest name of a command or group that the words spell; perhaps empty
 * @param rest the other words
 * @param help whether they ask for help
 */
record Invocation(String name, List<String> rest, boolean help) {
  private static final List<String> HELP = List.of("--help", "-help", "-h");

  static Invocation of(List<String> words) {
    List<String> rest = new ArrayList<>(words);
    boolean help = !rest.isEmpty() && rest.get(0).equals("help");
    if (help) {
      rest.remove(0);
    }
    int end = rest.indexOf("--");
    help |= rest.subList(0, end < 0 ? rest.size() : end).removeAll(HELP);
    String name = "";
    if (!rest.isEmpty() && Commands.below("").contains(rest.get(0))) {
      name = rest.remove(0);
      int at = firstOperand(rest);
      if (at < rest.size() && Commands.below(name).contains(rest.get(at))) {
        name += " " + rest.remove(at);
      }
    }
    return new Invocation(name, rest, help);
  }

  /** The command to run. */
  Command command() {
    if (!Commands.NAMES.contains(name)) {
      throw unknown();
    }
    return Commands.named(name);
  }

  /** The command or group to give help on. */
  String topic() {
    if (!Commands.NAMES.contains(name) && firstOperand(rest) < rest.size()) {
      throw unknown();
    }
    return name;
  }

  private UsageException unknown() {
    if (name.isEmpty()) {
      return new UsageException(Habits.unknownCommand(rest, Commands.NAMES));
    }
    List<String> known = Commands.below(name);
    int at = firstOperand(rest);
    return new UsageException(
        name
            + " needs one of "
            + Words.either(known)
            + (at < rest.size()
                ? ", not " + rest.get(at) + Spelling.hint(rest.get(at), known)
                : ""));
  }

  /** Options with their values may stand between a group and its command. */
  private static int firstOperand(List<String> words) {
    int at = 0;
    while (at < words.size() && words.get(at).startsWith("-")) {
      at += words.get(at).equals("--") || words.get(at).contains("=") ? 1 : 2;
    }
    return at;
  }
}
