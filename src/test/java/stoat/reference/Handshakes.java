package stoat.reference;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/**
 * Generates programs in which rule c and certification matter, as they hardly ever do in {@link
 * RandomPrograms}. Each thread stores, waits until another has stored, and loads; so pairs of
 * Stores stay unordered, and each order of one pair constrains the next.
 */
final class Handshakes {
  private static final List<String> LOCATIONS = List.of("x", "y", "z");

  private Handshakes() {}

  /** Two groups of threads, with a thread in each for every location. */
  static Arbitrary<Sample> over(int locations) {
    List<Arbitrary<String>> threads = new ArrayList<>();
    for (int i = 0; i < 2 * locations; i++) {
      int group = i - i % locations;
      String stored = LOCATIONS.get(locations == 2 ? i / 2 : i % locations);
      String loaded = LOCATIONS.get(locations == 2 ? 1 - i / 2 : (i + 1) % locations);
      int awaited = group + (i + locations - 1) % locations;
      threads.add(thread(i, stored, awaited, loaded, locations));
    }
    Arbitrary<String> last =
        mostly("", Arbitraries.of("locations x\n", "thread W { store y, 9 }\n"));
    return Combinators.combine(
            Combinators.combine(threads).as(texts -> String.join("", texts)), last)
        .as((text, more) -> new Sample(text + more))
        .withoutEdgeCases();
  }

  private static Arbitrary<String> thread(
      int i, String stored, int awaited, String loaded, int locations) {
    Arbitrary<String> anywhere = Arbitraries.of(LOCATIONS.subList(0, locations));
    Arbitrary<String> wrapped = mostly("%s", Arbitraries.of("atomic { %s }", "%s; fence"));
    return Combinators.combine(
            mostly(stored, anywhere),
            mostly(awaited, Arbitraries.integers().between(0, 2 * locations - 1)),
            mostly(loaded, anywhere),
            wrapped,
            wrapped)
        .as(
            (store, other, load, first, last) ->
                "thread T%d { %s; fence; store done%d, 1; f = load done%d; assume f; fence; %s }\n"
                    .formatted(
                        i,
                        first.formatted("store " + store + ", " + (i + 1)),
                        i,
                        other,
                        last.formatted("r = load " + load)));
  }

  private static <T> Arbitrary<T> mostly(T usual, Arbitrary<T> otherwise) {
    return Arbitraries.frequencyOf(Tuple.of(6, Arbitraries.just(usual)), Tuple.of(1, otherwise));
  }
}
