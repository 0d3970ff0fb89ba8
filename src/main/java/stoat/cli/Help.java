package stoat.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;

/**
 * Describes the commands to picocli, which lays out the help and writes completion and man pages.
 */
final class Help {
  static final Usage STOAT =
      new Usage(
          "COMMAND",
          "Enumerate the Store Atomicity execution graphs of small multithreaded programs.",
          "'stoat COMMAND --help' gives a command's options.",
          List.of(Option.flag("--version", "Print the version.")),
          List.of("stoat run litmus/store-atomicity/write-skew.stoat"));
  static final String PATHS =
      "A .stoat or .litmus file, a folder of them, @index, or - for standard input.";

  private Help() {}

  static String version() {
    try (InputStream in = Help.class.getResourceAsStream("version.txt")) {
      return "stoat "
          + new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The help of one command, or with null of them all. */
  static String text(@Nullable String command) {
    CommandSpec spec = command == null ? root() : command(command).name("stoat " + command);
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static Map<String, String> exitStatuses() {
    return CommandLine.Model.UsageMessageSpec.keyValuesMap(
        "0:Every test ran to its end, whatever its verdict.",
        "1:A check failed.",
        "2:Bad usage, or a file that could not be read or is not supported.",
        "3:A time or size limit cut a test short.");
  }

  static String synopsis(String command, Usage usage) {
    return command + " " + usage.operands() + " [OPTION...]";
  }

  static boolean takesPaths(Usage usage) {
    return usage.operands().startsWith("PATH");
  }

  static CommandSpec root() {
    CommandSpec root = spec("stoat", STOAT);
    root.usageMessage().exitCodeListHeading("%nExit status:%n").exitCodeList(exitStatuses());
    for (String name : Commands.NAMES) {
      root.addSubcommand(name, command(name));
    }
    return root;
  }

  private static CommandSpec command(String name) {
    Usage usage = Commands.named(name).usage();
    CommandSpec spec = spec(name, usage);
    if (takesPaths(usage)) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel("PATH")
              .arity("1..*")
              .type(Path[].class)
              .description(PATHS)
              .build());
    }
    return spec;
  }

  private static CommandSpec spec(String name, Usage usage) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.parser().separator(" ");
    List<String> examples = new ArrayList<>();
    for (String example : usage.examples()) {
      examples.add("  " + literal(example));
    }
    String invoked = name.equals("stoat") ? name : "stoat " + name;
    spec.usageMessage()
        .customSynopsis(synopsis(invoked, usage))
        .description(literal(usage.summary() + "\n" + usage.details()).strip().split("\n", -1))
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(24)
        .parameterListHeading("%n")
        .optionListHeading("%nOptions:%n")
        .commandListHeading("%nCommands:%n")
        .footerHeading("%nExamples:%n")
        .footer(examples.toArray(new String[0]));
    for (Option option : usage.options()) {
      spec.addOption(option(option));
    }
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
  }

  private static OptionSpec option(Option option) {
    OptionSpec.Builder builder =
        OptionSpec.builder(option.name()).description(literal(option.help()));
    if (option.label() == null) {
      return builder.type(boolean.class).build();
    }
    builder.paramLabel(option.label()).type(String.class);
    return (option.choices().isEmpty() ? builder : builder.completionCandidates(option.choices()))
        .build();
  }

  /** picocli takes its texts as format strings. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
