package stoat.cli;

import java.util.ArrayList;
import java.util.List;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.command.Command;
import stoat.cli.command.CompareCommand;
import stoat.cli.command.ExplainCommand;
import stoat.cli.command.ExportCommand;
import stoat.cli.command.FixCommand;
import stoat.cli.command.RunCommand;
import stoat.cli.command.TestCommand;
import stoat.cli.command.render.RenderCommand;
import stoat.cli.command.table.TableCheckCommand;
import stoat.cli.command.table.TableCommand;
import stoat.cli.command.table.TableConformsCommand;
import stoat.cli.command.table.TableCoverageCommand;
import stoat.cli.command.table.TableDiffCommand;
import stoat.cli.command.table.TableInferCommand;
import stoat.cli.command.table.TableListCommand;
import stoat.cli.command.table.TableShowCommand;
import stoat.cli.command.table.TableSuiteCommand;
import stoat.cli.command.trace.TraceCommand;
import stoat.cli.command.verify.VerifyCommand;

/**
 * Every command, by its whole name. Only the one that is invoked is loaded. {@code table} is a
 * group of commands, and so is the empty name, which stands for stoat itself.
 */
final class Commands {
  /** In the order of the help. */
  static final List<String> NAMES =
      List.of(
          "run",
          "render",
          "explain",
          "fix",
          "export",
          "compare",
          "test",
          "trace",
          "verify",
          "table list",
          "table show",
          "table check",
          "table diff",
          "table conforms",
          "table suite",
          "table coverage",
          "table infer");

  private Commands() {}

  static Command named(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "explain" -> new ExplainCommand();
      case "export" -> new ExportCommand();
      case "fix" -> new FixCommand();
      case "render" -> new RenderCommand();
      case "compare" -> new CompareCommand();
      case "test" -> new TestCommand();
      case "trace" -> new TraceCommand();
      case "verify" -> new VerifyCommand();
      case "table list" -> new TableListCommand();
      case "table show" -> new TableShowCommand();
      case "table check" -> new TableCheckCommand();
      case "table diff" -> new TableDiffCommand();
      case "table conforms" -> new TableConformsCommand();
      case "table suite" -> new TableSuiteCommand();
      case "table coverage" -> new TableCoverageCommand();
      case "table infer" -> new TableInferCommand();

      default -> throw new IllegalArgumentException(name);
    };
  }

  /** The usage of a command or of a group. */
  static Usage usage(String name) {
    return switch (name) {
      case "" ->
          new Usage(
              "COMMAND",
              "Enumerate the Store Atomicity execution graphs of small multithreaded programs.",
              "'stoat COMMAND --help' gives a command's options.",
              List.of(Option.flag("--version", "Print the version.")),
              List.of("stoat run litmus/store-atomicity/write-skew.stoat"));
      case "table" -> TableCommand.group();
      default -> named(name).usage();
    };
  }

  /** The words that may follow a group's name; none for a command. */
  static List<String> below(String group) {
    String prefix = group.isEmpty() ? "" : group + " ";
    List<String> words = new ArrayList<>();
    for (String name : NAMES) {
      if (name.startsWith(prefix)) {
        String word = name.substring(prefix.length()).split(" ", -1)[0];
        if (!words.contains(word)) {
          words.add(word);
        }
      }
    }
    return words;
  }

  /** Every command and every group below stoat itself. */
  static List<String> topics() {
    List<String> topics = new ArrayList<>(below(""));
    NAMES.stream().filter(name -> !topics.contains(name)).forEach(topics::add);
    return topics;
  }
}
