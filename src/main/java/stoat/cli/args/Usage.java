package stoat.cli.args;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * What a command takes. Parsing, help, completion and the man pages are all made from this.
 *
 * @param operands as the synopsis shows them: {@code TABLE PATH...}, with {@code [X]} for one that
 *     may be left out
 * @param summary one line
 * @param details further paragraphs, with line ends between them
 * @param examples whole command lines
 */
public record Usage(
    String operands, String summary, String details, List<Option> options, List<String> examples) {

  /** The label of each operand. */
  public List<String> labels() {
    return operands.isEmpty() ? List.of() : List.of(operands.split(" "));
  }

  /** A new model of the command for picocli, without the texts that only help needs. */
  public CommandSpec spec() {
    CommandSpec spec = CommandSpec.create().interpolateVariables(false);
    // @index is a PATH. Arguments judges repeated options, and values that look like options.
    spec.parser()
        .expandAtFiles(false)
        .overwrittenOptionsAllowed(true)
        .allowOptionsAsOptionParameters(true)
        .unmatchedArgumentsAllowed(true);
    for (Option option : options) {
      spec.addOption(option.spec());
    }
    return spec.addPositional(
        PositionalParamSpec.builder().type(String[].class).arity("0..*").hidden(true).build());
  }
}
