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
    return (capacity + 63) >> 6;
  }

  /** The lowest member that {@code bits}, the word numbered {@code word}, holds. */
  public static int lowest(int word, long bits) {
    return (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  public static int highest(int word, long bits) {
    return (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
  }

  public long word(int word) {
    return trail.get(base + word);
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
    for (int w = 0; w < words; w++) {
      setWord(w, word(w) | others.word(w));
    }
  }

  public int count() {
    int count = 0;
    for (int w = 0; w < words; w++) {
      count += Long.bitCount(word(w));
    }
    return count;
  }

  /** The lowest member of both sets, or none. */
  public int firstAlsoIn(Bits others) {
    for (int w = 0; w < words; w++) {
      long bits = word(w) & others.word(w);
      if (bits != 0) {
        return lowest(w, bits);
      }
    }
    return NONE;
  }

  /** The lowest member, or none. */
  public int first() {
    return after(NONE);
  }

  /** The lowest member above {@code member}, or none. */
  public int after(int member) {
    int from = member + 1;
    long mask = -1L << from;
    for (int w = from >> 6; w < words; w++) {
      long bits = word(w) & mask;
      if (bits != 0) {
        return lowest(w, bits);
      }
      mask = -1L;
    }
    return NONE;
  }
}
