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
import stoat.cli.args.Usage;

class HelpTest {
  static List<String> commands() {
    return Commands.NAMES;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachHelpHasAnExampleThatTheCommandAccepts(String command) {
    Cli help = Cli.run(command, "--help");
    assertThat(help.status()).isZero();
    assertThat(help.out())
        .startsWith("Usage: stoat " + command)
        .contains("Examples:\n  stoat " + command + " ");
    Usage usage = Commands.named(command).usage();
    for (String example : usage.examples()) {
      List<String> words = DocsTest.words(example);
      assertThat(new Arguments(usage, words.subList(2, words.size())).operands())
          .isNotEmpty()
          .filteredOn(operand -> operand.startsWith("litmus/"))
          .allSatisfy(operand -> assertThat(Path.of(operand)).exists());
    }
  }

  @Test
  void noArgumentsGiveTheCommandsOnStandardError() {
    Cli run = Cli.run();
    assertThat(run.err()).contains(Commands.NAMES);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void manPagesAndCompletionCoverTheOptions(@TempDir Path folder) throws IOException {
    Manuals.main(new String[] {folder.toString()});
    assertThat(folder.resolve("man/man1/stoat.1"))
        .content()
        .contains("stoat\\-compare(1)", "EXIT STATUS");
    assertThat(folder.resolve("man/man1/stoat-run.1"))
        .content()
        .contains("\\-\\-timeout SECONDS", "EXAMPLES");
    assertThat(folder.resolve("bash-completion/completions/stoat"))
        .content()
        .contains("--semantics", "sgla");
  }
}
