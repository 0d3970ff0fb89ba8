package stoat.reference;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import net.jqwik.api.Tuple.Tuple2;

/**
 * Generates programs small enough for {@link Reference}. Statements are drawn as text with holes:
 * {@code %d} is a new register, {@code %r} the latest one and {@code %q} the one before it.
 */
public final class RandomPrograms {
  /** What a program may have besides Loads, Stores, Ops, Fences and dependencies. */
  public enum Feature {
    /** {@code if}, {@code else} and {@code assume}. */
    BRANCHES,
    LOOPS,
    /** Accesses through a pointer that changes, so that aliasing is known late. */
    POINTERS,
    /** Accesses through what may not be an address, and arithmetic on what may be one. */
    FAULTS,
    /** Transactions, with and without marks. */
    TRANSACTIONS,
    ABORTS,
    /** {@code cas}, {@code swap} and {@code fetch_add}. */
    CAS,
    /** The tags that {@link RandomTables#tagged} uses. */
    TAGS,
    /** Load-reserved and store-conditional. */
    PAIRS,
    FILTERS
  }

  /** With {@code -Dstoat.large=true}, programs have more threads and take far longer to check. */
  static final boolean LARGE = Boolean.getBoolean("stoat.large");

  /** The most ways to choose sources, as {@link #isSmall} estimates them. */
  private static final int EFFORT = LARGE ? 200_000 : 3000;

  private static final Pattern HOLE = Pattern.compile("%[drq]");
  private static final Pattern READ = Pattern.compile("(load|cas|swap|fetch_add)\\b");
  private static final Pattern WRITE = Pattern.compile("(store|cas|swap|fetch_add)\\b");

  private final Set<Feature> features;

  private RandomPrograms(Set<Feature> features) {
    this.features = features;
  }

  public static Arbitrary<Sample> with(Feature... features) {
    return new RandomPrograms(Set.of(features)).programs();
  }

  public static Arbitrary<Sample> without(Feature... features) {
    Set<Feature> others = EnumSet.allOf(Feature.class);
    others.removeAll(Set.of(features));
    return new RandomPrograms(others).programs();
  }

  private Arbitrary<Sample> programs() {
    Arbitrary<List<String>> threads =
        block(false, 2, LARGE ? 2 : 1, LARGE ? 5 : 4)
            .list()
            .ofMinSize(2)
            .ofMaxSize(LARGE ? 4 : 3)
            .filter(RandomPrograms::isSmall);
    Arbitrary<List<Integer>> question = Arbitraries.integers().between(0, 1000).list().ofSize(8);
    return Combinators.combine(threads, question).as(this::assemble).withoutEdgeCases();
  }

  private static boolean isSmall(List<String> threads) {
    String text = String.join("\n", threads);
    long loops = Pattern.compile("while").matcher(text).results().count();
    long loads = READ.matcher(text).results().count() + 2 * loops;
    long stores = WRITE.matcher(text).results().count() + loops;
    long transactions =
        Pattern.compile("atomic |cas|swap|fetch_add").matcher(text).results().count();
    return loads >= 1
        && loops <= (LARGE ? 2 : 1)
        && transactions <= 5
        && Math.pow(1 + stores / 2.0, loads + 1) <= EFFORT;
  }

  private Arbitrary<String> block(boolean inTransaction, int depth, int least, int most) {
    return statement(inTransaction, depth)
        .list()
        .ofMinSize(least)
        .ofMaxSize(most)
        .map(lines -> String.join("; ", lines));
  }

  /** The statements without a block, each with its weight. */
  private List<Tuple2<Integer, Arbitrary<String>>> simpleStatements() {
    List<Tuple2<Integer, Arbitrary<String>>> choices = new ArrayList<>();
    choices.add(Tuple.of(14, join("%d = load", tag(".acquire"), " ", address())));
    choices.add(Tuple.of(14, join("store", tag(".release"), " ", address(), ", ", value())));
    choices.add(Tuple.of(3, join("fence", tag(".pr.sr", ".pw.sw", ".pw.sr"))));
    choices.add(Tuple.of(1, Arbitraries.of("%d = %r", "%d = %r + %q", "%d = 1", "%q = %r && %q")));
    choices.add(Tuple.of(1, join("%r = load ", address())));
    offer(choices, Feature.BRANCHES, 1, join("assume ", test()));
    offer(choices, Feature.POINTERS, 3, Arbitraries.of("store p, &x", "store p, &y"));
    offer(
        choices,
        Feature.POINTERS,
        2,
        Arbitraries.of(
            "t = load p; %d = load [t]",
            "t = load p; store [t], 2",
            "t = load p; %d = t == &x",
            "t = &x; if (%r) { t = &y }; store [t], 1"));
    offer(
        choices,
        Feature.FAULTS,
        1,
        Arbitraries.of(
            "%d = load [&x + %r]", "store [&y + (%r == 2)], 1", "store x, &y", "%d = load [%r]"));
    offer(
        choices,
        Feature.CAS,
        1,
        join("%d = cas ", address(), Arbitraries.of(", 0, ", ", 1, ", ", %r, "), value()));
    offer(
        choices,
        Feature.CAS,
        1,
        join(
            Arbitraries.of("%d = swap", "%d = fetch_add"),
            tag(".acquire"),
            " ",
            address(),
            ", ",
            value()));
    return choices;
  }

  private Arbitrary<String> statement(boolean inTransaction, int depth) {
    List<Tuple2<Integer, Arbitrary<String>>> choices = simpleStatements();
    if (inTransaction) {
      offer(
          choices,
          Feature.ABORTS,
          3,
          Arbitraries.of("abort", "if (%r == 1) { abort }", "if (!%r) { abort }"));
    } else if (depth > 0) {
      Arbitrary<String> marks =
          Arbitraries.of("", "", "acquiring ", "releasing ", "acquiring releasing ");
      offer(
          choices,
          Feature.TRANSACTIONS,
          12,
          join("atomic ", marks, "{ ", block(true, depth - 1, 0, 3), " }"));
    }
    if (depth > 0) {
      Arbitrary<String> inner = block(inTransaction, depth - 1, 1, 2);
      offer(choices, Feature.BRANCHES, 4, join("if (", test(), ") { ", inner, " }"));
      offer(
          choices,
          Feature.BRANCHES,
          1,
          join("if (", test(), ") { ", inner, " } else { ", inner, " }"));
      offer(
          choices,
          Feature.LOOPS,
          1,
          join(
              "w = 0; while (w != 1) { w = load ",
              address(),
              "; ",
              block(inTransaction, 0, 0, 1),
              " }"));
      offer(
          choices,
          Feature.LOOPS,
          1,
          join(
              "i = 0; while (i < ",
              Arbitraries.of("2", "%r + %r"),
              ") { i = i + 1; ",
              block(inTransaction, 0, 1, 1),
              " }"));
    }
    if (depth == 2) {
      Arbitrary<String> reserve =
          join("%d = load." + Sample.RESERVES, tag(".acquire"), " ", address());
      Arbitrary<String> attempt =
          join("store." + Sample.CONDITIONAL, tag(".release"), " ", address(), ", ", value());
      offer(choices, Feature.PAIRS, 12, join(reserve, "; ", block(false, 0, 0, 1), "; ", attempt));
    }
    return Arbitraries.frequencyOf(choices);
  }

  private void offer(
      List<Tuple2<Integer, Arbitrary<String>>> choices,
      Feature feature,
      int weight,
      Arbitrary<String> statement) {
    if (features.contains(feature)) {
      choices.add(Tuple.of(weight, statement));
    }
  }

  private Arbitrary<String> tag(String... tags) {
    return features.contains(Feature.TAGS)
        ? Arbitraries.oneOf(Arbitraries.just(""), Arbitraries.of(tags))
        : Arbitraries.just("");
  }

  private static Arbitrary<String> address() {
    return Arbitraries.frequency(
        Tuple.of(9, "x"),
        Tuple.of(8, "y"),
        Tuple.of(1, "z"),
        Tuple.of(1, "[&x + (%r ^ %r)]"),
        Tuple.of(1, "[&y + (%r ^ %r)]"));
  }

  private static Arbitrary<String> value() {
    return Arbitraries.of("1", "1", "1", "2", "2", "%r", "%r + 1", "%q");
  }

  private static Arbitrary<String> test() {
    return Arbitraries.of("%r", "%r == 1", "%r == 0", "%r != 2", "%r == %q");
  }

  /** Concatenates strings and generated strings. */
  private static Arbitrary<String> join(Object... parts) {
    List<Arbitrary<String>> generated = new ArrayList<>();
    for (Object part : parts) {
      generated.add(
          part instanceof Arbitrary<?> text
              ? text.map(String::valueOf)
              : Arbitraries.just((String) part));
    }
    return Combinators.combine(generated).as(strings -> String.join("", strings));
  }

  private Sample assemble(List<String> threads, List<Integer> choices) {
    StringBuilder text = new StringBuilder("init x = 0, y = 0");
    text.append(features.contains(Feature.POINTERS) ? ", p = &z\n" : "\n");
    List<String> places = new ArrayList<>();
    for (int thread = 0; thread < threads.size(); thread++) {
      String name = String.valueOf((char) ('A' + thread));
      text.append("thread " + name + " { " + fill(threads.get(thread), name, places) + " }\n");
    }
    if (!places.isEmpty()) {
      text.append("locations " + String.join(", ", places) + "\n");
    }
    places.addAll(List.of("x", "y"));
    Iterator<Integer> next = choices.iterator();
    String connective = List.of(" /\\ ", " /\\ ", " \\/ ", " /\\ ~").get(next.next() % 4);
    text.append("exists " + atom(places, next) + connective + atom(places, next) + "\n");
    if (features.contains(Feature.FILTERS) && next.next() % 5 == 4) {
      text.append("filter ~" + atom(places, next) + "\n");
    }
    return new Sample(text.toString());
  }

  private static String atom(List<String> places, Iterator<Integer> next) {
    return places.get(next.next() % places.size()) + " = " + next.next() % 5 / 2;
  }

  private static String fill(String body, String thread, List<String> places) {
    StringBuilder filled = new StringBuilder();
    int named = 0;
    for (String statement : body.split("(?<=[;{])")) {
      Matcher hole = HOLE.matcher(statement);
      int latest = named;
      while (hole.find()) {
        int number =
            hole.group().equals("%d") ? ++named : hole.group().equals("%r") ? latest : latest - 1;
        hole.appendReplacement(filled, "r" + Math.max(1, number));
      }
      hole.appendTail(filled);
      if (named > latest) {
        places.add(thread + ":r" + named);
      }
    }
    return filled.toString();
  }
}
