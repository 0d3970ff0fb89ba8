package stoat.execution;

import java.util.Locale;

/** How often a test's proposition holds among the graphs found. */
public enum Observation {
  NEVER,
  SOMETIMES,
  ALWAYS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
