package stoat.trace.serial;

import stoat.trace.events.IntList;

/**
 * Sets of choices that cannot all hold. A choice puts one tenure of an address before another, and
 * is a {@code long} with the earlier in its high half.
 */
final class Nogoods {
  static final int NONE = 0;

  /** For each nogood, its size and then the halves of its choices. A nogood is its index here. */
  private final IntList pool = new IntList();

  /** Links of a nogood and the next link, which list the nogoods that have a tenure as earlier. */
  private final IntList links = new IntList();

  private final int[] firstLinks;

  Nogoods(int tenures) {
    firstLinks = new int[tenures];
    pool.add(0);
    links.add(0);
  }

  static long choice(int earlier, int later) {
    return (long) earlier << 32 | later;
  }

  /** The choices must be sorted; repeated ones count once. */
  int add(long[] choices, int count) {
    int nogood = pool.size();
    pool.add(0);
    for (int i = 0; i < count; i++) {
      int earlier = (int) (choices[i] >>> 32);
      if (i == 0 || choices[i] != choices[i - 1]) {
        pool.set(nogood, size(nogood) + 1);
        pool.add(earlier);
        pool.add((int) choices[i]);
      }
      if (i == 0 || earlier != (int) (choices[i - 1] >>> 32)) {
        links.add(nogood);
        links.add(firstLinks[earlier]);
        firstLinks[earlier] = links.size() - 2;
      }
    }
    return nogood;
  }

  int size(int nogood) {
    return pool.get(nogood);
  }

  int earlier(int nogood, int index) {
    return pool.get(nogood + 1 + 2 * index);
  }

  int later(int nogood, int index) {
    return pool.get(nogood + 2 + 2 * index);
  }

  /** Moves a choice that does not hold to the front, where the next look will end at once. */
  void putFirst(int nogood, int index) {
    for (int half = 1; index > 0 && half <= 2; half++) {
      int front = pool.get(nogood + half);
      pool.set(nogood + half, pool.get(nogood + half + 2 * index));
      pool.set(nogood + half + 2 * index, front);
    }
  }

  int firstLink(int tenure) {
    return firstLinks[tenure];
  }

  int nextLink(int link) {
    return links.get(link + 1);
  }

  int nogood(int link) {
    return links.get(link);
  }
}
