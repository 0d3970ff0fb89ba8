package stoat.engine.search;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stoat.engine.path.Plan;
import stoat.engine.path.Proposition;
import stoat.engine.unroll.Locations;
import stoat.engine.unroll.Values;
import stoat.execution.FinalState;

/** The distinct final states of a search with their counts, packed into one hash table. */
final class States {
  private final int width;

  /** Each row is a count, 0 where the row is free, and then the values. */
  private long[] rows;

  private int capacity = 16;
  private int size;

  /** Only the first {@code places} values of a state count. */
  States(int places) {
    width = places + 1;
    rows = new long[capacity * width];
  }

  long bytes() {
    return (long) rows.length * Long.BYTES;
  }

  void add(long[] values, int from, long count) {
    int at = find(values, from);
    if (rows[at] == 0) {
      System.arraycopy(values, from, rows, at + 1, width - 1);
      size++;
    }
    rows[at] += count;
    if (4 * size > 3 * capacity) {
      long[] old = rows;
      capacity *= 2;
      rows = new long[capacity * width];
      size = 0;
      addRows(old);
    }
  }

  void addAll(States other) {
    addRows(other.rows);
  }

  /** The states in order. Each is unpacked only when it is asked for. */
  List<FinalState> sorted(Plan plan, Proposition proposition) {
    List<Integer> starts = new ArrayList<>(size);
    for (int at = 0; at < rows.length; at += width) {
      if (rows[at] != 0) {
        starts.add(at);
      }
    }
    starts.sort((a, b) -> compare(plan.memory, a, b));
    return new AbstractList<>() {
      @Override
      public int size() {
        return starts.size();
      }

      @Override
      public FinalState get(int index) {
        int at = starts.get(index);
        long[] values = Arrays.copyOfRange(rows, at + 1, at + width);
        return new FinalState(plan.byPlace(values), rows[at], proposition.holds(values));
      }
    };
  }

  private void addRows(long[] others) {
    for (int at = 0; at < others.length; at += width) {
      if (others[at] != 0) {
        add(others, at + 1, others[at]);
      }
    }
  }

  private int find(long[] values, int from) {
    long hash = 0;
    for (int i = 1; i < width; i++) {
      hash = (hash + values[from + i - 1]) * 0x9E37_79B9_7F4A_7C15L;
      hash ^= hash >>> 32;
    }
    for (int row = (int) hash & (capacity - 1); ; row = (row + 1) & (capacity - 1)) {
      int at = row * width;
      if (rows[at] == 0
          || Arrays.equals(rows, at + 1, at + width, values, from, from + width - 1)) {
        return at;
      }
    }
  }

  private int compare(Locations memory, int first, int second) {
    for (int i = 1; i < width; i++) {
      long a = rows[first + i];
      long b = rows[second + i];
      if (a != b) {
        return Values.isInteger(a) && Values.isInteger(b)
            ? Long.compare(a, b)
            : memory.decode(a).compareTo(memory.decode(b));
      }
    }
    return 0;
  }
}
