package stoat.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stoat.syntax.Shapes.read;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.base.Position;
import stoat.program.Condition;
import stoat.program.Expectation;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Question.Quantifier;
import stoat.program.Source;
import stoat.program.Width;

/** The top level of a file. */
class StoatReaderTest {
  private static final String THREADS =
      """
      thread A { a = load x; sum = a + 1; old = swap y, 1 }
      thread 1 { b = load y }
      """;

  private static List<String> shown(String rest) {
    return read(THREADS + rest).question().shown().stream().map(Place::name).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2+2W", "MP+fence.rw.rw", "a/b-c"})
  void theNameIsAWholeWord(String name) {
    assertThat(read("Test " + name + " # why\n" + THREADS).name()).isEqualTo(name);
  }

  @Test
  void withoutANameTheFileGivesOne() {
    assertThat(read(THREADS).name()).isEqualTo("name");
  }

  @Test
  void descriptionsAreJoinedAndMayQuote() {
    Program program = read("\"The \"flag\" is #1.\" # not \"this\"\n\"More.\"\n" + THREADS);
    assertThat(program.description()).isEqualTo("The \"flag\" is #1. More.");
  }

  @Test
  void memoryHasEveryLocationInTheOrderOfFirstMention() {
    Program program = read("init p = &z,\n q = -3\nthread A { store x, &w }\ninit x = 0x10");
    assertThat(program.memory()).hasToString("{p=&z, z=0, q=-3, x=16, w=0}");
  }

  @ParameterizedTest
  @CsvSource({"exists,EXISTS", "~exists,NOT_EXISTS", "FORALL,FORALL"})
  void aQuestionMayComeFirst(String word, Quantifier quantifier) {
    Question question = read(word + "\n  1:b = 1 # seen\n  /\\ x = &y\n" + THREADS).question();

    assertThat(question.quantifier()).isEqualTo(quantifier);
    assertThat(question.text()).isEqualTo("1:b = 1 /\\ x = &y");
    assertThat(question.shown().get(0)).isEqualTo(new Place.Register("1:b", 1, "b", Width.FULL));
  }

  @Test
  void negationBindsTightestAndDisjunctionLeast() {
    Program program = read(THREADS + "exists ~x = 1 /\\ y != -2 \\/ ~(A:a = 0 \\/ A:sum = 1)");
    assertThat(Shapes.of(program.question().proposition()))
        .isEqualTo("((not x=1 and not y=-2) or not (A:a=0 or A:sum=1))");
  }

  @Test
  void aStateShowsRegistersThenLocationsEachOnce() {
    assertThat(shown("locations y, 1:b\nlocations A:sum\nexists x = 0 /\\ 1:b = 0"))
        .containsExactly("A:sum", "1:b", "x", "y");
  }

  @Test
  void aFilterShowsNothing() {
    assertThat(shown("filter y = 1\nexists A:a = 0")).containsExactly("A:a");
    assertThat(Shapes.of(read(THREADS + "filter y = 1").question().filter())).isEqualTo("y=1");
  }

  @Test
  void withoutAQuestionEveryLoadedRegisterIsShown() {
    assertThat(shown("locations x")).containsExactly("A:a", "A:old", "1:b", "x");
    assertThat(read(THREADS).question().proposition()).isEqualTo(Condition.always());
  }

  @Test
  void expectLinesKeepTheirModelAsWritten() {
    assertThat(
            read(THREADS + "expect sc/relaxed Sometimes 3\nexpect ../My.table never")
                .expectations())
        .containsExactly(
            new Expectation(new Position(3, 1), "sc/relaxed", "sometimes", 3L),
            new Expectation(new Position(4, 1), "../My.table", "never", null));
  }

  @Test
  void writtenTagsAreRecordedForEachKindOfNodeThatGetsThem() {
    Program program =
        read("thread A { r = load x; s = swap.aq x, 1; atomic.t acquiring { fence.pr } }");
    assertThat(
            program.tags().stream()
                .map(use -> use.kind() + "." + use.tag() + "@" + use.position().column()))
        .containsExactly("Load.aq@33", "Store.aq@33", "Trans.t@49", "Commit.t@49", "Fence.pr@69");
  }

  @Test
  void aConditionCanBeReadAlone() {
    Program program = read(THREADS);

    assertThat(Shapes.of(StoatReader.condition(new Source("c", "A:old = 1\n"), program)))
        .isEqualTo("A:old=1");
    assertThatThrownBy(() -> StoatReader.condition(new Source("c", "A:odl = 1"), program))
        .hasMessage("c:1:3: thread A assigns no register odl; did you mean old?");
    assertThatThrownBy(() -> StoatReader.condition(new Source("c", "x = 1; y = 1"), program))
        .hasMessage("c:1:8: expected the end of the condition, found 'y'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          init falg = 1; thread A { r = load flag } → 1:6: no thread uses location falg; did you mean flag?
          thread A { r1 = load x; store y, r2 }     → 1:34: thread A never assigns register r2, so it is 0; did you mean r1?
          thread A { store x, 1; store y, x }       → the location's value is 'load x'
          thread A { x = 1 } thread B { r = load x } → 1:12: this assigns register x, not location x
          thread A { p = load q; r = load p }       → '[p]' goes through the register
          """)
  void aLikelySlipGetsAWarning(String text, String warning) {
    assertThat(read(text).warnings())
        .singleElement()
        .asString()
        .startsWith("folder/name.stoat:")
        .contains(warning);
  }

  @Test
  void ordinaryProgramsGetNoWarning() {
    assertThat(read("init p = &z; thread A { x = load x; while (!f) { f = load p } }").warnings())
        .isEmpty();
    assertThat(stoat.reference.Examples.all())
        .isNotEmpty()
        .flatExtracting(Program::warnings)
        .isEmpty();
  }

  @Test
  void aNameMayStartAsACommentDoes() {
    for (String name : List.of("//odd", "/*odd")) {
      Source source =
          new Source("odd.stoat", "test " + name + " // its name\nthread A { for = 1 }");

      assertThat(StoatReader.read(source).name()).isEqualTo(name);
    }
  }
}
