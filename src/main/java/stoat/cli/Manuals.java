package stoat.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;

/** Writes the man pages and the shell completion that the zip holds. The build runs this. */
public final class Manuals {
  private Manuals() {}

  /** The one argument is the folder to write into. */
  public static void main(String[] args) throws IOException {
    Path pages = Files.createDirectories(Path.of(args[0], "man", "man1"));
    Files.writeString(pages.resolve("stoat.1"), overview());
    for (String name : Commands.NAMES) {
      String page = page("stoat " + name, Commands.named(name).usage(), "");
      Files.writeString(
          pages.resolve("stoat-" + name + ".1"), page + ".SH SEE ALSO\n.BR stoat (1)\n");
    }
    Path completions = Files.createDirectories(Path.of(args[0], "bash-completion", "completions"));
    Files.writeString(
        completions.resolve("stoat"), AutoComplete.bash("stoat", new CommandLine(Help.root())));
  }

  private static String overview() {
    StringBuilder commands = new StringBuilder(".SH COMMANDS\n");
    for (String name : Commands.NAMES) {
      commands.append(item("stoat-" + name + "(1)", Commands.named(name).usage().summary()));
    }
    StringBuilder page = new StringBuilder(page("stoat", Help.STOAT, commands.toString()));
    page.append(".SH EXIT STATUS\n");
    Help.exitStatuses().forEach((code, meaning) -> page.append(item(code, meaning)));
    return page.append(".SH ENVIRONMENT\n")
        .append(item("JAVA_HOME", "The JDK to use, version 17 or later."))
        .append(item("STOAT_JAVA_OPTS", "Options for Java, such as -Xmx8g."))
        .append(item("NO_COLOR", "Turns colour off."))
        .toString();
  }

  private static String page(String command, Usage usage, String commands) {
    String name = command.replace(' ', '-');
    StringBuilder page = new StringBuilder();
    page.append(".TH ").append(name.toUpperCase(Locale.ROOT));
    page.append(" 1 \"\" \"").append(Help.version()).append("\"\n");
    page.append(".SH NAME\n").append(line(name + " - " + usage.summary()));
    page.append(".SH SYNOPSIS\n").append(line(Help.synopsis(command, usage)));
    page.append(".SH DESCRIPTION\n").append(line(usage.summary()));
    usage.details().lines().forEach(paragraph -> page.append(".PP\n").append(line(paragraph)));
    page.append(Help.takesPaths(usage) ? item("PATH", Help.PATHS) : "").append(commands);
    page.append(".SH OPTIONS\n");
    for (Option option : usage.options()) {
      page.append(
          item(
              option.name() + (option.label() == null ? "" : " " + option.label()), option.help()));
    }
    page.append(".SH EXAMPLES\n.nf\n");
    usage.examples().forEach(example -> page.append(line(example)));
    return page.append(".fi\n").toString();
  }

  private static String item(String term, String meaning) {
    return ".TP\n.B " + line(term) + line(meaning);
  }

  /** Text that roff takes literally. */
  private static String line(String text) {
    StringBuilder line = new StringBuilder("\\&");
    for (int c : text.codePoints().toArray()) {
      line.append(
          switch (c) {
            case '\\' -> "\\e";
            case '-' -> "\\-";
            case '\'' -> "\\(aq";
            case '~' -> "\\(ti";
            default -> c > '~' ? String.format(Locale.ROOT, "\\[u%04X]", c) : Character.toString(c);
          });
    }
    return line.append('\n').toString();
  }
}
