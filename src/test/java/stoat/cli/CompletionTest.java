package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls the script as bash does when Tab is pressed. */
class CompletionTest {
  private static final String TAB =
      """
      source ../bash-completion/completions/stoat
      COMP_WORDS=(stoat "$@")
      COMP_CWORD=$#
      $(complete -p stoat | sed 's/.*-F \\([^ ]*\\).*/\\1/')
      for reply in "${COMPREPLY[@]}"; do echo "$reply"; done
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void writeTheScriptAndSomeFiles() throws IOException {
    Manuals.main(new String[] {folder.toString()});
    for (String name : List.of("tsx.table", "my test.stoat", "machine.log", "more/SB.litmus")) {
      Samples.write(folder.resolve("here"), name, "");
    }
  }

  /** The caret is where Tab is pressed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r^                            | run;render
          help ex^                      | explain;export
          --v^                          | --version
          table sh^                     | show
          table diff --ac^              | --accesses
          table show --ac^              |
          table show ts^                | tso;tsx.table
          table diff tso ps^            | pso
          table diff tso pso m^         |
          table show --format m^        | markdown
          run --format ^                | text;json;herd
          run -f j^                     | json
          run --format = ^              | text;json;herd
          run --format =^               | text;json;herd
          run --table = ts^             | tso;tsx.table
          run --table tso m^            | my test.stoat;machine.log;more
          run --summary more/^          | more/SB.litmus
          run --semantics sg^           | sgla
          run --against ma^             | machine.log
          run --unroll ^                |
          run -- --ta^                  |
          render --out m^               | more
          compare --model sc,ts^        | sc,tso
          compare --model weak/re^      | weak/relaxed
          compare --model tsx^          | tsx.table
          nonsense ^                    |
          """)
  void offers(String line, String expected) throws Exception {
    List<String> command = new ArrayList<>(List.of("bash", "-c", TAB, "bash"));
    command.addAll(List.of(line.replace("^", "").split(" ", -1)));
    ProcessBuilder bash = new ProcessBuilder(command).directory(folder.resolve("here").toFile());
    try (Child child = new Child(bash, folder, false)) {
      Cli tab = child.await();
      assertThat(tab.err()).isEmpty();
      assertThat(tab.out().lines())
          .containsExactlyInAnyOrder(expected == null ? new String[0] : expected.split(";"));
    }
  }
}
