package stoat.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The families of {@code bench/workloads} and {@code bench/algorithms}, with the sizes to try and
 * the counts to expect.
 */
enum Family {
  RING(22, List.of(6, 8, 10, 12, 14, 16, 18, 20, 22, 24)),
  WRITERS(7, List.of(3, 4, 5, 6, 7, 8)),
  FIB(8, List.of(2, 3, 4, 5, 6, 7, 8, 9)),
  COUNTER(9, List.of(4, 5, 6, 7, 8, 9, 10, 11)),
  LASTZERO(18, List.of(4, 6, 8, 10, 12, 14, 16, 18, 20, 22)),
  SPINLOCK(9, List.of(4, 5, 6, 7, 8, 9, 10)),
  TICKET(9, List.of(4, 5, 6, 7, 8, 9)),
  CLH(9, List.of(4, 5, 6, 7, 8, 9, 10)),
  TREIBER(8, List.of(4, 5, 6, 7, 8, 9, 10)),
  ATTEMPTS(7, List.of(3, 4, 5, 6, 7)),
  SEQLOCK(6, List.of(3, 4, 5, 6, 7, 10, 13)),
  TTAS(6, List.of(3, 4, 5, 6)),
  RWLOCK(8, List.of(4, 5, 6, 7, 8, 9)),
  BARRIER(8, List.of(4, 5, 6, 7, 8, 9)),
  QUEUE(7, List.of(4, 5, 6, 7, 8)),
  STACK(8, List.of(4, 6, 8)),
  RETRY(6, List.of(3, 4, 5, 6)),
  OPTIONAL(8, List.of(3, 4, 5, 6, 7, 8)),
  LADDER(12, List.of(4, 6, 8, 10, 12, 13)),
  ELECTION(64, List.of(4, 8, 16, 32, 64));

  final List<Integer> sizes;

  /** The largest size that a peer is given. Most would need minutes for the next. */
  final int largestForPeers;

  Family(int largestForPeers, List<Integer> sizes) {
    this.largestForPeers = largestForPeers;
    this.sizes = sizes;
  }

  /** Whether it is a lock or a lock-free structure, which only GenMC of the peers is given. */
  boolean isAlgorithm() {
    return compareTo(SPINLOCK) >= 0;
  }

  long graphs(int n) {
    return switch (this) {
      case RING -> (1L << n) - 1;
      case WRITERS -> (long) Math.pow(n + 1, n - 1);
      case FIB -> centralTrinomial(2 * n);
      case COUNTER, SPINLOCK, TICKET, CLH, TREIBER, BARRIER, QUEUE -> orders(n, n);
      case LASTZERO -> (n + 3L) << (n - 2);
      // k threads succeed, and each other one reads two different values of theirs.
      case ATTEMPTS ->
          IntStream.rangeClosed(1, n)
              .mapToLong(k -> orders(n, k) * (long) Math.pow(k * (k + 1) / 2.0, n - k))
              .sum();
      case SEQLOCK -> (long) Math.pow(3, n);
      case TTAS, RETRY -> orders(n, n) * orders(n, n);
      case RWLOCK -> orders(n, n) + 4 * orders(n - 1, n - 1);
      // No formula is known. These are GenMC's counts.
      case STACK -> Map.of(4, 16L, 6, 864L, 8, 101_376L).get(n);
      case OPTIONAL -> IntStream.rangeClosed(0, n).mapToLong(k -> orders(n, k)).sum();
      case LADDER ->
          1 + IntStream.range(1, n).mapToLong(k -> k * (long) Math.pow(k + 1, n - k - 1)).sum();
      case ELECTION -> n;
    };
  }

  /** The ways to put k of n threads in a row. */
  private static long orders(int n, int k) {
    return LongStream.rangeClosed(n - k + 1, n).reduce(1, (a, b) -> a * b);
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
