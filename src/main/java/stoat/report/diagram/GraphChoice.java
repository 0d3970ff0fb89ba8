package stoat.report.diagram;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import stoat.base.Value;
import stoat.execution.Execution;

/** Chooses which of a test's executions to draw, as a search offers them. */
public final class GraphChoice {
  /** How far a report looks for final states that it has no graph of yet. */
  private static final int MOST_OFFERS = 20_000;

  /** So many boxes are drawn in about a second, and make a page of under a megabyte. */
  private static final int MOST_BOXES = 1500;

  private static final int FEWEST_GRAPHS = 8;

  private final ToIntFunction<Execution> limitFrom;
  private final boolean varied;
  private final Set<Map<String, Value>> states = new HashSet<>();

  /** By their places among the offers: the first of each state, and the others. */
  private final TreeMap<Integer, Execution> firsts = new TreeMap<>();

  private final TreeMap<Integer, Execution> others = new TreeMap<>();
  private int limit;
  private int offers;

  private GraphChoice(ToIntFunction<Execution> limitFrom, boolean varied) {
    this.limitFrom = limitFrom;
    this.varied = varied;
  }

  /** The first ones. */
  public static GraphChoice first(int limit) {
    return new GraphChoice(sample -> limit, false);
  }

  /**
   * One of each final state, and then the first ones.
   *
   * @param exactly whether to draw as many as the limit allows however large they are
   */
  public static GraphChoice varied(int limit, boolean exactly, Figures.Settings settings) {
    return new GraphChoice(
        sample -> {
          int affordable = Math.max(FEWEST_GRAPHS, MOST_BOXES / Math.max(1, settings.size(sample)));
          return exactly ? limit : Math.min(limit, affordable);
        },
        true);
  }

  /** Returns whether it wants more. */
  public boolean offer(Execution execution) {
    if (offers++ == 0) {
      limit = limitFrom.applyAsInt(execution);
    }
    if (firsts.size() == limit) {
      return false;
    }
    (!varied || states.add(execution.state()) ? firsts : others).put(offers, execution);
    if (firsts.size() + others.size() > limit) {
      others.pollLastEntry();
    }
    return offers <= Math.max(limit, MOST_OFFERS);
  }

  /** In the order in which they were offered. */
  public List<Execution> chosen() {
    TreeMap<Integer, Execution> all = new TreeMap<>(firsts);
    all.putAll(others);
    return new ArrayList<>(all.values());
  }

  public boolean leftSomeOut() {
    return offers > limit;
  }
}
