package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.cli.terminal.Display;
import stoat.cli.terminal.ProgressLine;
import stoat.cli.terminal.Terminal;

class DisplayTest {
  private static final String ODD = "\"café ⊏ ≺ d′ x≠y \033[2J\"\n" + Samples.ring(2);

  @Test
  void theCLocaleGetsPlainAscii() {
    Display display = Display.of("C", null, null, false, false);
    assertThat(Cli.on(display, ODD, "run", "--graphs", "-").out())
        .isASCII()
        .contains("caf\\u00e9 < << d' x!=y");
    Cli json = Cli.on(display, "test café\n" + Samples.ring(2), "run", "--format", "json", "-");
    assertThat(json.out()).isASCII();
    assertThat(json.record()).containsEntry("test", "café");
  }

  @Test
  void utf8KeepsTheSymbolsButNotAFilesEscapeCodes() {
    assertThat(Cli.on(Display.of("de_DE.utf8", null, null, false, false), ODD, "run", "-").out())
        .contains("café ⊏ ≺ d′ x≠y")
        .doesNotContain("\033");
  }

  @ParameterizedTest
  @CsvSource({
    "xterm,,true,true",
    "xterm,'',true,true",
    "xterm,1,true,false",
    "xterm,,false,false",
    "dumb,,true,false"
  })
  void colourNeedsATerminalAndNoObjection(
      String term, String noColour, boolean terminal, boolean coloured) {
    Cli run = Cli.on(Display.of("C.UTF-8", term, noColour, terminal, false), "", "run", Samples.SB);
    assertThat(run.out().contains("\033[")).isEqualTo(coloured);
  }

  @Test
  void progressGivesTestsGraphsRateAndTimeLeft() {
    assertThat(ProgressLine.of(1000, 4000, 30_000, 0, 3000))
        .isEqualTo("1,000/4,000 tests, 30,000 graphs, 10,000/s, about 9 s left");
    assertThat(ProgressLine.of(0, 1, 8_000_000, 0.02, 4000))
        .isEqualTo("8,000,000 graphs, 2,000,000/s, about 3 min left");
    assertThat(ProgressLine.of(2, 4, 8, 0.5, 4000)).isEqualTo("2/4 tests, 8 graphs, 2/s");
    assertThat(ProgressLine.of(0, 1, 0, 0, 4000)).isEqualTo("0 graphs, 0/s");
  }

  @Test
  void progressIsWipedBeforeResultsAndNeverSplitsALine() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), screen, screen, new Display(false, false, true, true));
    terminal.status("busy");
    terminal.out().print("half").flush();
    terminal.status("busy");
    terminal.out().line(" a line").flush();
    assertThat(screen.toString(StandardCharsets.UTF_8))
        .isEqualTo("\r\033[Kbusy\r\033[Khalf a line\n");
  }

  @ParameterizedTest
  @CsvSource({"009b,text", "009b,json", "202e,text", "202e,json", "2066,csv", "007f,json"})
  void aControlOrDirectionCharacterInANameIsEscaped(String code, String format) {
    String raw = Character.toString(Integer.parseInt(code, 16));
    Cli run = Cli.run("compare", "--format", format, "a" + raw + "b.stoat");
    assertThat(run.out()).contains("a\\u" + code + "b").doesNotContain(raw);
    assertThat(run.err()).contains("a\\u" + code + "b").doesNotContain(raw);
  }

  @Test
  void standInsAreQuotedLikeAnyOtherText() {
    Display ascii = new Display(true, false, false, false);
    assertThat(Cli.on(ascii, "", "compare", "-m", "sc", "-f", "csv", "my “new”, test", "⇒1").out())
        .contains(",\"my \"\"new\"\", test\",", ",'=>1,");
    assertThat(Cli.on(ascii, "", "compare", "-f", "markdown", "a│b").out()).contains("a\\|b");
  }
}
