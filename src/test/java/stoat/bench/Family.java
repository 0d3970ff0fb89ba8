package stoat.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** The families of {@code bench/workloads}, with the sizes to try and the counts to expect. */
enum Family {
  RING(6, 8, 10, 12, 14, 16, 18, 20, 22, 24),
  WRITERS(3, 4, 5, 6, 7, 8),
  FIB(2, 3, 4, 5, 6, 7, 8, 9),
  COUNTER(4, 5, 6, 7, 8, 9, 10),
  LASTZERO(4, 6, 8, 10, 12, 14, 16, 18, 20, 22);

  final List<Integer> sizes;

  Family(Integer... sizes) {
    this.sizes = List.of(sizes);
  }

  long graphs(int n) {
    return switch (this) {
      case RING -> (1L << n) - 1;
      case WRITERS -> (long) Math.pow(n + 1, n - 1);
      case FIB -> centralTrinomial(2 * n);
      case COUNTER -> LongStream.rangeClosed(1, n).reduce(1, (a, b) -> a * b);
      case LASTZERO -> (n + 3L) << (n - 2);
    };
  }

  /** The middle coefficient of (1 + x + x²)ⁿ. */
  private static long centralTrinomial(int n) {
    long before = 1;
    long now = 1;
    for (int k = 2; k <= n; k++) {
      long next = ((2L * k - 1) * now + 3L * (k - 1) * before) / k;
      before = now;
      now = next;
    }
    return now;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
