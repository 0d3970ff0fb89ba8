package stoat.trace.events;

import java.util.Arrays;

/** Gives 64-bit names the numbers 0, 1, 2, … in the order in which they appear. */
public final class Numbering {
  private long[] names = new long[8];

  /** Open addressing; an entry is a number plus one. */
  private int[] table = new int[16];

  private int size;

  public int number(long name) {
    int at = place(name);
    if (table[at] != 0) {
      return table[at] - 1;
    }
    names[size++] = name;
    table[at] = size;
    if (size == names.length) {
      grow();
    }
    return size - 1;
  }

  /** The number of a name, or -1 if it has none. */
  public int find(long name) {
    return table[place(name)] - 1;
  }

  public long name(int number) {
    return names[number];
  }

  public int size() {
    return size;
  }

  /** Spreads the bits of a key over the result. */
  public static int hash(long key) {
    long mixed = (key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> 32);
  }

  private int place(long name) {
    int mask = table.length - 1;
    int at = hash(name) & mask;
    while (table[at] != 0 && names[table[at] - 1] != name) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private void grow() {
    names = Arrays.copyOf(names, 2 * size);
    table = new int[4 * size];
    for (int number = 0; number < size; number++) {
      table[place(names[number])] = number + 1;
    }
  }
}
