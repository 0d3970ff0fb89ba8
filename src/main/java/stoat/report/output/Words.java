package stoat.report.output;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import stoat.base.Value;

/** Numbers and lists in plain English, the same in every locale. */
public final class Words {
  private Words() {}

  /** {@code 1,048,575}. */
  public static String number(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** {@code 1 graph}, {@code 2 graphs}. */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** {@code a, b or c}. */
  public static String either(List<String> choices) {
    int last = choices.size() - 1;
    return last < 1
        ? String.join("", choices)
        : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
  }

  /** {@code A:r1=0 x=1}. */
  public static String state(Map<String, Value> values) {
    StringJoiner text = new StringJoiner(" ");
    for (Map.Entry<String, Value> entry : values.entrySet()) {
      text.add(entry.getKey() + "=" + entry.getValue());
    }
    return text.toString();
  }
}
