package stoat.trace.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.base.Value;
import stoat.execution.Node;
import stoat.trace.events.Events;
import stoat.trace.events.Kin;

/**
 * The nodes of a short trace. A <i>slot</i> is an event, or past the events an address's initial
 * Store.
 */
final class Cast {
  final List<String> threads = new ArrayList<>();

  /** In the order of {@link stoat.execution.Execution#nodes}. */
  final List<Node> nodes = new ArrayList<>();

  private final Kin kin;
  private final Events events;
  private final Node[] bySlot;

  /** {@code texts} has the lines by their numbers. */
  Cast(Kin kin, Map<Integer, String> texts) {
    this.kin = kin;
    events = kin.events();
    bySlot = new Node[slots(events)];
    for (int address = 0; address < events.addresses().size(); address++) {
      String name = "init." + Long.toUnsignedString(events.addresses().name(address));
      add(
          events.size() + address,
          new Node(
              nodes.size(),
              name,
              Kind.STORE,
              Node.INIT,
              location(address),
              new Value.Int(0),
              Set.of(),
              -1,
              false,
              null,
              ""));
    }
    Set<Long> names = new TreeSet<>(Long::compareUnsigned);
    List<Integer> order = new ArrayList<>();
    for (int event = 0; event < events.size(); event++) {
      order.add(event);
      if (!events.is(event, Events.FINAL)) {
        names.add(events.threads().name(events.thread(event)));
      }
    }
    List<Long> sorted = List.copyOf(names);
    sorted.forEach(name -> threads.add(Long.toUnsignedString(name)));
    int[] columns = new int[events.size()];
    for (int event = 0; event < columns.length; event++) {
      columns[event] =
          events.is(event, Events.FINAL)
              ? Node.FINAL
              : sorted.indexOf(events.threads().name(events.thread(event)));
    }
    order.sort(Comparator.comparingLong(event -> Integer.toUnsignedLong(columns[event])));
    for (int event : order) {
      add(event, describe(event, columns[event], texts.getOrDefault(events.line(event), "")));
    }
  }

  static int slots(Events events) {
    return events.size() + events.addresses().size();
  }

  /** The slot of a Load's source. */
  static int source(Events events, int load) {
    return events.source(load) >= 0 ? events.source(load) : events.size() + events.address(load);
  }

  Node node(int slot) {
    return bySlot[slot];
  }

  Node sourceOf(int load) {
    return bySlot[source(events, load)];
  }

  private Node describe(int event, int thread, String text) {
    boolean second = events.is(event, Events.BRACED) && events.isStore(event);
    int transaction = -1;
    if (events.is(event, Events.IN_TRANSACTION)) {
      transaction = nodes.size() - (event - kin.unit(event));
    }
    return new Node(
        nodes.size(),
        events.line(event) + (second ? ".store" : ""),
        events.kind(event),
        thread,
        events.isAccess(event) ? location(events.address(event)) : null,
        events.isAccess(event) ? new Value.Int(events.value(event)) : null,
        events.forms().get(events.form(event)).tags(),
        transaction,
        events.is(event, Events.ABORTED),
        thread < 0 ? null : new Position(events.line(event), 1),
        text.strip());
  }

  private String location(int address) {
    long name = events.addresses().name(address);
    // A physical address is easier to know in hexadecimal, and an index in decimal.
    return "M[" + (name >>> 20 == 0 ? Long.toString(name) : "0x" + Long.toHexString(name)) + "]";
  }

  private void add(int slot, Node node) {
    bySlot[slot] = node;
    nodes.add(node);
  }
}
