package stoat.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped one was meant to be. */
public final class Spelling {
  /** Longer names are compared for letter case only, which keeps a refusal quick. */
  private static final int LONGEST = 64;

  private Spelling() {}

  /**
   * The first of the candidates that are fewest slips away, letter case aside, if that is at most
   * one slip, or one for every three letters. A slip adds, drops, changes or swaps a letter.
   */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    String typed = name.toLowerCase(Locale.ROOT);
    String best = null;
    int fewest = Math.max(1, (typed.length() + 1) / 3) + 1;
    for (String candidate : candidates) {
      String other = candidate.toLowerCase(Locale.ROOT);
      if (other.equals(typed)) {
        return Optional.of(candidate);
      }
      if (typed.length() <= LONGEST
          && Math.abs(other.length() - typed.length()) < fewest
          && strangers(typed, other) < fewest) {
        int slips = slips(typed, other);
        if (slips < fewest) {
          fewest = slips;
          best = candidate;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The end of a message: {@code "; did you mean x?"}, or nothing if no candidate is near. */
  public static String hint(String name, Collection<String> candidates) {
    Optional<String> nearest = nearest(name, candidates);
    return nearest.isPresent() ? "; did you mean " + nearest.get() + "?" : "";
  }

  /**
   * The letters of {@code a} that {@code b} lacks. Each takes a slip, and they are quick to count.
   */
  private static int strangers(String a, String b) {
    int count = 0;
    for (int i = 0; i < a.length(); i++) {
      count += b.indexOf(a.charAt(i)) < 0 ? 1 : 0;
    }
    return count;
  }

  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
