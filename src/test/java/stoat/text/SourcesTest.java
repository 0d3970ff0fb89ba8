package stoat.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.program.Limits;

/** Files as people save them. */
class SourcesTest {
  private static final String TEXT = "test caf\u00e9\nthread A { store x, 1 }\n";
  private static final String BOM = Character.toString(0xFEFF);

  private static String decode(byte[] bytes) {
    return Sources.decode("f", bytes).text();
  }

  private static String decode(String text) {
    return decode(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(String charset) {
    assertThat(decode((BOM + TEXT).getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void needsNoMark(String charset) {
    assertThat(decode(TEXT.getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
  }

  @Test
  void readsStrayWindowsBytesAmongUtf8() {
    byte[] bytes = {
      (byte) 0xE2, (byte) 0x89, (byte) 0xA0, (byte) 0x93, (byte) 0x80, (byte) 0x94, (byte) 0xE9
    };
    assertThat(decode(bytes)).isEqualTo("≠\"€\"é");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r", "\r\r\n", "\u2028", "\u0085"})
  void makesEveryLineEndANewline(String end) {
    assertThat(decode(TEXT.replace("\n", end))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(ints = {0xA0, 0x202F, 0x2009, 0x3000, '\f'})
  void makesEverySpacePlain(int space) {
    assertThat(decode(TEXT.replace(' ', (char) space))).isEqualTo(TEXT);
  }

  @Test
  void straightensQuotesAndMinusSigns() {
    assertThat(decode("“it’s” „−1“")).isEqualTo("\"it's\" \"-1\"");
  }

  @Test
  void dropsWhatCannotBeSeen() {
    assertThat(decode("a" + BOM + "b" + (char) 0x200B + "c" + (char) 0x1A)).isEqualTo("abc");
  }

  @Test
  void refusesBinaryFiles() {
    byte[] zip = "PK\3\4\24\0\0\0".getBytes(ISO_8859_1);
    assertThatThrownBy(() -> decode(zip)).hasMessage("f: is a binary file, not text");
  }

  @Test
  void refusesTruncatedUtf16() {
    byte[] bytes = Arrays.copyOf(TEXT.getBytes(UTF_16), 11);
    assertThatThrownBy(() -> decode(bytes))
        .hasMessageContaining("UTF-16 text but is binary or cut short");
  }

  @Test
  void saysWhyAPathCannotBeRead(@TempDir Path folder) {
    assertThatThrownBy(() -> Sources.read(folder.resolve("gone"), "gone"))
        .hasMessage("gone: no such file");
    assertThatThrownBy(() -> Sources.read(folder, "here"))
        .hasMessage("here: is a folder, not a file");
  }

  @Test
  void readsUpToTheSizeLimitAndNoFurther(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a b"), "#".repeat(Limits.FILE_BYTES));
    assertThat(Sources.read(file, "f").text().length()).isEqualTo(Limits.FILE_BYTES);

    Files.writeString(file, "#".repeat(Limits.FILE_BYTES + 1));
    assertThatThrownBy(() -> Sources.read(file, "f"))
        .hasMessage("f: is larger than the limit of 4 MB");
  }

  @Test
  void stopsReadingAnEndlessStream() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '#';
          }
        };
    assertThatThrownBy(() -> Sources.read(endless, "-")).hasMessageContaining("larger than");
  }
}
