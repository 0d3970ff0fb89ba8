package stoat.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.Stoat;
import stoat.TmRuntime;
import stoat.base.InputException;

/** A mistake in a runtime or in a client gets its file, its line and its cause. */
class RuntimeErrorsTest {
  private static final String CLIENT = "thread A { atomic { r = load x; store y, r } }";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          on lock { }; on begin { lokc() }       | 2:25: there is no step lokc; did you mean lock?
          on a { b() }; on b { a() }             | 2:22: a step cannot call itself, since each call is expanded: a calls b calls a
          on a(x) { }; on begin { a() }          | 2:25: a, on line 2, takes 1 argument, and this call has 0
          shared clock; on a { store clokc, 1 }  | 2:28: there is no shared clokc; did you mean clock?
          on a { seen = 1; b = sen }             | 2:22: no step assigns register sen; did you mean seen?
          on a(x) { s[x] = 1; b = s }            | 2:25: no step assigns register s; elsewhere it has an index
          shared g; on a { b = g }               | 2:22: no step assigns register g; g is shared memory
          shared g[thread]; on a { store g, 1 }  | 2:32: g has a word for each thread, so it needs an index
          shared g; on a { store g[me], 1 }      | 2:24: g is one word, and takes no index
          shared g; shared g[thread]             | 2:18: g has another shape on line 2
          on a { i = 1; s[i] = 1 }               | 2:17: an index must be known before the program runs
          shared g[location]; on begin { store g[me], 1 } | 2:38: g has a word for each location, and this index is 1 (in begin, called on line 1 of c.stoat)
          shared g[thread]; on begin { store g[me + 1], 1 } | 2:36: g has a word for each thread, from 1 to 1, and this index is 2
          on write(x, v) { store v, 1 }          | 2:24: v stands for a value here, not for memory
          on a(p) { p = 1 }; on begin { a(2) }   | 2:11: p is assigned, so its argument must be a register
          on write(x, v) { v = 1 }               | 2:4: this hook assigns a parameter
          on a { me = 1 }                        | 2:8: me is a constant here
          on a { fail }; on begin { a() }        | 2:8: the hook begin reaches this fail
          on commit { atomic { fail } }          | 2:22: fail is inside atomic
          on a { fail }; on commit { atomic { a() } } | 2:37: this can fail, on line 2, and is inside atomic
          on commit { abort }                    | 2:13: a step cannot abort
          on commit { L: fence }                 | 2:13: a step has no labels
          on read(x) { result = load [x] }       | 2:28: a step names what it accesses
          on read(x) { r = load x }              | 2:4: this hook must assign what it reads to result
          on write(x) { }                        | 2:4: this hook is written 'on write(x, v)'
          on comit { }                           | 2:4: comit is no hook, and no step calls it; did you mean commit?
          on a { }; on a(x) { }                  | 2:14: this adds to the step on line 2
          on a { for x in location { } }         | 2:17: expected locations or threads, found 'location'; did you mean locations?
          proc a() { }                           | 2:1: expected runtime, promise, include, shared, const, on or a "description"
          promise opacity                        | 2:9: opacity: this promise needs a table
          promise tos/sgla                       | 2:9: tos: no such table or file; did you mean tso?
          include parts/base.runtime             | 2:9: cannot include parts/base.runtime: no such file; the one that stoat ships is parts/base
          """)
  void aMistakeInARuntime(String text, String message) {
    assertThatThrownBy(() -> verify(text, CLIENT))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("r.runtime:" + message);
  }

  @Test
  void aCycleOfIncludesNamesItsFiles() throws IOException {
    Files.createDirectory(folder.resolve("parts"));
    Path first = Files.writeString(folder.resolve("a.runtime"), "include parts/b.runtime");
    Path second = Files.writeString(folder.resolve("parts/b.runtime"), "\ninclude ../a.runtime");
    assertThatThrownBy(() -> TmRuntime.read(first))
        .hasMessage(
            "%s:2:9: a file cannot include itself: %s includes %s includes %s",
            second, first, second, first);
  }

  @Test
  void includesThatDoubleAreRefused() throws IOException {
    for (int i = 0; i < 40; i++) {
      Files.writeString(
          folder.resolve(i + ".runtime"), ("include " + (i + 1) + ".runtime\n").repeat(2));
    }
    Files.writeString(folder.resolve("40.runtime"), "");
    assertThatThrownBy(() -> TmRuntime.read(folder.resolve("0.runtime")))
        .hasMessageMatching(".*runtime:\\d:9: past the limit of 1000 included files");
  }

  @Test
  void aMessageNamesTheOtherFileThatItSpeaksOf() {
    assertThatThrownBy(() -> verify("include parts/base\non begin { validate(1) }", CLIENT))
        .isInstanceOfSatisfying(
            InputException.class,
            problem ->
                assertThat(problem.report())
                    .matches(
                        "r.runtime:3:12: validate, on line \\d+ of runtimes/parts/base.runtime,"
                            + " takes 0 .*\n  on begin \\{ validate\\(1\\) }\n +\\^"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"on s@ { s#(); s#() }| ", "on s@(a) { s#(a + a) }|a"})
  void stepsThatDoubleAreRefusedWhereTheyPassTheLimit(String pattern, @Nullable String parameter) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 60; i++) {
      text.append(pattern.replace("@", "" + i).replace("#", "" + (i + 1))).append('\n');
    }
    text.append(
        parameter == null
            ? "on s60 { fence }\non begin { s0() }"
            : "on s60(a) { r = a }\non begin { s0(r) }");
    assertThatThrownBy(() -> verify(text.toString(), CLIENT))
        .hasMessageMatching("\\w\\.\\w+:\\d+:\\d+: past the limit of .*");
  }

  @Test
  void tooManyNodesAreBlamedOnTheLargestHook() {
    String client = "thread A {\nstore x, 1\natomic { }\n}";
    assertThatThrownBy(() -> verify("on begin {\n" + "fence\n".repeat(12_001) + "}", client))
        .hasMessageMatching("c.stoat:3:1: woven with r, .* nodes in one execution.*");
  }

  @Test
  void aClientThatCannotBeWovenIsRefused() {
    assertThatThrownBy(() -> verify("", "thread A {\n  failed = 1 }"))
        .hasMessageStartingWith("c.stoat:2:3: a client cannot have a register failed");
    assertThatThrownBy(() -> verify("", "X86 t\n{}\nP0;\nMFENCE;\nexists (true)"))
        .hasMessageStartingWith("c.stoat: a client is a .stoat program");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"r = load u8 g", "r = load_linked g", "atomic { store g, 1 } else { r = 1 }"})
  void partsOfAWordPairsAndAttemptsAreRefusedOnBothSides(String statement) {
    assertThatThrownBy(() -> verify("", "thread A { " + statement + " }"))
        .hasMessageStartingWith("c.stoat:1:12: verify does not support this");
    assertThatThrownBy(() -> verify("shared g\non begin { " + statement + " }", CLIENT))
        .hasMessageStartingWith("r.runtime:3:");
  }

  @Test
  void aFaultSaysWhetherTheRuntimeHasAPartInIt() {
    String client = "init p = &x\nthread A { atomic { a = load p; b = load [a] } }";
    assertThatThrownBy(() -> verify("on read(x) { result = 0 }", client))
        .hasMessageStartingWith(
            "c.stoat:2:33: woven with r, in an allowed execution, this loads through 0");
    assertThatThrownBy(() -> verify("on read(x) { result = 0 }", client.replace("&x", "0")))
        .hasMessageStartingWith("c.stoat:2:33: in an allowed execution");
  }

  private static void verify(String runtime, String client) {
    TmRuntime.parse("r.runtime", "promise sc/opacity\n" + runtime)
        .verify(Stoat.parse("c.stoat", client));
  }
}
