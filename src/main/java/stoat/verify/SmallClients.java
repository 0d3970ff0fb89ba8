package stoat.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Every client of one size. The size counts Loads, Stores, aborts and empty transactions. Threads
 * are straight lines of code, each Store has a value of its own, and of the clients that differ
 * only in the order of their threads one is taken.
 */
final class SmallClients {
  private static final String LOCATIONS = "xyzw";
  private static final List<String> MARKS =
      List.of("", " acquiring", " releasing", " acquiring releasing");

  private final int total;
  private final int locations;
  private final boolean accessesOnly;
  private final boolean marks;
  private final Predicate<String> visitor;
  private final Map<Integer, List<Unit>> unitsBySize = new HashMap<>();
  private final List<List<Unit>> threads = new ArrayList<>();

  /**
   * A plain access or a transaction.
   *
   * @param accesses a Load of a location is its letter, and a Store its capital
   * @param marks an index into {@link #MARKS}; -1 for a plain access
   */
  private record Unit(String accesses, int marks, boolean aborts) {
    boolean isPlain() {
      return marks < 0;
    }

    boolean isAccesses() {
      return !aborts && !accesses.isEmpty();
    }
  }

  /**
   * Prepares to show the text of each client to the visitor.
   *
   * @param marks whether a transaction before a plain access of its thread may be acquiring, and
   *     one after such an access releasing
   * @param accessesOnly whether to take those with no abort and no empty transaction, or the others
   */
  SmallClients(int size, boolean marks, boolean accessesOnly, Predicate<String> visitor) {
    this.total = size;
    this.locations = locations(size);
    this.marks = marks;
    this.accessesOnly = accessesOnly;
    this.visitor = visitor;
  }

  /** With more, most locations would have one access. */
  static int locations(int size) {
    return Math.min(LOCATIONS.length(), Math.max(2, size / 2));
  }

  /** Goes through those with so many threads, and returns false as soon as the visitor does. */
  boolean visit(int count) {
    return threads(count, total, total);
  }

  /** Adds threads that are each no larger than the one before. */
  private boolean threads(int count, int size, int largest) {
    if (count == 0) {
      return size > 0
          || accessesOnly != hasAccessesOnly()
          || !usesFirstLocations()
          || visitor.test(text());
    }
    for (int own = (size + count - 1) / count; own <= Math.min(largest, size - count + 1); own++) {
      int taken = own;
      boolean tied = !threads.isEmpty() && own == largest;
      List<Unit> thread = new ArrayList<>();
      threads.add(thread);
      boolean goOn =
          units(
              thread,
              own,
              () ->
                  (tied && !isInOrder())
                      || !hasUsefulMarks(thread)
                      || threads(count - 1, size - taken, taken));
      threads.remove(threads.size() - 1);
      if (!goOn) {
        return false;
      }
    }
    return true;
  }

  private boolean units(List<Unit> thread, int size, Supplier<Boolean> next) {
    if (size == 0) {
      return next.get();
    }
    for (int own = size; own >= 1; own--) {
      for (Unit unit : unitsBySize.computeIfAbsent(own, this::units)) {
        thread.add(unit);
        boolean goOn = units(thread, size - own, next);
        thread.remove(thread.size() - 1);
        if (!goOn) {
          return false;
        }
      }
    }
    return true;
  }

  private List<Unit> units(int size) {
    List<Unit> units = new ArrayList<>();
    if (size == 1) {
      sequences(1).forEach(access -> units.add(new Unit(access, -1, false)));
    }
    for (int mark = 0; mark < (marks ? MARKS.size() : 1); mark++) {
      for (String accesses : sequences(size)) {
        units.add(new Unit(accesses, mark, false));
      }
      for (String accesses : sequences(size - 1)) {
        units.add(new Unit(accesses, mark, true));
      }
      if (size == 1) {
        units.add(new Unit("", mark, false));
      }
    }
    units.removeIf(unit -> accessesOnly && !unit.isAccesses());
    return units;
  }

  private boolean hasAccessesOnly() {
    return threads.stream().flatMap(List::stream).allMatch(Unit::isAccesses);
  }

  private List<String> sequences(int length) {
    if (length == 0) {
      return List.of("");
    }
    List<String> all = new ArrayList<>();
    for (String start : sequences(length - 1)) {
      for (char location : LOCATIONS.substring(0, locations).toCharArray()) {
        all.add(start + location);
        all.add(start + Character.toUpperCase(location));
      }
    }
    return all;
  }

  private boolean isInOrder() {
    int last = threads.size() - 1;
    return threads.get(last - 1).toString().compareTo(threads.get(last).toString()) <= 0;
  }

  private static boolean hasUsefulMarks(List<Unit> thread) {
    for (int i = 0; i < thread.size(); i++) {
      String written = MARKS.get(Math.max(0, thread.get(i).marks()));
      if ((written.contains("acquiring") && !hasPlain(thread.subList(i + 1, thread.size())))
          || (written.contains("releasing") && !hasPlain(thread.subList(0, i)))) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasPlain(List<Unit> units) {
    return units.stream().anyMatch(Unit::isPlain);
  }

  /** A runtime sees the order of the locations' names, but not which names are left out. */
  private boolean usesFirstLocations() {
    int used = 0;
    for (List<Unit> thread : threads) {
      for (Unit unit : thread) {
        for (char access : unit.accesses().toCharArray()) {
          used |= 1 << LOCATIONS.indexOf(Character.toLowerCase(access));
        }
      }
    }
    return (used & (used + 1)) == 0;
  }

  private String text() {
    StringBuilder text = new StringBuilder("test smallest\n");
    int[] counts = new int[2];
    for (int i = 0; i < threads.size(); i++) {
      text.append("\nthread ").append((char) ('A' + i)).append(" {\n");
      for (Unit unit : threads.get(i)) {
        String indent = unit.isPlain() ? "  " : "    ";
        text.append(unit.isPlain() ? "" : "  atomic" + MARKS.get(unit.marks()) + " {\n");
        for (char access : unit.accesses().toCharArray()) {
          text.append(indent)
              .append(
                  Character.isLowerCase(access)
                      ? "r" + ++counts[0] + " = load " + access
                      : "store " + Character.toLowerCase(access) + ", " + ++counts[1])
              .append('\n');
        }
        text.append(unit.aborts() ? "    abort\n" : "").append(unit.isPlain() ? "" : "  }\n");
      }
      text.append("}\n");
    }
    return text.toString();
  }
}
