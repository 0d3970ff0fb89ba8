package stoat.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import stoat.Stoat;
import stoat.execution.fix.Repair;

/** The mend of a small program costs as little as the cheapest that brute force finds. */
class CheapestPropertiesTest {
  private static final Map<String, Integer> FENCES =
      new TreeMap<>(
          Map.of(
              "", 0,
              "fence.pr.sr", 3,
              "fence.pr.sw", 3,
              "fence.pw.sw", 3,
              "fence.pw.sr", 4,
              "fence", 5));

  @Test
  void noCheaperChangeForbidsTheOutcome() {
    Random random = new Random(Long.getLong("stoat.seed", 1));
    int mended = 0;
    for (int round = 0; round < 12; round++) {
      // Each thread's second access conflicts with the other's first, and at least one stores.
      int[] links = {random.nextInt(3), random.nextInt(3)};
      boolean[] stores = {links[1] != 1, links[0] != 0, links[0] != 1, links[1] != 0};
      String condition =
          List.of("A:r1 = 0", "B:r0 = 1", "y = 2").get(links[0])
              + " /\\ "
              + List.of("B:r1 = 0", "A:r0 = 1", "x = 2").get(links[1]);
      Repair repair = program(stores, condition, 0, "", "").fix();
      int least = Integer.MAX_VALUE;
      for (int tags = 0; tags < 16; tags++) {
        for (String first : FENCES.keySet()) {
          for (String second : FENCES.keySet()) {
            int cost = 2 * Integer.bitCount(tags) + FENCES.get(first) + FENCES.get(second);
            if (cost < least
                && program(stores, condition, tags, first, second).enumerate().positive() == 0) {
              least = cost;
            }
          }
        }
      }
      assertThat(repair.best() == null ? 0 : repair.best().cost()).as(condition).isEqualTo(least);
      for (Repair.Mend other : repair.alternatives()) {
        assertThat(Stoat.parse("t", other.program()).withTable("rvwmo").enumerate().positive())
            .isZero();
      }
      mended += least > 0 ? 1 : 0;
    }
    assertThat(mended).isEqualTo(12);
  }

  private static Stoat program(boolean[] stores, String condition, int tags, String... fences) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < stores.length; i++) {
      String location = i == 0 || i == 3 ? "x" : "y";
      boolean tagged = (tags >> i & 1) != 0;
      text.append(i % 2 == 0 ? "thread " + "AB".charAt(i / 2) + " { " : "");
      text.append(
          stores[i]
              ? "store" + (tagged ? ".release " : " ") + location + ", " + (2 - i % 2)
              : "r" + i % 2 + " = load" + (tagged ? ".acquire " : " ") + location);
      text.append(i % 2 == 0 ? "; " + fences[i / 2] + "; " : " }\n");
    }
    return Stoat.parse("t", text + "exists " + condition).withTable("rvwmo");
  }
}
