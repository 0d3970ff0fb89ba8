package stoat.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Limits;
import stoat.program.Spelling;
import stoat.program.TagUse;

/** The locations, labels and tags of a file so far, and the doubts about its names. */
final class Declarations {
  private final Scanner in;
  private final Map<String, Value> memory = new LinkedHashMap<>();
  private final Map<String, Token> initialised = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Map<String, Token> labels = new HashMap<>();
  private final List<TagUse> tags = new ArrayList<>();
  private final List<Registers> threads = new ArrayList<>();

  /**
   * Where a thread first names each register.
   *
   * @param computed those assigned anything but the location of the same name
   */
  record Registers(
      String thread, Map<String, Token> read, Set<String> assigned, Map<String, Token> computed) {}

  Declarations(Scanner in) {
    this.in = in;
  }

  Map<String, Value> memory() {
    return Collections.unmodifiableMap(memory);
  }

  List<TagUse> tags() {
    return List.copyOf(tags);
  }

  Registers openThread(String name) {
    Registers registers =
        new Registers(name, new LinkedHashMap<>(), new HashSet<>(), new LinkedHashMap<>());
    threads.add(registers);
    return registers;
  }

  /** Reads the name of a location that is accessed or whose address is taken. */
  Value address(String what) {
    Token name = in.name(what);
    declare(name);
    used.add(name.text());
    return new Value.Address(name.text());
  }

  /** Reads {@code x = value}. */
  void initialise() {
    Token name = in.name("a location");
    if (in.peek().is(":")) {
      throw in.error(name, "init sets locations only; assign a register in its thread");
    }
    once(initialised, name, "the first value of " + name.text());
    declare(name);
    in.expect("=", "after the location");
    Value value = in.accept("&") ? address("a location after '&'") : Literals.integer(in);
    memory.put(name.text(), value);
  }

  void label(Token label) {
    if (label.text().equals("init") || label.text().equals("final")) {
      throw in.error(label, label.text() + " cannot be a label: it names nodes that stoat adds");
    }
    once(labels, label, "label " + label.text());
  }

  void tag(Token tag, Kind kind) {
    tags.add(new TagUse(tag.position(), kind, tag.keyword()));
  }

  /** Refuses a second definition of {@code name}. */
  void once(Map<String, Token> defined, Token name, String what) {
    Token first = defined.putIfAbsent(name.text(), name);
    if (first != null) {
      throw in.error(name, what + " is already given on line " + first.position().line());
    }
  }

  private void declare(Token location) {
    memory.putIfAbsent(location.text(), new Value.Int(0));
    if (memory.size() > Limits.LOCATIONS) {
      throw in.tooMany(location, Limits.LOCATIONS, "locations");
    }
  }

  /** What is legal but more likely a slip, which would change the verdict unnoticed. */
  List<String> warnings(String file) {
    Warnings warnings = new Warnings(file);
    for (Token name : initialised.values()) {
      if (!used.contains(name.text()) && warnings.hasRoom()) {
        warnings.add(
            name, "no thread uses location " + name.text() + Spelling.hint(name.text(), used));
      }
    }
    for (Registers registers : threads) {
      for (Token name : registers.read().values()) {
        if (!registers.assigned().contains(name.text()) && warnings.hasRoom()) {
          warnings.add(name, neverAssigned(name.text(), registers));
        }
      }
      for (Token name : registers.computed().values()) {
        if (memory.containsKey(name.text()) && warnings.hasRoom()) {
          warnings.add(name, twoMeanings(name.text()));
        }
      }
    }
    return List.copyOf(warnings.lines);
  }

  private String neverAssigned(String name, Registers registers) {
    String advice =
        memory.containsKey(name)
            ? "; the location's value is 'load " + name + "' and its address is '&" + name + "'"
            : Spelling.hint(name, registers.assigned());
    return "thread "
        + registers.thread()
        + " never assigns register "
        + name
        + ", so it is 0"
        + advice;
  }

  private static String twoMeanings(String name) {
    return "this assigns register "
        + name
        + ", not location "
        + name
        + "; 'store "
        + name
        + ", ...' writes the location and '["
        + name
        + "]' goes through the register";
  }

  /** The first few warnings: more would help nobody, and each costs a search for a near name. */
  private static final class Warnings {
    private static final int MOST = 20;
    private final String file;
    private final List<String> lines = new ArrayList<>();

    Warnings(String file) {
      this.file = file;
    }

    boolean hasRoom() {
      return lines.size() < MOST;
    }

    void add(Token at, String doubt) {
      lines.add(file + ":" + at.position().line() + ":" + at.position().column() + ": " + doubt);
    }
  }
}
