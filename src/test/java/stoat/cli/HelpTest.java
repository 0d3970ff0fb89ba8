package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.cli.args.Arguments;

class HelpTest {
  static List<String> topics() {
    return Commands.topics();
  }

  @ParameterizedTest
  @MethodSource("topics")
  void eachHelpHasExamplesThatTheCommandAccepts(String topic) {
    Cli help = Cli.run((topic + " --help").split(" "));
    assertThat(help).isEqualTo(Cli.run(("help " + topic).split(" ")));
    assertThat(help.status()).isZero();
    assertThat(help.out())
        .startsWith("Usage: stoat " + topic)
        .contains("Examples:\n  stoat " + topic);
    for (String example : Commands.usage(topic).examples()) {
      List<String> words = DocsTest.words(example.replaceFirst(" [>|] .*", ""));
      Invocation invocation = Invocation.of(words.subList(1, words.size()));
      assertThat(invocation.name()).startsWith(topic);
      assertThat(
              new Arguments(invocation.name(), invocation.command().usage(), invocation.rest())
                  .operands())
          .filteredOn(operand -> operand.startsWith("litmus/"))
          .allSatisfy(operand -> assertThat(Path.of(operand)).exists());
    }
  }

  @Test
  void noArgumentsGiveTheCommandsOnStandardError() {
    Cli run = Cli.run();
    assertThat(run.err()).contains(Commands.below(""));
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aSubcommandHasItsOwnOptions() {
    assertThat(Cli.run("table", "diff", "-h").out()).contains("-o, --out DIR", "--accesses N");
    assertThat(Cli.run("table", "show", "-h").out()).contains("tsv").doesNotContain("--accesses");
  }

  @Test
  void manPagesCoverTheOptions(@TempDir Path folder) throws IOException {
    Manuals.main(new String[] {folder.toString()});
    assertThat(folder.resolve("man/man1/stoat.1"))
        .content()
        .contains("stoat\\-compare(1)", "EXIT STATUS");
    assertThat(folder.resolve("man/man1/stoat-run.1"))
        .content()
        .contains("\\-\\-timeout SECONDS", "\\-j, \\-\\-jobs N", "EXAMPLES");
    assertThat(folder.resolve("man/man1/stoat-table.1")).content().contains("table\\-diff(1)");
    assertThat(folder.resolve("man/man1/stoat-table-diff.1")).content().contains("\\-\\-out DIR");
  }
}
