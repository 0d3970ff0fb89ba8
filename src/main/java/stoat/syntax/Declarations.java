package stoat.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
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
import stoat.program.written.Formula;

/** The locations, labels and tags of a file so far. */
final class Declarations {
  private final Scanner in;

  /** Where each location is first named. */
  private final Map<String, Position> locations = new LinkedHashMap<>();

  private final Set<String> used = new HashSet<>();
  private final Map<String, Token> initialised = new LinkedHashMap<>();
  private final Map<String, Formula> firstValues = new HashMap<>();
  private final Map<String, Token> labels = new HashMap<>();
  private final List<TagUse> tags = new ArrayList<>();

  private final boolean inRuntime;

  Declarations(Scanner in) {
    this(in, false);
  }

  Declarations(Scanner in, boolean inRuntime) {
    this.in = in;
    this.inRuntime = inRuntime;
  }

  /** Whether the code is a runtime's steps, whose names take indexes and which may fail. */
  boolean inRuntime() {
    return inRuntime;
  }

  /** Every location with its first value. */
  Map<String, Value> memory(Definitions constants) {
    Map<String, Value> memory = new LinkedHashMap<>();
    for (Map.Entry<String, Position> location : locations.entrySet()) {
      constants.forbid(location.getKey(), location.getValue(), "a location");
      Formula first = firstValues.getOrDefault(location.getKey(), new Formula.Literal(0));
      memory.put(
          location.getKey(),
          first instanceof Formula.AddressOf address
              ? new Value.Address(address.location())
              : new Value.Int(constants.value(first, location.getValue())));
    }
    return Collections.unmodifiableMap(memory);
  }

  Set<String> locations() {
    return Collections.unmodifiableSet(locations.keySet());
  }

  Set<String> used() {
    return Collections.unmodifiableSet(used);
  }

  Collection<Token> initialised() {
    return Collections.unmodifiableCollection(initialised.values());
  }

  List<TagUse> tags() {
    return List.copyOf(tags);
  }

  /** Notes a location that is accessed or whose address is taken. */
  void use(Token name) {
    declare(name);
    used.add(name.text());
  }

  /** Reads {@code x = value}. */
  void initialise(ExpressionReader expressions) {
    Token name = in.name("a location");
    if (in.peek().is(":")) {
      throw in.error(name, "init sets locations only; assign a register in its thread");
    }
    once(initialised, name, "the first value of " + name.text());
    declare(name);
    in.expect("=", "after the location");
    if (in.atStatementEnd()) {
      throw in.expected("an integer or an address such as &x");
    }
    firstValues.put(name.text(), expressions.expression());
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
    locations.putIfAbsent(location.text(), location.position());
    if (locations.size() > Limits.LOCATIONS) {
      throw in.tooMany(location, Limits.LOCATIONS, "locations");
    }
  }
}
