package stoat.analysis.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import stoat.analysis.Trial;
import stoat.analysis.diff.TableDiff;
import stoat.analysis.search.Specimen;
import stoat.audit.Bound;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.FinalState;
import stoat.execution.Options;
import stoat.program.Program;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.TableFormat;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.work.Progress;

/** The search prunes by argument. These tests hold the argument against programs drawn blindly. */
class SearchTest {
  private static final int ROUNDS = Integer.getInteger("stoat.rounds", 30);
  private static final long SEED = Long.getLong("stoat.seed", 5);
  private static final int PROGRAMS = 150;

  private record Drawn(String text, int accesses) {}

  private final Random random = new Random(SEED);

  @Test
  void theEngineForbidsACycleExactlyWhenTheCellsOrderItsSegment() {
    int[] verdicts = new int[2];
    for (int round = 0; round < ROUNDS; round++) {
      CycleSearch search = new CycleSearch(Bound.DEFAULT, new Progress());
      Table table = changed(Tables.named(pick(Tables.names())), 6);
      List<Stretch> links = search.linksOf(changed(table, 6));
      for (int i = 0; i < 40; i++) {
        Stretch link = pick(links);
        // A stale Store that depends on its reader comes out of thin air, under any table.
        boolean thinAir =
            link.stale() && link.entry().kind() == Kind.LOAD && link.exit().kind() == Kind.STORE;
        boolean inOneTransaction = link.stale() && link.entry().joins(link.exit());
        if (link.returns() == link.stale() && !thinAir && !inOneTransaction) {
          Cycle cycle = search.close(link, List.of(table));
          LocalOrder order = new LocalOrder(table);
          // The cycle may also leave from a Store that the exit reads.
          boolean ordered =
              order.orders(link)
                  || (!link.stale()
                      && order.reaches(link, 0, link.origin(link.steps().size() - 1)));
          assertThat(cycle.allowedBy(table))
              .as(() -> TableFormat.GRID.write(table) + cycle.example("link", "").text())
              .isEqualTo(!ordered);
          verdicts[ordered ? 1 : 0]++;
        }
      }
    }
    assertThat(Math.min(verdicts[0], verdicts[1])).isGreaterThan(ROUNDS);
  }

  @Test
  void noRandomProgramTellsTwoTablesApartWithFewerAccessesThanTheSearch() {
    int differences = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Table first = changed(Tables.named(pick(Tables.names())), random.nextInt(5));
      Table second = changed(first, 1 + random.nextInt(4));
      CycleSearch search = new CycleSearch(Bound.DEFAULT, new Progress());
      int onlyFirst = size(search.smallest(second, first));
      int onlySecond = size(search.smallest(first, second));
      for (int i = 0; i < PROGRAMS; i++) {
        Drawn drawn = program(first, second);
        Program program = Trial.program(drawn.text());
        Set<Map<String, Value>> one = states(program, first);
        Set<Map<String, Value>> other = states(program, second);
        differences += one.equals(other) ? 0 : 1;
        assertThat(
                (drawn.accesses() >= onlyFirst || other.containsAll(one))
                    && (drawn.accesses() >= onlySecond || one.containsAll(other)))
            .as(
                () ->
                    TableFormat.GRID.write(first)
                        + TableDiff.differing(second, first)
                        + "\n"
                        + drawn.text()
                        + onlyFirst
                        + " "
                        + onlySecond
                        + "\n"
                        + one
                        + "\n"
                        + other)
            .isTrue();
      }
    }
    assertThat(differences).isGreaterThan(ROUNDS);
  }

  private static int size(Specimen found) {
    return found == null ? Integer.MAX_VALUE : found.example("found", "").accesses();
  }

  private static Set<Map<String, Value>> states(Program program, Table table) {
    return new Enumerator(program, table, Options.DEFAULT)
        .run().states().stream().map(FinalState::values).collect(Collectors.toSet());
  }

  private Table changed(Table base, int cells) {
    Table table = base;
    for (int i = 0; i < cells; i++) {
      Heading row = heading(table.rows());
      Heading column = heading(table.columns());
      List<Word> words = new ArrayList<>(List.of(Word.values()));
      words.removeIf(word -> !word.fits(row.kind(), column.kind()) || word == Word.NOT_APPLICABLE);
      Collections.shuffle(words, random);
      int count = Math.min(words.size(), random.nextInt(3));
      table = table.with(new Cell(row, column, Set.copyOf(words.subList(0, count))));
    }
    return table;
  }

  private Heading heading(List<Heading> known) {
    return switch (random.nextInt(8)) {
      case 0 -> new Heading(pick(List.of(Kind.LOAD, Kind.STORE, Kind.FENCE, Kind.TRANS)), "t");
      case 1, 2, 3 -> Heading.plain(pick(List.of(Kind.LOAD, Kind.STORE)));
      default -> pick(known);
    };
  }

  /** Up to four threads and six accesses, which tend to share locations as a cycle does. */
  private Drawn program(Table first, Table second) {
    int accesses = 2 + random.nextInt(5);
    int locations = 1 + random.nextInt(accesses / 2 + 1);
    StringBuilder text = new StringBuilder();
    Set<String> shown = new TreeSet<>();
    int location = 0;
    int done = 0;
    for (int thread = 0; done < accesses; thread++) {
      int length =
          thread == 3
              ? accesses - done
              : Math.min(accesses - done, pick(List.of(1, 2, 2, 2, 3, 3, 4)));
      List<String> lines = new ArrayList<>();
      String register = "r0";
      for (int i = 0; i < length; i++) {
        location = i == 0 || random.nextInt(4) == 0 ? location : (location + 1) % locations;
        for (int fillers = i == 0 ? 0 : random.nextInt(3); fillers > 0; fillers--) {
          lines.add(
              pick(
                  List.of(
                      "fence",
                      "fence" + tags(Kind.FENCE, first, second),
                      "if (" + register + ") { }",
                      register + " = " + register + " + 0",
                      "k = 1",
                      "atomic { }")));
        }
        done++;
        shown.add("x" + location);
        boolean used = !register.equals("r0");
        String zero = "(" + register + " ^ " + register + ")";
        String address =
            used && random.nextInt(3) == 0
                ? " [&x" + location + " + " + zero + "]"
                : " x" + location;
        if (random.nextBoolean()) {
          register = "r" + done;
          shown.add("P" + thread + ":" + register);
          lines.add(register + " = load" + tags(Kind.LOAD, first, second) + address);
        } else {
          String value = used ? pick(List.of("" + done, zero + " + " + done, register)) : "" + done;
          lines.add("store" + tags(Kind.STORE, first, second) + address + ", " + value);
        }
      }
      text.append("thread P" + thread + " { r0 = 0; " + wrapped(lines, first, second) + " }\n");
    }
    return new Drawn(text + "locations " + String.join(", ", shown) + "\n", accesses);
  }

  /** Now and then puts a run of the lines in a transaction. */
  private String wrapped(List<String> lines, Table first, Table second) {
    int from = random.nextInt(lines.size());
    List<String> run = lines.subList(from, from + 1 + random.nextInt(lines.size() - from));
    if (random.nextInt(4) == 0 && !run.contains("atomic { }")) {
      String block =
          "atomic" + tags(Kind.TRANS, first, second) + " { " + String.join("; ", run) + " }";
      run.clear();
      run.add(block);
    }
    return String.join("; ", lines);
  }

  private String tags(Kind kind, Table first, Table second) {
    Set<String> tags = new TreeSet<>(first.tags(kind));
    tags.addAll(second.tags(kind));
    return tags.stream()
        .filter(tag -> random.nextInt(3) == 0)
        .map(tag -> "." + tag)
        .collect(Collectors.joining());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
