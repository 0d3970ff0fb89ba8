package stoat.engine.undo;

/** A set of small numbers whose changes the trail can undo. */
public final class Bits {
  /** No member; and so, throughout the engine, no node, no location and no thread. */
  public static final int NONE = -1;

  private final Trail trail;
  private final int base;
  private final int words;

  public Bits(Trail trail, int capacity) {
    this.trail = trail;
    this.words = words(capacity);
    this.base = trail.allocate(words, 0);
  }

  public static int words(int capacity) {
    return Math.max(1, (capacity + 63) >> 6);
  }

  /** The lowest member that {@code bits}, the word numbered {@code word}, holds. */
  public static int lowest(int word, long bits) {
    return (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  public static int highest(int word, long bits) {
    return (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
  }

  public long word(int word) {
    return trail.cells[base + word];
  }

  public boolean has(int member) {
    return (word(member >> 6) & (1L << member)) != 0;
  }

  public void add(int member) {
    trail.set(base + (member >> 6), word(member >> 6) | (1L << member));
  }

  public void remove(int member) {
    trail.set(base + (member >> 6), word(member >> 6) & ~(1L << member));
  }

  public void setWord(int word, long bits) {
    if (bits != word(word)) {
      trail.set(base + word, bits);
    }
  }

  public void addAll(Bits others) {
    int w = 0;
    do {
      setWord(w, word(w) | others.word(w));
    } while (++w < words);
  }

  public int count() {
    int count = 0;
    int w = 0;
    do {
      count += Long.bitCount(word(w));
    } while (++w < words);
    return count;
  }

  /** The lowest member of both sets, or none. */
  public int firstAlsoIn(Bits others) {
    int w = 0;
    do {
      long bits = word(w) & others.word(w);
      if (bits != 0) {
        return lowest(w, bits);
      }
    } while (++w < words);
    return NONE;
  }

  /** The lowest member, or none. */
  public int first() {
    return after(NONE);
  }

  /** The lowest member above {@code member}, or none. */
  public int after(int member) {
    int w = (member + 1) >> 6;
    long bits = w < words ? word(w) & (-1L << (member + 1)) : 0;
    while (bits == 0) {
      if (++w >= words) {
        return NONE;
      }
      bits = word(w);
    }
    return lowest(w, bits);
  }
}
