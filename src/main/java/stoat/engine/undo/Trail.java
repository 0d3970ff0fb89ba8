package stoat.engine.undo;

import java.util.Arrays;

/** All the state of one search, in one array of cells, with a log from which to undo changes. */
public final class Trail {
  /**
   * Sets and rows read this directly. Until the optimizing compiler is done, which is for most of a
   * short run, each layer of calls costs more than the read.
   */
  public long[] cells = new long[256];

  private int used;
  private int[] where = new int[256];
  private long[] was = new long[256];
  private int size;

  /** Reserves cells, and returns the index of the first. */
  public int allocate(int count, long value) {
    if (used + count > cells.length) {
      cells = Arrays.copyOf(cells, used + count + Math.min(cells.length, 1 << 16));
    }
    Arrays.fill(cells, used, used + count, value);
    used += count;
    return used - count;
  }

  public long get(int index) {
    return cells[index];
  }

  public int getInt(int index) {
    return (int) cells[index];
  }

  public void set(int index, long value) {
    int top = size;
    if (top == where.length) {
      grow();
    }
    where[top] = index;
    was[top] = cells[index];
    size = top + 1;
    cells[index] = value;
  }

  /** A change that no undo takes back: for setting up, or one that the caller itself reverts. */
  public void overwrite(int index, long value) {
    cells[index] = value;
  }

  public void add(int index, long amount) {
    set(index, cells[index] + amount);
  }

  public int mark() {
    return size;
  }

  public void undo(int mark) {
    for (int top = size - 1; top >= mark; top--) {
      cells[where[top]] = was[top];
    }
    size = mark;
  }

  private void grow() {
    where = Arrays.copyOf(where, size + size / 2);
    was = Arrays.copyOf(was, where.length);
  }
}
