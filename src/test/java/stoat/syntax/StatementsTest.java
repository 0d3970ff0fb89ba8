package stoat.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.base.Position;
import stoat.program.Instruction;
import stoat.program.Origin;

/** What each statement and expression becomes. */
class StatementsTest {
  private static List<Instruction> body(String statements) {
    return Shapes.read("thread A { " + statements + " }").threads().get(0).body();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          L1: r = load x                   → L1: r=load.returns &x
          r = load [p]                     → r=load.returns p
          store [&x + (r ^ r)], &y         → store (&x ADD (r XOR r)) &y
          store x, -1;; fence              → store &x -1; fence
          STORE X, R; Fence                → store &X R; fence
          store fence, 1; test = load init → store &fence 1; test=load.returns &init
          r = LOAD.Acquire x               → r=load.acquire.returns &x
          store.release x, 1; fence.pr.sw  → store.release &x 1; fence.pr.sw
          B: if (r) { } else { fence } s = 1 → B: if r{}{fence}; s=1
          if (r) { } else if (s) { fence } → if r{}{if s{fence}{}}
          while (!r) { assume s }          → while (r EQ 0){assume s}
          T: atomic releasing { abort }    → T: atomic.releasing{abort}
          atomic.mine releasing acquiring {} → atomic.acquiring.mine.releasing{}
          T: r = swap.aq x, r              → T: atomic.acquiring.releasing{r'=load.aq.returns &x; store.aq &x r}; r=r'
          r = fetch_add [p], 2             → atomic.acquiring.releasing{r'=load.returns p; store p (r' ADD 2)}; r=r'
          atomic { L: r = cas x, 0, 1 }    → atomic{L: r'=load.returns &x; if (r' EQ 0){store &x 1}{}; r=r'}
          """)
  void statement(String text, String shape) {
    assertThat(Shapes.of(body(text))).isEqualTo("{" + shape + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          a || b && c | d ^ e & f → (a OR_ELSE (b AND_ALSO (c OR (d XOR (e AND f)))))
          a & b == c < d + e * f  → (a AND (b EQ (c LT (d ADD (e MUL f)))))
          a * b - c >= d != e     → ((((a MUL b) SUB c) GE d) NE e)
          a - b - c               → ((a SUB b) SUB c)
          a <= b > c              → ((a LE b) GT c)
          -a * !b                 → ((0 SUB a) MUL (b EQ 0))
          a -1                    → (a SUB 1)
          a &b                    → (a AND b)
          a == &x && b            → ((a EQ &x) AND_ALSO b)
          ((a))                   → a
          -9223372036854775808    → -9223372036854775808
          0xFFFFFFFFFFFFFFFF      → -1
          -0x10                   → -16
          """)
  void expression(String text, String shape) {
    assertThat(Shapes.of(body("r = " + text))).isEqualTo("{r=" + shape + "}");
  }

  @Test
  void linesMayBreakWhereAStatementCannotEnd() {
    String broken = "L:\n if (a\n && b)\n {\n r = 1 +\n 2\n }\n\n # why\n else\n { }\n fence";
    assertThat(Shapes.of(body(broken))).isEqualTo("{L: if (a AND_ALSO b){r=(1 ADD 2)}{}; fence}");
  }

  @Test
  void anOriginHasTheStatementOnOneLineWithoutLabelOrBlock() {
    List<Instruction> body = body("\n  L: store\tx,  1 # one\n if (a # two\n && b) { }");

    assertThat(body)
        .extracting(Instruction::origin)
        .containsExactly(
            new Origin(new Position(2, 6), "L", "store x, 1"),
            new Origin(new Position(3, 2), null, "if (a && b)"));
  }
}
