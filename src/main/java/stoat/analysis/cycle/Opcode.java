package stoat.analysis.cycle;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stoat.base.Kind;

/** All that a table sees of an instruction: its kind and its tags. */
public final class Opcode {
  private final Kind kind;
  private final Set<String> tags;
  private final String key;

  private Opcode(Kind kind, Collection<String> tags) {
    this.kind = kind;
    this.tags = Collections.unmodifiableSet(new LinkedHashSet<>(tags));
    this.key = (kind + suffix()).intern();
  }

  public static Opcode of(Kind kind, String... tags) {
    return new Opcode(kind, List.of(tags));
  }

  Kind kind() {
    return kind;
  }

  Set<String> tags() {
    return tags;
  }

  /** The same for equal opcodes, and interned, so that comparing is quick. */
  String key() {
    return key;
  }

  /** The tags as a program writes them: {@code .acquire.rcsc}. */
  String suffix() {
    return tags.isEmpty() ? "" : "." + String.join(".", tags);
  }

  Opcode as(Kind other) {
    return new Opcode(other, tags);
  }

  Opcode with(Collection<String> more) {
    List<String> all = new ArrayList<>(tags);
    all.addAll(more);
    return new Opcode(kind, all);
  }

  /** This opcode less one tag. A Fence keeps its last, because without any it is a full fence. */
  List<Opcode> weaker() {
    List<Opcode> weaker = new ArrayList<>();
    if (kind != Kind.FENCE || tags.size() > 1) {
      for (String tag : tags) {
        List<String> rest = new ArrayList<>(tags);
        rest.remove(tag);
        weaker.add(new Opcode(kind, rest));
      }
    }
    return weaker;
  }
}
