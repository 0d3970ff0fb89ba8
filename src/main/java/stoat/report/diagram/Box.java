package stoat.report.diagram;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.execution.Node;
import stoat.program.Instruction;

/**
 * A node and what is written on it, as in the paper: {@code S5 x,5} and {@code L3 y = 2}. The nodes
 * of one atomic instruction share a box: {@code RMW x: 0 → 1}.
 *
 * @param node the member whose id the box goes by
 * @param prefix a name that does not tell the node's kind; may be empty
 * @param head the kind, or a label that starts with the kind's letter
 * @param detail a second line: the instruction as written, the node's tags, or a long name; may be
 *     empty
 * @param passing whether it shows only while stepping through the execution
 */
public record Box(
    Node node,
    List<Node> members,
    String prefix,
    String head,
    String operands,
    String detail,
    boolean passing) {
  static final String UPDATE = "RMW";
  private static final int LONGEST = 40;
  private static final int LONGEST_LINE = 30;
  private static final int LONGEST_PREFIX = 11;

  static Box of(Node node, Figures.Settings settings, boolean passing) {
    String prefix = Text.clipped(node.name(), LONGEST);
    String head = node.kind() == Kind.COMMIT && node.aborted() ? "Abort" : node.kind().toString();
    String operands = node.kind() == Kind.OP && node.value() != null ? "= " + value(node) : "";
    if (node.kind().isAccess()) {
      operands = location(node) + (node.kind() == Kind.LOAD ? " = " : ",") + value(node);
      head = head.substring(0, 1);
      if (node.thread() < 0 || (prefix.startsWith(head) && !prefix.contains("."))) {
        head = node.thread() >= 0 ? prefix : node.thread() == Node.INIT ? "init" : "final";
        prefix = "";
      }
    }
    String detail = node.thread() < 0 ? "" : Text.clipped(detail(node, settings), LONGEST);
    // The name of a node in a procedure would double the width of its column.
    return detail.isEmpty() && prefix.length() > LONGEST_PREFIX
        ? new Box(node, List.of(node), "", head, operands, prefix, passing)
        : new Box(node, List.of(node), prefix, head, operands, detail, passing);
  }

  /** The box of an atomic instruction; one that stores nothing reads as a Load. */
  static Box of(Node load, List<Node> members) {
    List<Node> accesses = members.stream().filter(member -> member.kind().isAccess()).toList();
    Node last = accesses.get(accesses.size() - 1);
    boolean stores = last.kind() == Kind.STORE;
    return new Box(
        load,
        members,
        Text.clipped(range(members.get(0).name(), last.name()), LONGEST),
        stores ? UPDATE : "L",
        location(load) + (stores ? ": " + value(load) + " → " + value(last) : " = " + value(load)),
        Text.clipped(load.text(), LONGEST),
        false);
  }

  /** {@code A.1–3}, so that a reader finds each node that a sentence names. */
  private static String range(String first, String last) {
    String thread = first.substring(0, first.lastIndexOf('.') + 1);
    boolean alike = !thread.isEmpty() && last.startsWith(thread);
    return alike ? first + "–" + last.substring(thread.length()) : first;
  }

  private static String location(Node node) {
    return Text.clipped(String.valueOf(node.location()), LONGEST);
  }

  private static String value(Node node) {
    return node.value() == null ? "?" : Text.clipped(node.value().toString(), LONGEST);
  }

  private static String detail(Node node, Figures.Settings settings) {
    Set<String> tags = new TreeSet<>(node.tags());
    // A reader may add tags of its own to every Load; only written ones tell nodes apart.
    tags.removeIf(
        tag ->
            node.kind() != Kind.TRANS
                && !node.text().toLowerCase(Locale.ROOT).contains(tag.toLowerCase(Locale.ROOT)));
    if (!settings.marksMatter()) {
      tags.removeAll(List.of(Instruction.Atomic.ACQUIRING, Instruction.Atomic.RELEASING));
    }
    return switch (node.kind()) {
      case OP, BRANCH -> node.text();
      case LOAD, STORE, FENCE -> settings.assembly() ? node.text() : String.join(" ", tags);
      case TRANS -> settings.assembly() ? "" : String.join(" ", tags);
      case COMMIT -> "";
    };
  }

  /** The box with its place in an order for a name, and the source line that it stands for. */
  Box numbered(List<List<Node>> order) {
    int[] places =
        IntStream.range(0, order.size())
            .filter(place -> order.get(place).stream().anyMatch(members::contains))
            .toArray();
    Position position = node.position();
    if (places.length == 0 || position == null) {
      return this;
    }
    int last = places[places.length - 1];
    // Other steps may come between the Load and the Store of a pair.
    String to = last == places[0] + 1 ? "–" : ", ";
    String number = (places[0] + 1) + (last > places[0] ? to + (last + 1) : "") + ".";
    String line = Text.clipped("line " + position.line() + ": " + node.text(), LONGEST_LINE);
    return new Box(node, members, number, head, operands, line, passing);
  }

  public int id() {
    return node.id();
  }

  /** Whether it stands inside a transaction's box, and is not itself the whole transaction. */
  boolean enclosed() {
    return node.transaction() >= 0 && (members.size() == 1 || members.get(0).kind() != Kind.TRANS);
  }

  /** The first line as plain text. */
  public String label() {
    return (prefix + " " + head + " " + operands).strip();
  }

  /** The threads' Loads and Stores stand out from the other nodes. */
  public boolean prominent() {
    return node.thread() >= 0 && node.kind().isAccess();
  }

  public String border(boolean shaded) {
    return prominent() || shaded ? Palette.INK : Palette.FAINT;
  }

  public double width() {
    double first =
        (prefix.isEmpty() ? 0 : Typeface.NAME.roomFor(prefix) + 5)
            + (prominent() ? Typeface.ACCESS : Typeface.NODE).roomFor(head)
            + (operands.isEmpty() ? 0 : Typeface.NODE.roomFor(" " + operands));
    return 2 * Math.ceil(Math.max(first, Typeface.DETAIL.roomFor(detail)) / 2) + 14;
  }

  public double height() {
    return detail.isEmpty() ? 26 : 40;
  }
}
