package stoat.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which names count as near. */
class SpellingTest {
  private static final List<String> NAMES = List.of("flag", "data", "r1", "r2", "fetch_add", "R2x");

  @ParameterizedTest
  @CsvSource({
    "falg,flag",
    "flg,flag",
    "flags,flag",
    "DATA,data",
    "r3,r1",
    "R2,r2",
    "fetchAdd,fetch_add"
  })
  void findsTheNameMeant(String typed, String meant) {
    assertThat(Spelling.nearest(typed, NAMES)).contains(meant);
    assertThat(Spelling.hint(typed, NAMES)).isEqualTo("; did you mean " + meant + "?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"counter", "fish", "zz", ""})
  void suggestsNothingFarFetched(String typed) {
    assertThat(Spelling.nearest(typed, NAMES)).isEmpty();
    assertThat(Spelling.hint(typed, NAMES)).isEmpty();
  }
}
