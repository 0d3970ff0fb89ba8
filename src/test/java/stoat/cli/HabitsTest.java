package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What fingers that know other tools type either works, or is told what does. */
class HabitsTest {
  private static Cli run(String line) {
    List<String> words =
        DocsTest.words(
            line.replace("X86", "litmus/x86/store-buffering.litmus").replace("SB", Samples.SB));
    return Cli.run(words.toArray(new String[0]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t.litmus                    | did you mean 'stoat run t.litmus'?
          litmus --table sc           | did you mean 'stoat run litmus --table sc'?
          -model sc.cat t.litmus      | --table takes the place of herd7's -model
          run -model sc.cat SB        | unknown option -model; did you mean --table
          run -j2 -model sc.cat SB    | unknown option -model; did you mean --table
          run --model tso SB          | did you mean --table
          run --model=tso SB          | unknown option --model; did you mean --table
          compare -model tso SB       | did you mean --model?
          compare --table tso SB      | as in --model sc,tso
          compare --semantics sfs SB  | takes its models from --model
          compare --model sc, SB      | an empty model
          test --table tso SB         | expect lines
          diff sc tso                 | did you mean 'stoat table diff' for two tables, or 'stoat compare'
          show tso                    | did you mean 'stoat table show'?
          run -o out SB               | end the line with > FILE
          render --output out SB      | did you mean --out?
          run -v SB                   | 'stoat --version' prints the version
          run -unroll 3 SB            | did you mean --unroll?
          run -timeout 3 SB           | did you mean --timeout?
          run -show prop SB           | 'stoat render' draws
          run --json SB               | did you mean --format json?
          run --sum SB                | did you mean --summary?
          run -fjson SB               | a space comes between -f and its value
          run --format jsno SB        | did you mean json?
          run -t sc --table tso SB    | --table is given twice
          run SB -j                   | --jobs needs a value
          run --all SB                | --all needs --against
          help rendr                  | did you mean render?
          run --outcome 'exists (0:EQX=1)' X86 | --outcome:1:
          """)
  void isPointedToTheRightSpelling(String line, String advice) {
    Cli run = run(line);
    assertThat(run.err()).contains(advice);
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          -v                                     | --version
          run -help                              | run --help
          run -j2 SB                             | run --jobs 2 SB
          run -t tso -s rules -f json SB         | run --table=tso --semantics rules --format json SB
          run --summary --summary -t sc -t sc SB | run --summary --table sc SB
          compare --model sc,tso/rules -m sfs SB | compare --model sc --model tso/rules --model sfs SB
          run --outcome 'exists A:r1 = 1' SB     | run --outcome 'A:r1 = 1' SB
          run --outcome 'exists (0:EAX=1)' X86   | run --outcome '(0:EAX=1)' X86
          """)
  void works(String line, String same) {
    assertThat(run(line)).isEqualTo(run(same)).extracting(Cli::status).isEqualTo(0);
  }

  @ParameterizedTest
  @CsvSource({
    "exists = 1,always",
    "exists exists = 1,always",
    "~exists exists = 1,the claim fails"
  })
  void aLocationMayBeCalledLikeAQuantifier(String outcome, String answer) {
    String program = "X86 t\n{ }\n P0 ;\n MOV [exists],$1 ;\n";
    assertThat(Cli.piped(program, "run", "--outcome", outcome, "-").out()).contains(answer);
  }
}
