package stoat.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stoat.syntax.Shapes.read;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.program.Instruction;
import stoat.program.NodeNames;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Source;
import stoat.program.ThreadCode;

/** What procedures, loops, constants and accesses in expressions become. */
class ExpansionTest {
  private static String shape(String text) {
    return Shapes.of(read(text).threads().get(0).body()).replace(".returns", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          r = load(x); store([r], 1)       → r=load &x; store r 1
          r = load(x) - load.a(y)          → '1=load &x; '2=load.a &y; r=('1 SUB '2)
          store([load(p)], load(y))        → '1=load &p; '2=load &y; store '1 '2
          swap(x, 1)                       → atomic.acquiring.releasing{'1=load &x; store &x 1}
          r = a || load(x)                 → if a{'1=1}{'2=load &x; '1=('2 NE 0)}; r='1
          r = load(x) && a                 → '1=load &x; r=('1 AND_ALSO a)
          r += 2; r--; r <<= 1             → r=(r ADD 2); r=(r SUB 1); r=(r SHIFT_LEFT 1)
          s = r--1                         → s=(r SUB -1)
          r = ~a >> 1 + b % 2              → r=((a XOR -1) SHIFT_RIGHT (1 ADD (b REM 2)))
          r = a && 1 / a                   → select a{select a{}{fault}}{}; r=(a AND_ALSO (1 DIV a))
          r = true; s = FALSE              → r=1; s=0
          r = true; true = 5               → r=true; true=5
          for = 1; do = for; assert += 1; break: await-- → for=1; do=for; assert=(assert ADD 1); break: await=(await SUB 1)
          assert -1; await load(x)         → assert -1; await ('1 EQ 0){'1=load &x}{}
          do { continue } while (load(x))  → do '2{block'1{exit'1}}{'2=load &x}
          while (1) { break }              → block'1{while 1{exit'1}}
          fence /* a */ .pr // b; fence    → fence.pr
          """)
  void statement(String text, String shape) {
    assertThat(shape("thread A { " + text + "\n}")).isEqualTo("{" + shape + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          for (i = 0; i < 5; i++) { r = load x }                      → 5
          n = 4; for (; n; n--) { if (load(x)) { break } }            → 4
          for (i = 0; ; i++) { if (load(x) || i == 6) { break } }     → -1
          for (i = 0; ; i++) { if (i == 6) { break } }                → 7
          for (i = 0, j = 9; i < j; i++, j--) { continue }            → 5
          for (i = 0; i < 3; i++) { for (j = 0; j < i; j++) { } }     → 3 2
          while (load(x)) { for (j = 0; j < 3; j++) { } }             → -1 3
          while (load(x)) { n++; for (j = 0; j < n; j++) { } }        → -1 -1
          for (i = 0; i < load(x); i++) { }                           → -1
          for (i = 0; i < 3; i++) { if (load(x)) { i = 0 } }          → -1
          for (i = 0; i < 3; ) { }                                    → -1
          if (load(x)) { n = 2 }; for (i = 0; i < n; i++) { }         → -1
          atomic { if (load(x)) { abort }; n = 2 }; for (; n; n--) {} → -1
          for (;;) { }                                                → -1
          """)
  void aForIsCountedIfConstantsAloneEndIt(String text, String trips) {
    assertThat(
            read("thread A { " + text + " }").threads().get(0).instructions().stream()
                .filter(Instruction.While.class::isInstance)
                .map(loop -> Integer.toString(((Instruction.While) loop).trips())))
        .containsExactly(trips.split(" "));
  }

  @Test
  void argumentsAreValuesAndRegistersAreTheCallsOwn() {
    assertThat(shape("proc f(a, b, c) { a += b; r = c; return a } thread A { r = f(r, 2, r + 1) }"))
        .isEqualTo("{a'2=r; c'2=(r ADD 1); a'2=(a'2 ADD 2); r'2=c'2; '1=a'2; r='1}");
  }

  @Test
  void aCallInALoopStartsFromZeroEachTime() {
    assertThat(shape("proc f() { n++; m = n } thread A { while (r) { f() } }"))
        .isEqualTo("{while r{n'1=0; n'1=(n'1 ADD 1); m'1=n'1}}");
  }

  @Test
  void aCallThatMeetsNoReturnGivesZero() {
    assertThat(shape("proc f(a) { if (a) { return 7 } } thread A { r = f(s) }"))
        .isEqualTo("{block'3{if s{'1=7; exit'3}{}; '1=0}; r='1}");
  }

  @Test
  void nodesAreNamedAfterTheirThreadAndTheirCall() {
    Program program =
        read(
            """
            proc f() { store x, 1; S: store y, 1 }
            thread T[2] { f(); f()
              Again: f(); L: r = load x; store x, 2 }
            """);
    ThreadCode thread = program.threads().get(1);

    assertThat(thread.body().stream().map(new NodeNames(thread)::of))
        .containsExactly(
            "T1.f@2.1",
            "T1.f@2.S",
            "T1.f@2#2.1",
            "T1.f@2#2.S",
            "T1.Again.1",
            "T1.Again.S",
            "T1.L",
            "T1.2");
    assertThat(thread.body().get(4).origin().position().line()).isEqualTo(1);
    assertThat(thread.body().get(4).origin().calledFrom()).isEqualTo(" (in f, called on line 3)");
  }

  @Test
  void aConstantStandsWhereverAnIntegerCanAndMayBeOverridden() {
    String text =
        """
        init { x = 2 * N, y = &x
          z = -M; }
        thread T[N] { store x, id + M; r = load [load(y)]; store z, 0 }
        unroll N
        exists x = N + 1
        expect sc sometimes M
        const M = N - 1, N = 2
        """;
    Program program = StoatReader.read(new Source("c", text), Map.of("N", 3L, "OTHER", 1L));

    assertThat(program.memory()).hasToString("{x=6, y=&x, z=-2}");
    assertThat(program.threads()).extracting(ThreadCode::name).containsExactly("T0", "T1", "T2");
    assertThat(Shapes.of(program.threads().get(2).body())).startsWith("{store &x (2 ADD 2);");
    assertThat(program.unroll()).isEqualTo(3);
    assertThat(Shapes.of(program.question().proposition())).isEqualTo("x=4");
    assertThat(program.expectations().get(0).graphs()).isEqualTo(2);
    assertThat(Shapes.of(StoatReader.condition(new Source("o", "x = M"), program)))
        .isEqualTo("x=2");
  }

  @Test
  void idIsANumberOnlyInAReplicatedThread() {
    assertThat(shape("thread A { r = id }")).isEqualTo("{r=id}");
    assertThat(Shapes.of(read("thread T[2] { id += 5 }").threads().get(1).body()))
        .isEqualTo("{id=1; id=(id ADD 5)}");
  }

  @Test
  void aConditionMayBeWrittenAsInC() {
    String threads = "thread A { a = load x; b = load true }\n";
    assertThat(
            Shapes.of(
                read(threads + "exists !(A:a == A:b) && 2 > x || x <= A:a && true = false")
                    .question()
                    .proposition()))
        .isEqualTo("((not A:a=A:b and x LT 2) or (x LE A:a and true=0))");
  }

  @Test
  void withoutAQuestionOnlyTheThreadsOwnLoadedRegistersAreShown() {
    List<Place> shown =
        read("proc f() { p = load x; return p } thread A { a = load(x); b = load(x) + 1; c = f();"
                + " d = cas(x, 0, 1) }")
            .question()
            .shown();
    assertThat(shown).extracting(Place::name).containsExactly("A:a", "A:d");
  }

  @Test
  void aCommentThatSpansLinesEndsAStatementAndKeepsTheCount() {
    Program program = read("\"a\" // b\nthread A { fence /* one\n two */ store x, /* \" */ 1 }");

    assertThat(program.description()).isEqualTo("a");
    assertThat(program.threads().get(0).body().get(1).origin())
        .extracting(origin -> origin.position().line(), origin -> origin.text())
        .containsExactly(3, "store x, 1");
  }

  @Test
  void aClaimThatAnUnusedLocationChangesIsFalseAndAnyOtherUseOfOneIsAnError() {
    String thread = "thread A { store flag, 1 }\n";

    assertThat(read(thread + "forall count = 2").warnings())
        .containsExactly("folder/name.stoat:2:8: no thread uses location count, so it is 0");
    for (String question :
        List.of(
            "forall count = 0",
            "forall count != 2",
            "forall falg = 1",
            "exists count = 2",
            "~exists count = 2",
            "forall count = 2 || flag = 1")) {
      assertThatThrownBy(() -> read(thread + question)).hasMessageContaining("has no location");
    }
  }

  @Test
  void aParameterThatIsUsedAsALocationGetsAWarning() {
    assertThat(read("proc f(p) { store p, 1 } thread A { f(&x) }").warnings())
        .singleElement()
        .asString()
        .contains("'[p]' goes through the parameter");
  }
}
