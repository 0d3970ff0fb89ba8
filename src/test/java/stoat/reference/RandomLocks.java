package stoat.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import stoat.program.Program;
import stoat.program.Source;
import stoat.syntax.StoatReader;

/** Generates small programs that wait, retry and assert, as locks do: most of them wrongly. */
final class RandomLocks {
  /** In these, @ and $ stand for the two locations, either way round, and ? for 0, 1 or 2. */
  private static final List<String> WAITS =
      List.of(
          "await load(@) == ?",
          "await load(@) != r",
          "await cas(@, ?, ?) == ?",
          "await swap(@, ?) == ?",
          "await fetch_add(@, ?) > ?",
          "await load(@) == ? || load($) == ?",
          "while (swap(@, 1)) { }",
          "while (load(@) == ?) { fence }",
          "while (load(@) == ?) { s++ }",
          "while (load(@) == ?) { store $, ? }",
          "while (r == 0) { r = load @ }",
          "do { r = load @ } while (r == ?)",
          "do { r = load @ } while (cas(@, r, r + 1) != r)",
          "while (true) { if (load(@) == ?) { break }; swap($, ?) }",
          "while (true) { r = load @; if (r == ?) { continue }; break }",
          "while (s < 2) { s++ }",
          "for (i = 0; i < 2; i++) { if (load(@)) { break } }",
          "r = take(&@, ?)");

  private static final List<String> STEPS =
      List.of(
          "store @, ?",
          "store @, ?",
          "store @, r + 1",
          "r = load @",
          "s = load @",
          "r = swap @, ?",
          "fence",
          "assert load(@) != ?",
          "assert r == ?");

  private static final String TAKE =
      "proc take(p, v) { while (true) { t = load [p]; if (t != v) { return t } } }\n";

  /** A generated program, which prints as its text when a property fails. */
  record Lock(String text) {
    Program program() {
      return StoatReader.read(new Source("lock", text));
    }

    @Override
    public String toString() {
      return "\n" + text;
    }
  }

  private RandomLocks() {}

  /** Two threads with one wait each at most, which brute force can follow. */
  static Arbitrary<Lock> tiny() {
    return seeds().map(random -> lock(random, List.of("A", "B"), 1));
  }

  static Arbitrary<Lock> small() {
    return seeds().map(random -> lock(random, List.of("A", "B"), 3));
  }

  /** Some threads are copies of each other. */
  static Arbitrary<Lock> replicated() {
    return seeds()
        .map(
            random ->
                lock(random, random.nextBoolean() ? List.of("T[3]") : List.of("T[2]", "A"), 2));
  }

  private static Arbitrary<Random> seeds() {
    return Arbitraries.randomValue(random -> new Random(random.nextLong()));
  }

  private static Lock lock(Random random, List<String> threads, int steps) {
    StringBuilder text = new StringBuilder(TAKE);
    List<String> places = new ArrayList<>(List.of("x", "y"));
    for (String thread : threads) {
      List<String> body = new ArrayList<>();
      for (int i = random.nextInt(steps) + 1; i > 0; i--) {
        body.add(fill(random, STEPS));
      }
      body.add(
          random.nextInt(body.size() + 1), fill(random, random.nextInt(4) > 0 ? WAITS : STEPS));
      text.append(
          "thread " + thread + " {\n  r = 0; s = 0\n  " + String.join("\n  ", body) + "\n}\n");
      for (String name : thread.startsWith("T") ? List.of("T0", "T1") : List.of(thread)) {
        places.addAll(List.of(name + ":r", name + ":s"));
      }
    }
    text.append("init x = " + random.nextInt(2) + ", y = 0\n");
    text.append("locations " + pick(random, places) + ", " + pick(random, places) + "\n");
    return new Lock(text + "exists " + pick(random, places) + " <= " + pick(random, places));
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String fill(Random random, List<String> templates) {
    boolean straight = random.nextInt(3) > 0;
    String text = pick(random, templates).replace("@", straight ? "x" : "y");
    text = text.replace("$", straight ? "y" : "x");
    while (text.contains("?")) {
      text = text.replaceFirst("\\?", Integer.toString(random.nextInt(5) / 2));
    }
    return text;
  }
}
