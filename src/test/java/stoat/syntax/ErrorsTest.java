package stoat.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stoat.syntax.Shapes.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.base.InputException;

/** Each mistake is reported at its place, with what was expected. */
class ErrorsTest {
  private static void refused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("folder/name.stoat:" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          stroe x, 1          → 1: expected a statement, found 'stroe'; did you mean store?
          r = laod x          → 5: 'laod' is not a keyword; did you mean load?
          load x              → 1: expected a register to read into, as in 'r = load x'
          r = 1 + load x      → 9: expected a number, a register or an address, found 'load'; inside an expression it is written load(...)
          r = load x + 1      → 12: expected the end of the statement, found '+'
          r = load 5          → 10: expected a location or '[address]', found '5'
          store x 1           → 9: expected ',' and the value to store, found '1'
          r = cas x, 1        → 13: expected ',' and the value to store, found the end of the line
          store [p, 1         → 9: expected an operator or ']', found ','
          if r { }            → 4: expected '(' after if, found 'r'
          if (r = 1) { }      → 7: expected an operator or ')', found '='; compare with '=='
          if (r) fence        → 8: expected '{' after the condition, found 'fence'
          else { }            → 1: else does not follow the block of an if
          r = a – 1           → 7: expected the end of the statement, found the character U+2013 (EN DASH)
          r = 9223372036854775808 → 5: '9223372036854775808' does not fit in a 64-bit integer
          r = 010             → 5: '010' could be octal or decimal
          r = 1x              → 5: expected a decimal or 0x number, found '1x'
          fence = 1           → 1: 'fence' is a keyword and cannot name a register
          fence.              → 7: expected a tag after '.'
          abort               → 1: abort is outside any atomic block
          atomic { atomic {} } → 10: transactions do not nest: the one from line 2 is still open
          atomic aquiring { } → 8: expected acquiring, releasing or '{', found 'aquiring'; did you mean acquiring?
          L: fence; L: fence  → 11: label L is already given on line 2
          init: fence         → 1: init cannot be a label
          r 1                 → 3: expected '=', ':' or '(' after 'r'
          r = 1 + store(x, 1) → 9: expected a number, a register or an address, found 'store'; that needs
          r = load(x, 1)      → 11: expected ')' to end the load
          break               → 1: break is outside any loop
          if (1) { continue } → 10: continue is outside any loop
          return 1            → 1: return is outside any proc
          do { } until (r)    → 8: expected 'while' after the block of a do
          for (i = 0) { }     → 11: expected ';' in the head of a for
          await r = 1         → 9: expected the end of the statement, found '='; compare with '=='
          asert(1)            → 1: there is no procedure asert; did you mean assert?
          const N = 1         → 1: const belongs at the top level
          /* open             → 1: this '/*' has no matching '*/'
          for (i = 0; i < 1000000; i++) { fence } → 1: past the limit of 100000 instructions
          """)
  void inAThread(String statement, String message) {
    refused("thread A {\n" + statement + "\n}", "2:" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          exists reader:r1 = 0     → 8: the program has no thread reader; did you mean Reader?
          exists Reader:r2 = 0     → 15: thread Reader assigns no register r2; did you mean r1?
          exists B:r1 = 0          → 10: thread B assigns no register r1; did you mean Reader:r1?
          exists B:flag = 0        → 10: thread B assigns no register flag; the location is written without
          exists r1 = 0            → 8: the program has no location r1; did you mean Reader:r1?
          exists L1 = 0            → 8: the program has no location L1; that is a label
          exists flag = &falg      → 16: the program has no location falg; did you mean flag?
          filter falg = 0          → 8: the program has no location falg
          locations flag, falg     → 17: the program has no location falg
          exists flag 0            → 13: expected '=', '!=', '<', '<=', '>' or '>=', found '0'
          exists flag < &flag      → 13: addresses have no order
          exists flag = 0 and flag = 1 → 17: expected '/\\', '\\/' or the end of the condition, found 'and'
          proc f() { f() }         → 12: a procedure cannot call itself, since each call is expanded: f calls f
          proc f() { g() } proc g() { r = f() } → 33: a procedure cannot call itself, since each call is expanded: f calls g calls f
          proc f(a) { } thread C { f() } → 26: f, on line 2, takes 1 argument, and this call has 0
          proc f() { } thread C { r = f() } → 29: f returns no value
          proc f(a, a) { }         → 11: parameter a is already given
          proc for() { }           → 6: 'for' starts a statement and cannot name a procedure
          proc f() { break } thread C { while (1) { f() } } → 12: break is outside any loop
          proc f() { abort } thread C { f() } → 12: abort is outside any atomic block (in f, called on line 2)
          proc f() { atomic { } } thread C { atomic { f() } } → 12: transactions do not nest
          const N = M; const M = N → 24: const N depends on itself
          const N = 1 / 0          → 13: this divides by zero
          const N = load(flag)     → 7: expected only integers and constants here
          const N = 1; thread C { N = 2 } → 25: N is a constant, from line 2, and cannot be assigned
          const SIZE = 1; thread T[SIZ] { } → 26: there is no const SIZ; did you mean SIZE?
          thread T[-1] { }         → 8: there cannot be -1 threads
          thread T[1023] { }       → 8: past the limit of 1024 threads
          thread T[2] { } thread T1 { } → 24: thread T1 is already given on line 2
          unroll 1001              → 8: expected auto or a bound from 0 to 1000
          exists (flag = 0         → 17: expected '/\\', '\\/' or ')', found the end of the text
          exists flag = 0; forall flag = 0 → 25: the test already has a question, on line 2
          filter flag = 0; filter flag = 0 → 25: the test already has a filter, on line 2
          test a; test b           → 9: the test already has a name, on line 2
          test two words           → 10: expected the end of the line, found 'words'
          init flag = 1, flag = 1  → 16: the first value of flag is already given on line 2
          init B:r = 1             → 6: init sets locations only
          thread B { }             → 8: thread B is already given on line 1
          thread C { L1: fence }   → 12: label L1 is already given on line 1
          thread C { fence         → 10: this '{' has no matching '}'
          thread C { fence; exists flag = 0 → 10: this '{' has no matching '}'
          expect sc nevre          → 11: expected never, sometimes, always, hangs or fails after the model, found 'nevre'; did you mean never?
          expect sc never -1       → 17: expected a number of graphs
          "open                    → 1: expected a closing '"'
          exsits flag = 0          → 1: expected test, init, thread, locations, filter, exists, forall, expect, const, proc, unroll, atomics or a "description", found 'exsits'; did you mean exists?
          """)
  void atTheTopLevel(String line, String message) {
    refused("thread Reader { L1: r1 = load flag } thread B { }\n" + line, "2:" + message);
  }

  @Test
  void aFileNeedsAThread() {
    refused(" \n", " is empty");
    refused("test t # and no more", " has no thread");
  }

  @Test
  void theReportPointsAtTheColumn() {
    assertThatThrownBy(() -> read("thread A {\n\tstore x 1\n}"))
        .isInstanceOfSatisfying(
            InputException.class,
            e -> assertThat(e.report()).endsWith("\n   store x 1\n           ^"));
  }
}
