package stoat.cli;

/** One command. {@link Commands} lists them all. */
interface Command {
  Usage usage();

  /** Does the work. A {@link UsageException} or an {@code InputException} ends it with status 2. */
  ExitStatus run(Arguments arguments, Terminal terminal);
}
