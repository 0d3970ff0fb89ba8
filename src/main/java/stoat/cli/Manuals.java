package stoat.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;

/** Writes the man pages and the shell completion that the zip holds. The build runs this. */
public final class Manuals {
  private Manuals() {}

  /** The one argument is the folder to write into. */
  public static void main(String[] args) throws IOException {
    Path pages = Files.createDirectories(Path.of(args[0], "man", "man1"));
    Files.writeString(pages.resolve("stoat.1"), overview());
    for (String name : Commands.topics()) {
      Files.writeString(
          pages.resolve(title(name) + ".1"), page(name) + ".SH SEE ALSO\n.BR stoat (1)\n");
    }
    Path completions = Files.createDirectories(Path.of(args[0], "bash-completion", "completions"));
    Files.writeString(completions.resolve("stoat"), Completion.script());
  }

  private static String overview() {
    StringBuilder page = new StringBuilder(page(""));
    page.append(".SH EXIT STATUS\n");
    Help.exitStatuses().forEach((code, meaning) -> page.append(item(code, meaning)));
    return page.append(".SH ENVIRONMENT\n")
        .append(item("JAVA_HOME", "The JDK to use, version 17 or later."))
        .append(item("STOAT_JAVA_OPTS", "Options for Java, such as -Xmx8g."))
        .append(item("NO_COLOR", "Turns colour off."))
        .toString();
  }

  private static String title(String command) {
    return ("stoat " + command).strip().replace(' ', '-');
  }

  private static String page(String command) {
    String name = title(command);
    Usage usage = Commands.usage(command);
    StringBuilder page = new StringBuilder();
    page.append(".TH ").append(name.toUpperCase(Locale.ROOT));
    page.append(" 1 \"\" \"").append(Help.version()).append("\"\n");
    page.append(".SH NAME\n").append(line(name + " - " + usage.summary()));
    page.append(".SH SYNOPSIS\n").append(line(Help.synopsis(command, usage)));
    page.append(".SH DESCRIPTION\n").append(line(usage.summary()));
    usage.details().lines().forEach(paragraph -> page.append(".PP\n").append(line(paragraph)));
    Help.operands(usage).forEach((label, meaning) -> page.append(item(label, meaning)));
    page.append(Commands.below(command).isEmpty() ? "" : ".SH COMMANDS\n");
    for (String word : Commands.below(command)) {
      String below = (command + " " + word).strip();
      page.append(item(title(below) + "(1)", Commands.usage(below).summary()));
    }
    page.append(usage.options().isEmpty() ? "" : ".SH OPTIONS\n");
    for (Option option : usage.options()) {
      String label = option.label() == null ? "" : " " + option.label();
      page.append(item(String.join(", ", option.names()) + label, option.help()));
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
