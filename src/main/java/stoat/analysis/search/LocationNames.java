package stoat.analysis.search;

/** What generated programs call their locations. */
public final class LocationNames {
  private static final String LETTERS = "xyzwvuts";

  private LocationNames() {}

  /** The name of a location, numbered from 0. None is the name of a register. */
  public static String of(int location) {
    return location < LETTERS.length()
        ? LETTERS.substring(location, location + 1)
        : "loc" + location;
  }
}
