package stoat.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import stoat.cli.args.Usage;

/** Adds the texts to a command's model, from which picocli lays out the help. */
final class Help {
  private Help() {}

  static String version() {
    return "stoat " + resource("version.txt").strip();
  }

  static String resource(String name) {
    try (InputStream in = Help.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The help of a command or a group. */
  static String text(String name) {
    CommandSpec spec = spec(name);
    for (String word : Commands.below(name)) {
      spec.addSubcommand(word, spec((name + " " + word).strip()));
    }
    if (name.isEmpty()) {
      spec.usageMessage().exitCodeListHeading("%nExit status:%n").exitCodeList(exitStatuses());
    }
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static Map<String, String> exitStatuses() {
    return CommandLine.Model.UsageMessageSpec.keyValuesMap(
        "0:Every test ran to its end, whatever its verdict.",
        "1:A check failed.",
        "2:Bad usage, or a file that could not be read or is not supported.",
        "3:A time or size limit cut a test short.");
  }

  static String synopsis(String name, Usage usage) {
    return ("stoat " + name + " " + usage.operands() + " [OPTION...]").replace("  ", " ");
  }

  /** The meaning of those operands that several commands take. */
  static Map<String, String> operands(Usage usage) {
    Map<String, String> meanings = new LinkedHashMap<>();
    for (String label : usage.labels()) {
      switch (label) {
        case "PATH..." ->
            meanings.put(
                label,
                "A .stoat or .litmus file, a folder of them, @index, or - for standard input.");
        case "TRACE..." ->
            meanings.put(
                label,
                "A file of traces, which may be compressed with gzip, a folder of .trace and .axe files, @index, or - for standard input.");
        case "TABLE", "FIRST", "SECOND" ->
            meanings.put(label, "The name of a built-in table, a file, or - for standard input.");
        case "RUNTIME" ->
            meanings.put(
                label,
                "The name of a shipped runtime, a .runtime file, a folder of them, or all. More may follow.");
        case "[CLIENT...]" ->
            meanings.put(
                label, "A .stoat file, a folder of them, @index, or - for standard input.");
        default -> {}
      }
    }
    return meanings;
  }

  private static CommandSpec spec(String name) {
    Usage usage = Commands.usage(name);
    CommandSpec spec = usage.spec();
    spec.parser().separator(" ");
    List<String> examples = new ArrayList<>();
    for (String example : usage.examples()) {
      examples.add("  " + literal(example));
    }
    spec.usageMessage()
        .customSynopsis(synopsis(name, usage))
        .description(literal(usage.summary() + "\n" + usage.details()).strip().split("\n", -1))
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(24)
        .parameterListHeading(operands(usage).isEmpty() ? "" : "%n")
        .optionListHeading("%nOptions:%n")
        .commandListHeading("%nCommands:%n")
        .footerHeading("%nExamples:%n")
        .footer(examples.toArray(new String[0]));
    for (Map.Entry<String, String> operand : operands(usage).entrySet()) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel(operand.getKey())
              .arity("1")
              .required(true)
              .description(operand.getValue())
              .build());
    }
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
  }

  /** picocli takes its texts as format strings. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
