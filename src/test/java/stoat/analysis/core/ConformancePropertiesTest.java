package stoat.analysis.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import stoat.analysis.core.BlindTests.Drawn;
import stoat.analysis.machine.MachineSearch;
import stoat.analysis.machine.Repertoire;
import stoat.analysis.search.Specimen;
import stoat.audit.Bound;
import stoat.audit.Example;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.execution.Options;
import stoat.input.Programs;
import stoat.litmus.isa.Architecture;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.text.Sources;
import stoat.work.Progress;

/**
 * The search prunes by argument. These tests hold the argument against tests that are drawn
 * blindly, and against those in the folder {@code -Dstoat.tests}, if there is one.
 */
class ConformancePropertiesTest {
  private static final int ROUNDS = Integer.getInteger("stoat.rounds", 8);
  private static final int DRAWN = Integer.getInteger("stoat.drawn", 250);

  private record Sample(Program test, int accesses, Set<List<Value>> allowed) {}

  private final Random random = new Random(Long.getLong("stoat.seed", 3));

  /**
   * Each round drops words, and then patches the table with other words until the search is
   * content. That leads it to the tables on which a hole in its argument would show.
   */
  @ParameterizedTest
  @EnumSource(names = {"RISCV", "AARCH64", "X86_64"})
  void whenSomeTestGainsAStateTheSearchFindsOneThatIsNoLarger(Architecture architecture)
      throws IOException {
    Table reference = Tables.named(System.getProperty("stoat.table", architecture.table));
    MachineSearch search =
        new MachineSearch(Repertoire.of(architecture), Bound.MACHINE, new Progress());
    List<Sample> samples = samples(architecture, reference);
    List<Clause> vocabulary = vocabulary(reference);
    int gains = 0;
    int contents = 0;
    for (int round = 0; round < ROUNDS; round++) {
      List<Clause> dropped = Clause.of(reference);
      Collections.shuffle(dropped, random);
      dropped.subList(1 + random.nextInt(3), dropped.size()).clear();
      Table table = reference;
      for (Clause clause : dropped) {
        table = clause.dropFrom(table);
      }
      Example witness = witness(search, reference, table);
      gains += check(samples, dropped, reference, table, witness);
      for (Clause patch;
          witness != null && (patch = patch(table, witness, vocabulary, dropped)) != null; ) {
        table = patch.addTo(table);
        witness = witness(search, reference, table);
      }
      gains += check(samples, dropped, reference, table, witness);
      contents += witness == null ? 1 : 0;
    }
    assertThat(gains).isPositive();
    assertThat(contents).isGreaterThanOrEqualTo(ROUNDS / 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"RISCV", "AARCH64", "X86_64"})
  void aWordThatIsCalledIrrelevantChangesNoState(Architecture architecture) {
    int skipped = 0;
    for (int round = 0; round < DRAWN / 5; round++) {
      Table table = Tables.named(architecture.table);
      List<Clause> vocabulary = vocabulary(table);
      Collections.shuffle(vocabulary, random);
      table = Clause.addAll(table, vocabulary.subList(0, 4));
      Program test = BlindTests.draw(architecture, random).program();
      Relevance relevance = new Relevance(test, table);
      Table bare = table;
      for (Clause clause : Clause.of(table)) {
        if (!relevance.mayMatter(clause)) {
          bare = clause.dropFrom(bare);
          skipped++;
        }
      }
      assertThat(states(test, bare)).as(test.source().text()).isEqualTo(states(test, table));
    }
    assertThat(skipped).isGreaterThan(DRAWN);
  }

  private static Example witness(MachineSearch search, Table reference, Table table) {
    Specimen found = search.smallest(reference, table);
    return found == null ? null : found.example("witness", "");
  }

  /** Returns how many samples gain a state, of those that are smaller than the witness. */
  private static int check(
      List<Sample> samples, List<Clause> dropped, Table reference, Table table, Example witness) {
    int gains = 0;
    for (Sample sample : samples) {
      boolean smaller = witness == null || sample.accesses() < witness.accesses();
      Relevance relevance = new Relevance(sample.test(), reference);
      if ((smaller || gains == 0) && dropped.stream().anyMatch(relevance::mayMatter)) {
        boolean gained = !sample.allowed().containsAll(states(sample.test(), table));
        gains += gained ? 1 : 0;
        List<Clause> added = Clause.of(table);
        added.removeIf(clause -> clause.isIn(reference));
        assertThat(gained && smaller)
            .as(
                () ->
                    "less "
                        + named(dropped)
                        + "\nplus "
                        + named(added)
                        + "\n"
                        + sample.test().source().text()
                        + (witness == null ? "" : witness.text()))
            .isFalse();
      }
    }
    return gains;
  }

  private static String named(List<Clause> clauses) {
    return clauses.stream().map(Clause::named).toList().toString();
  }

  /** A word, other than those that were dropped, with which the table forbids the witness. */
  private Clause patch(
      Table table, Example witness, List<Clause> vocabulary, List<Clause> dropped) {
    Program test = Programs.read(new Source("witness", witness.text()));
    Relevance relevance = new Relevance(test, table);
    Collections.shuffle(vocabulary, random);
    // Narrow words leave the most behind.
    vocabulary.sort((one, other) -> Boolean.compare(isBroad(one), isBroad(other)));
    for (Clause clause : vocabulary) {
      if (!dropped.contains(clause)
          && relevance.mayMatter(clause)
          && !MachineSearch.allows(clause.addTo(table), test)) {
        return clause;
      }
    }
    return null;
  }

  private static boolean isBroad(Clause clause) {
    return clause.word() == Word.NEVER
        && clause.row().equals(Heading.plain(clause.row().kind()))
        && clause.column().equals(Heading.plain(clause.column().kind()))
        && clause.row().kind().isAccess()
        && clause.column().kind().isAccess();
  }

  private static List<Clause> vocabulary(Table table) {
    Set<Heading> headings = new LinkedHashSet<>(table.rows());
    headings.addAll(table.columns());
    headings.addAll(List.of(new Heading(Kind.STORE, "atomic"), new Heading(Kind.LOAD, "acquire")));
    List<Clause> clauses = new ArrayList<>();
    for (Heading row : headings) {
      for (Heading column : headings) {
        for (Word word : Word.values()) {
          if (word.fits(row.kind(), column.kind()) && word != Word.NOT_APPLICABLE) {
            clauses.add(new Clause(row, column, word));
          }
        }
      }
    }
    return clauses;
  }

  private List<Sample> samples(Architecture architecture, Table reference) throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < DRAWN; i++) {
      Drawn drawn = BlindTests.draw(architecture, random);
      samples.add(
          new Sample(drawn.program(), drawn.accesses(), states(drawn.program(), reference)));
    }
    String folder = System.getProperty("stoat.tests");
    try (Stream<Path> files = folder == null ? Stream.of() : Files.walk(Path.of(folder))) {
      for (Path file : files.filter(it -> it.toString().endsWith(".litmus")).sorted().toList()) {
        try {
          Program test = Programs.read(Sources.read(file, file.toString()));
          if (Repertoire.architectureOf(test) == architecture) {
            samples.add(new Sample(test, Integer.MAX_VALUE, states(test, reference)));
          }
        } catch (InputException refused) {
          continue;
        }
      }
    }
    return samples;
  }

  private static Set<List<Value>> states(Program test, Table table) {
    return new Trials(test, Options.DEFAULT, new Progress()).states(table);
  }
}
