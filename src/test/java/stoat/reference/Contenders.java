package stoat.reference;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates threads that wait for values and compete to update them, as locks and stacks do. */
final class Contenders {
  /**
   * {@code @} stands for a location, {@code #} for a small number and {@code ^} for perhaps a tag.
   */
  private static final List<String> IDIOMS =
      List.of(
          "r = cas^ @, #, #; assume r == #",
          "r = cas^ @, 0, 1; assume r == 0",
          "r = cas @, 0, 1; assume !r; t = load y; store y, t + 1; store^ @, 0",
          "r = cas @, #, #",
          "r = cas @, #, #; assume r != #",
          "r = cas @, #, #; if (r == #) { store @, # }",
          "t = load @; r = cas^ @, t, t + 1",
          "t = load @; r = cas @, t, t + 1; assume t == r",
          "t = load @; assume t < 2; r = cas @, t, #",
          "t = load y; r = cas x, t, #; assume r == t",
          "t = fetch_add^ @, 1",
          "r = fetch_add @, 1; assume r < 2",
          "r = swap^ @, #",
          "r = swap @, 1; assume r == 0",
          "t = fetch_add x, 1; r = load^ y; assume r == t; store^ y, t + 1",
          "t = fetch_add x, #; r = load y; assume r == t; store y, t + #",
          "r = load^ @; assume r == t",
          "r = load @; assume r == #",
          "r = load x; t = load y; assume r == # && t != #",
          "r = load x; t = load y; assume r == # || t == #",
          "r = load @; if (r == #) { store @, # }",
          "r = load @; if (r != #) { t = load @; assume t == # }",
          "r = load @; if (r == #) { assume 0 } else { store y, r }",
          "store^ @, #",
          "store @, t",
          "store @, r + 1",
          "t = load @",
          "fence",
          "atomic { r = load @; assume r == #; store @, # }",
          "atomic { r = load x; t = load y; store x, t; store y, r + 1 }",
          "atomic { r = load @; if (r == #) { store @, 1 } else { store @, 2 } }",
          "atomic { r = load @; store @, #; if (r == #) { abort } }",
          "atomic { store @, #; r = load @; store @, r + 1 }",
          "atomic { r = load @; if (r == #) { store @, 1 } else { if (t == #) { store @, 2 } } }",
          "atomic { r = load @; if (r != #) { t = load y; if (t == #) { store @, 2 } } else { store @, 1 } }",
          "atomic { r = load @; store @, 1; if (r == #) { store @, 2 } else { if (t == #) { t = load y } } }",
          "q = swap p, &@; r = load [q]; assume r == #",
          "q = load p; r = cas [q], #, #; assume r == #",
          "q = load p; store [q], #",
          "q = load p; r = fetch_add [q], 1",
          "r = cas @, 0, 1; while (r != 0) { r = cas @, 0, 1 }",
          "do { t = load @; r = cas^ @, t, t + 1 } while (r != t)",
          "t = load @; r = cas @, t, t + 1; if (r != t) { t = r; r = cas @, t, t + 1; assume r == t }",
          "r = cas @, #, #; if (r != #) { store y, r; t = cas^ @, r, # }",
          "r = cas @, 0, 1; if (r != 0) { t = fetch_add @, 1 }",
          "r = cas @, 0, 1; if (r != 0) { t = swap @, 2; if (t == 1) { store @, 0 } }");

  private static final List<String> PAIRS =
      List.of(
          "t = load.reserves @; store.conditional @, t + 1",
          "t = load.reserves^ @; store.conditional @, t + 1; assume r1 == 0",
          "t = load.reserves @; assume t == 0; store.conditional^ @, 1; assume r1 == 0",
          "t = load.reserves @; store.conditional @, t + 1; if (r1 != 0) { t = load.reserves @; store.conditional @, t + 1 }");

  private Contenders() {}

  /** Up to so many threads of up to two idioms each. The rules of some semantics know no pairs. */
  static Arbitrary<Sample> upTo(int threads, boolean pairs) {
    Arbitrary<String> idiom =
        pairs
            ? Arbitraries.oneOf(Arbitraries.of(IDIOMS), Arbitraries.of(PAIRS))
            : Arbitraries.of(IDIOMS);
    Arbitrary<List<List<String>>> bodies =
        idiom.list().ofMinSize(1).ofMaxSize(2).list().ofMinSize(2).ofMaxSize(threads);
    return Combinators.combine(bodies, Arbitraries.longs())
        .as((drawn, seed) -> assemble(drawn, new Random(seed)))
        .withoutEdgeCases();
  }

  /** Three or four threads, most of which try again when they fail. */
  static Arbitrary<Sample> retrying() {
    List<String> retries =
        IDIOMS.stream().filter(idiom -> idiom.matches(".*(cas|atomic).*(if|while).*")).toList();
    Arbitrary<String> idiom =
        Arbitraries.oneOf(Arbitraries.of(retries), Arbitraries.of(retries), Arbitraries.of(IDIOMS));
    return Combinators.combine(
            idiom.map(List::of).list().ofMinSize(3).ofMaxSize(4), Arbitraries.longs())
        .as((drawn, seed) -> assemble(drawn, new Random(seed)))
        .withoutEdgeCases();
  }

  private static Sample assemble(List<List<String>> bodies, Random random) {
    StringBuilder text = new StringBuilder("init x = 0, y = 0, p = &x\n");
    String body = "";
    for (int thread = 0; thread < bodies.size(); thread++) {
      // Real contenders often run the same code.
      if (thread == 0 || random.nextInt(3) > 0) {
        body =
            bodies.get(thread).stream()
                .map(idiom -> fill(idiom, random))
                .collect(Collectors.joining("; "));
      }
      text.append("thread T" + thread + " { r = 0; t = 0; " + body + " }\n");
    }
    return new Sample(
        text + (random.nextBoolean() ? "exists T0:r = 1\n" : "exists T1:t = 0 /\\ x = 1\n"));
  }

  private static String fill(String idiom, Random random) {
    StringBuilder filled = new StringBuilder();
    for (char c : idiom.replace("@", random.nextInt(4) == 0 ? "y" : "x").toCharArray()) {
      switch (c) {
        case '#' -> filled.append(random.nextInt(5) / 2);
        case '^' -> filled.append(List.of("", "", ".acquire", ".release").get(random.nextInt(4)));
        default -> filled.append(c);
      }
    }
    return filled.toString();
  }
}
