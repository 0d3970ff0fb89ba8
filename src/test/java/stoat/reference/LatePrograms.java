package stoat.reference;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;

/**
 * Generates programs whose threads wait for each other: a Store exists, or has its address or its
 * value, only once a Load is resolved that may itself read such a Store. {@link RandomPrograms}
 * seldom closes that circle.
 *
 * <p>Nothing faults: x, y and r hold integers; p, q and t point to those; h and u point to p or q.
 */
final class LatePrograms {
  private static final int MOST_LOADS = RandomPrograms.LARGE ? 6 : 5;

  private static final List<String> VALUES =
      List.of(
          "r = load x",
          "r = load y",
          "store x, 1",
          "store y, 1",
          "r = load x; store y, r",
          "r = load y; store x, r",
          "r = load x; if (r) { store y, 1 }",
          "r = load y; if (r) { store x, 1 }",
          "r = load x; if (!r) { store x, 2 }",
          "if (r) { store y, 2 }",
          "store x, 2; r = load x",
          "fence");

  private static final List<String> ADDRESSES =
      List.of(
          "t = load p; r = load [t]",
          "t = load p; store [t], 1",
          "t = load q; store [t], 2; r = load x",
          "t = load p; store x, 1; store [t], 2; r = load x",
          "t = load p; r = load [t]; r = load x",
          "t = load p; store q, t",
          "store p, &y",
          "store q, &x",
          "r = load x; if (r) { store p, &y }",
          "r = load y; if (!r) { store q, &x }",
          "u = load h; store [u], &y",
          "u = load h; t = load [u]; store [t], 1",
          "t = load q; if (t == &x) { store h, &q }",
          "store h, &q");

  private LatePrograms() {}

  static Arbitrary<Sample> values() {
    return programs(Arbitraries.of(VALUES));
  }

  static Arbitrary<Sample> addresses() {
    return programs(
        Arbitraries.frequencyOf(
            Tuple.of(1, Arbitraries.of(VALUES)), Tuple.of(2, Arbitraries.of(ADDRESSES))));
  }

  private static Arbitrary<Sample> programs(Arbitrary<String> simple) {
    Arbitrary<String> statement =
        Arbitraries.frequencyOf(
            Tuple.of(8, simple),
            Tuple.of(1, block(simple, 2).map(body -> "atomic { " + body + " }")),
            Tuple.of(1, block(simple, 2).map(body -> "atomic { " + body + "; if (r) { abort } }")));
    return block(statement, 3)
        .list()
        .ofMinSize(2)
        .ofMaxSize(3)
        .map(LatePrograms::assemble)
        .filter(sample -> sample.text().split("load ").length - 1 <= MOST_LOADS)
        .withoutEdgeCases();
  }

  private static Arbitrary<String> block(Arbitrary<String> statement, int most) {
    return statement.list().ofMinSize(1).ofMaxSize(most).map(lines -> String.join("; ", lines));
  }

  private static Sample assemble(List<String> threads) {
    return new Sample(
        IntStream.range(0, threads.size())
            .mapToObj(i -> "thread " + (char) ('A' + i) + " { r = 0; " + threads.get(i) + " }\n")
            .collect(Collectors.joining("", "init p = &x, q = &y, h = &p\n", "exists A:r = 1\n")));
  }
}
