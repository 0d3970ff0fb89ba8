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

  public Findings(Cursor file) {
    this.file = file;
  }

  /** Notes a location, which starts at 0 unless the initial state says otherwise. */
  public Value.Address locate(int offset, String location) {
    memory.putIfAbsent(location, new Value.Int(0));
    if (memory.size() > Limits.LOCATIONS) {
      throw file.error(offset, "more than " + Limits.LOCATIONS + " locations, which is the limit");
    }
    return new Value.Address(location);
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
