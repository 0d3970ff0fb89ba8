package stoat.trace.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stoat.base.Kind;
import stoat.trace.events.EventForm;
import stoat.trace.events.EventForms;
import stoat.trace.events.IntList;
import stoat.trace.read.LineParser.Operation;

/** Finds the form of each node of a file, and reports each tag where it first appears. */
final class Tagging {
  private static final int KINDS = Kind.values().length;

  final EventForms forms = new EventForms();
  private final TraceReader.Listener listener;

  /** By kind, and then again by kind for braces. */
  private final int[] untagged = IntList.filled(2 * KINDS, -1);

  private final List<Map<String, Integer>> tagged = new ArrayList<>();
  private final BitSet atomic = new BitSet();

  Tagging(TraceReader.Listener listener) {
    this.listener = listener;
    for (int i = 0; i < 2 * KINDS; i++) {
      tagged.add(new HashMap<>());
    }
  }

  int form(Operation operation, Kind kind, String tags, int line) {
    boolean braced = operation == Operation.BRACES;
    int index = kind.ordinal() + (braced ? KINDS : 0);
    if (tags.isEmpty() && untagged[index] >= 0) {
      return untagged[index];
    }
    Integer form = tagged.get(index).get(tags);
    if (form == null) {
      form = first(braced, kind, tags, line);
      tagged.get(index).put(tags, form);
      untagged[index] = tags.isEmpty() ? form : untagged[index];
    }
    return form;
  }

  boolean isAtomic(int form) {
    return atomic.get(form);
  }

  private int first(boolean braced, Kind kind, String text, int line) {
    if (!text.isEmpty() && forms.size() >= TraceLimits.FORMS) {
      throw new Damage(
          line, 0, "a file may have at most " + TraceLimits.FORMS + " combinations of tags");
    }
    Set<String> tags = new TreeSet<>(List.of(text.split("\\.", -1)));
    tags.remove("");
    for (String tag : tags) {
      listener.tag(tag, braced ? List.of(Kind.LOAD, Kind.STORE) : List.of(kind), line);
    }
    if (braced && kind == Kind.STORE) {
      tags.add(EventForm.ATOMIC);
    }
    int form = forms.number(kind, tags);
    atomic.set(form, tags.contains(EventForm.ATOMIC));
    return form;
  }
}
