package stoat.engine.semantics;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;

/** The checker of each semantics. */
public final class Checkers {
  private Checkers() {}

  public static Checker of(Plan plan, @Nullable Journal journal) {
    return switch (plan.semantics) {
      case STRICT, OPACITY, JUNK -> new Strict(plan, journal);
      case RULES -> new RulesOnly(plan, journal);
      case RELAXED -> new Relaxed(plan, journal);
      case SGLA -> new Sgla(plan, journal);
      case SS -> new Ss(plan, journal);
      case SSS -> new Sss(plan, journal);
      case SFS -> new Sfs(plan, journal);
    };
  }
}
