package stoat.trace.events;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stoat.base.Kind;

/** Numbers the forms that the traces of one file use. */
public final class EventForms {
  private final List<EventForm> forms = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  private final int plainLoad = number(Kind.LOAD, Set.of());

  /** The form of a Load that is written without tags. */
  public int plainLoad() {
    return plainLoad;
  }

  /** The number of a form, which is new if the form is. */
  public int number(Kind kind, Set<String> written) {
    Set<String> tags = new TreeSet<>(written);
    if (kind == Kind.LOAD) {
      tags.add(EventForm.RETURNS);
    }
    Integer known = numbers.putIfAbsent(kind.toString().concat(tags.toString()), forms.size());
    if (known != null) {
      return known;
    }
    forms.add(new EventForm(kind, Collections.unmodifiableSet(tags)));
    return forms.size() - 1;
  }

  public EventForm get(int number) {
    return forms.get(number);
  }

  public int size() {
    return forms.size();
  }
}
