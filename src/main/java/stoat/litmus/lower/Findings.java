package stoat.litmus.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.base.Value;
import stoat.program.Limits;
import stoat.program.TagUse;

/** What the sections of one file turn up as they are read, beside the threads and the question. */
public final class Findings {
  private static final int WARNINGS = 20;

  private final Cursor file;
  private final Set<String> doubts = new HashSet<>();
  private final Set<String> tagNames = new HashSet<>();

  /** Every location, with its first value. */
  public final Map<String, Value> memory = new LinkedHashMap<>();

  public final List<String> warnings = new ArrayList<>();
  public final List<TagUse> tags = new ArrayList<>();

  final boolean returnsExit;

  /** {@code returnsExit} says whether a return ends its thread. */
  public Findings(Cursor file, boolean returnsExit) {
    this.file = file;
    this.returnsExit = returnsExit;
  }

  /** Notes a location, which starts at 0 unless the initial state says otherwise. */
  public Value.Address locate(int offset, String location) {
    checkName(file, offset, location);
    memory.putIfAbsent(location, new Value.Int(0));
    if (memory.size() > Limits.LOCATIONS) {
      throw file.error(offset, "more than " + Limits.LOCATIONS + " locations, which is the limit");
    }
    return new Value.Address(location);
  }

  /** Refuses herd7's older spellings of {@code PTE(x)}, {@code PA(x)} and {@code tag(x)}. */
  public static void checkName(Cursor in, int offset, String location) {
    boolean isPage = location.startsWith("pte_") || location.startsWith("phy_");
    if (isPage || location.endsWith(".atag") || location.endsWith(".ctag")) {
      throw in.error(
          offset,
          Cursor.quote(location)
              + " is not supported: to herd7 it is "
              + (isPage ? "a page-table entry or a physical address" : "a memory tag")
              + ", and stoat does not model "
              + (isPage ? "page tables" : "memory tags"));
    }
  }

  /** Notes a doubt, once. */
  public void warn(int offset, String doubt) {
    if (warnings.size() < WARNINGS && doubts.add(doubt)) {
      warnings.add(file.warning(offset, doubt));
    }
  }

  /** Notes a tag that only this architecture's table knows, to be reported under another. */
  void tag(Position position, Kind kind, String tag) {
    if (tagNames.add(tag)) {
      tags.add(new TagUse(position, kind, tag));
    }
  }
}
