package stoat.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.program.Extent;
import stoat.program.Instruction;
import stoat.program.MemoryMap;
import stoat.program.Place;
import stoat.program.Registers;
import stoat.program.ThreadCode;
import stoat.program.Width;
import stoat.text.Spelling;

/** The registers and locations that a program has, for checking the names in its conditions. */
final class Places {
  private final Scanner in;
  private final List<ThreadCode> threads;
  private final Set<String> locations;
  private final MemoryMap extents;
  private final Map<String, Place> registers = new LinkedHashMap<>();
  private final Map<String, Place> loaded = new LinkedHashMap<>();

  Places(Scanner in, List<ThreadCode> threads, Set<String> locations, MemoryMap extents) {
    this.extents = extents;
    this.in = in;
    this.threads = threads;
    this.locations = locations;
    for (int thread = 0; thread < threads.size(); thread++) {
      for (Instruction instruction : threads.get(thread).instructions()) {
        if (instruction instanceof Instruction.Load load
            && load.register() != null
            && Registers.isOwn(load.register())) {
          Place place = add(thread, Registers.written(load.register()));
          loaded.put(place.name(), place);
        } else if (instruction instanceof Instruction.Op op && Registers.isOwn(op.register())) {
          add(thread, op.register());
        }
      }
    }
  }

  private Place add(int thread, String register) {
    String name = threads.get(thread).name() + ":" + register;
    Place place = new Place.Register(name, thread, register, Width.FULL);
    registers.put(name, place);
    return place;
  }

  /** The registers that receive a value from memory. */
  Collection<Place> loaded() {
    return loaded.values();
  }

  /**
   * Each place once: registers by thread and in the order of assignment, then locations, then
   * elements.
   */
  List<Place> inDisplayOrder(List<Place> places) {
    Map<String, Place> wanted = new HashMap<>();
    for (Place place : places) {
      wanted.put(place.name(), place);
    }
    List<String> order = new ArrayList<>(registers.keySet());
    order.addAll(locations);
    List<Place> sorted = new ArrayList<>();
    for (String name : order) {
      Place place = wanted.get(name);
      if (place != null) {
        sorted.add(place);
      }
    }
    List<Place.Location> elements = new ArrayList<>();
    for (Place place : wanted.values()) {
      if (place instanceof Place.Location element && !locations.contains(place.name())) {
        elements.add(element);
      }
    }
    if (!elements.isEmpty()) {
      elements.sort(
          Comparator.comparingInt((Place.Location element) -> order.indexOf(element.location()))
              .thenComparingInt(Place.Location::offset));
    }
    sorted.addAll(elements);
    return List.copyOf(sorted);
  }

  boolean hasLocation(String name) {
    return locations.contains(name);
  }

  /** Whether the program has neither this location nor anything that it could be a slip for. */
  boolean isStranger(String name) {
    return !hasLocation(name) && adviceOn(name).isEmpty();
  }

  Place location(Token name) {
    if (!locations.contains(name.text())) {
      throw in.error(name, "the program has no location " + name.text() + adviceOn(name.text()));
    }
    Extent extent = extents.extent(name.text());
    return extent.isArray()
        ? new Place.Array(name.text(), Width.FULL, extent.length())
        : new Place.Location(name.text(), Width.FULL);
  }

  Place element(Token name, long index) {
    if (!(location(name) instanceof Place.Array array)) {
      throw in.error(
          name, name.text() + " is no array; declare one as in init " + name.text() + "[4]");
    } else if (index < 0 || index >= array.length()) {
      throw in.error(
          name,
          name.text()
              + " has "
              + array.length()
              + " elements, so there is no "
              + name.text()
              + "["
              + index
              + "]");
    }
    return array.element((int) index);
  }

  Place register(Token thread, Token register) {
    String name = thread.text() + ":" + register.text();
    Place place = registers.get(name);
    if (place != null) {
      return place;
    }
    List<String> threadNames = threads.stream().map(ThreadCode::name).toList();
    if (!threadNames.contains(thread.text())) {
      throw in.error(
          thread,
          "the program has no thread " + thread.text() + Spelling.hint(thread.text(), threadNames));
    }
    String advice = inAnyThread(register.text());
    if (advice.isEmpty()) {
      String prefix = thread.text() + ":";
      List<String> own =
          registers.keySet().stream()
              .filter(key -> key.startsWith(prefix))
              .map(key -> key.substring(prefix.length()))
              .toList();
      advice =
          locations.contains(register.text())
              ? "; the location is written without a thread"
              : Spelling.hint(register.text(), own);
    }
    throw in.error(
        register, "thread " + thread.text() + " assigns no register " + register.text() + advice);
  }

  private String adviceOn(String location) {
    String register = inAnyThread(location);
    if (!register.isEmpty()) {
      return register;
    }
    boolean label =
        threads.stream()
            .flatMap(thread -> thread.instructions().stream())
            .anyMatch(instruction -> location.equals(instruction.origin().label()));
    return label
        ? "; that is a label, and a condition names registers and locations"
        : Spelling.hint(location, locations);
  }

  private String inAnyThread(String register) {
    for (ThreadCode thread : threads) {
      if (registers.containsKey(thread.name() + ":" + register)) {
        return "; did you mean " + thread.name() + ":" + register + "?";
      }
    }
    return "";
  }
}
