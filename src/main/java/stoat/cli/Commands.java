package stoat.cli;

import java.util.List;
import stoat.cli.args.UsageException;
import stoat.cli.command.Command;
import stoat.cli.command.CompareCommand;
import stoat.cli.command.ExplainCommand;
import stoat.cli.command.RenderCommand;
import stoat.cli.command.RunCommand;
import stoat.cli.command.TableCommand;
import stoat.cli.command.TestCommand;
import stoat.program.Spelling;

/** Every command. Only the one that is invoked is loaded. */
final class Commands {
  /** In the order of the help. */
  static final List<String> NAMES = List.of("run", "render", "explain", "compare", "test", "table");

  private Commands() {}

  static Command named(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "explain" -> new ExplainCommand();
      case "render" -> new RenderCommand();
      case "compare" -> new CompareCommand();
      case "test" -> new TestCommand();
      case "table" -> new TableCommand();
      default -> throw new UsageException("unknown command " + name + Spelling.hint(name, NAMES));
    };
  }
}
