package stoat.fuzz;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.litmus.LitmusReader;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.TableFormat;
import stoat.table.Tables;
import stoat.text.Sources;

/**
 * Jazzer's entry point. Whatever the bytes, a reader gives a result or an {@link InputException}
 * that points into the text. The property {@code stoat.reader} picks one reader of the three.
 */
public final class ReaderTarget {
  private static final String READERS = System.getProperty("stoat.reader", "stoat litmus table");

  private ReaderTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Source source;
    try {
      source = Sources.decode("input", bytes);
    } catch (InputException notText) {
      return;
    }
    if (READERS.contains("stoat")) {
      readsOrRefuses(source, () -> checkProgram(StoatReader.read(source)));
    }
    if (READERS.contains("litmus")) {
      LitmusReader.recognizes(source);
      readsOrRefuses(source, () -> checkProgram(LitmusReader.read(source)));
    }
    if (READERS.contains("table")) {
      Tables.looksLikeTable(source);
      // The fuzzer must not make up paths for the reader to open.
      if (!namesAnotherFile(source)) {
        readsOrRefuses(source, () -> checkTable(Tables.read(source)));
      }
    }
  }

  private static boolean namesAnotherFile(Source source) {
    return source.text().toLowerCase(Locale.ROOT).replace("extends weak\n", "").contains("extends");
  }

  private static void readsOrRefuses(Source source, Runnable reading) {
    try {
      reading.run();
    } catch (InputException refusal) {
      check(
          !refusal.problem().isBlank() && !refusal.report().isBlank(),
          "a refusal without a reason");
      refusal
          .position()
          .ifPresent(
              at ->
                  check(
                      at.line() <= source.text().lines().count() + 1
                          && at.column() >= 1
                          && at.column() <= source.line(at.line()).length() + 1,
                      "a position outside the text: " + refusal.getMessage()));
    }
  }

  private static void checkProgram(Program program) {
    List<String> shown = program.question().shown().stream().map(Place::name).toList();
    check(new HashSet<>(shown).size() == shown.size(), "a place shown twice");
    for (Place place : program.question().proposition().places()) {
      check(shown.contains(place.name()), "a place that is asked about and not shown");
    }
    for (Place place : program.question().shown()) {
      check(
          place instanceof Place.Register register
              ? register.thread() >= 0 && register.thread() < program.threads().size()
              : program
                  .memory()
                  .containsKey(
                      place instanceof Place.Location bytes ? bytes.location() : place.name()),
          "a place that the program lacks");
    }
    for (Value value : program.memory().values()) {
      check(
          !(value instanceof Value.Address address)
              || program.memory().containsKey(address.location()),
          "the address of a location that the program lacks");
    }
  }

  private static void checkTable(Table table) {
    String grid = TableFormat.GRID.write(table);
    Table again;
    try {
      again = Tables.read(new Source("again", grid));
    } catch (InputException e) {
      throw new AssertionError("a table that cannot be read back:\n" + grid, e);
    }
    for (Heading row : table.rows()) {
      for (Heading column : table.columns()) {
        check(
            table.words(row, column).equals(again.words(row, column)),
            "a cell that changes when it is read back");
      }
    }
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
