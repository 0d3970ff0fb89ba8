package stoat.cli.command;

import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;

/** One command. {@link Commands} lists them all. */
public interface Command {
  Usage usage();

  /** Does the work. A {@link UsageException} or an {@code InputException} ends it with status 2. */
  ExitStatus run(Arguments arguments, Terminal terminal);
}
