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
import stoat.program.Extent;
import stoat.program.Limits;
import stoat.program.MemoryMap;
import stoat.program.TagUse;
import stoat.program.written.Formula;

/** The locations, labels and tags of a file so far. */
final class Declarations {
  private final Scanner in;

  /** Where each location is first named. */
  private final Map<String, Position> locations = new LinkedHashMap<>();

  private final Set<String> used = new HashSet<>();
  private final Map<String, Token> initialised = new LinkedHashMap<>();
  private final Map<String, List<Formula>> firstValues = new HashMap<>();
  private final Map<String, Formula> lengths = new HashMap<>();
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
      List<Value> values = new ArrayList<>();
      for (Formula first : firstValues.getOrDefault(location.getKey(), List.of())) {
        values.add(constants.valueOrAddress(first, location.getValue()));
      }
      if (lengths.containsKey(location.getKey())) {
        memory.put(location.getKey(), new Value.Array(List.copyOf(values)));
      } else {
        memory.put(location.getKey(), values.isEmpty() ? new Value.Int(0) : values.get(0));
      }
    }
    return Collections.unmodifiableMap(memory);
  }

  /** The lengths of the arrays. */
  MemoryMap extents(Definitions constants) {
    Map<String, Extent> extents = new HashMap<>();
    for (Token name : initialised.values()) {
      Formula written = lengths.get(name.text());
      if (written == null) {
        continue;
      }
      long length = constants.value(written, name.position());
      int given = firstValues.getOrDefault(name.text(), List.of()).size();
      if (length < 1 || length > Limits.ELEMENTS) {
        throw in.error(
            name,
            "an array has from 1 element to the limit of " + Limits.ELEMENTS + ", not " + length);
      } else if (given > length) {
        throw in.error(
            name, name.text() + " has " + length + " elements, but " + given + " values are given");
      }
      extents.put(name.text(), Extent.array(Long.BYTES, (int) length));
    }
    return MemoryMap.of(Map.copyOf(extents));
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

  /** Reads {@code x = value}, {@code a[4]} or <code>a[4] = {1, 2}</code>. */
  void initialise(ExpressionReader expressions) {
    Token name = in.name("a location");
    if (in.peek().is(":")) {
      throw in.error(name, "init sets locations only; assign a register in its thread");
    }
    once(initialised, name, "the first value of " + name.text());
    declare(name);
    if (!inRuntime && in.accept("[")) {
      initialiseArray(name, expressions);
      return;
    }
    in.expect("=", "after the location");
    if (in.atStatementEnd()) {
      throw in.expected("an integer or an address such as &x");
    }
    if (in.peek().is("{")) {
      throw in.error(in.peek(), "an array needs its length, as in " + name.text() + "[2] = {1, 2}");
    }
    firstValues.put(name.text(), List.of(expressions.expression()));
  }

  private void initialiseArray(Token name, ExpressionReader expressions) {
    if (ExpressionReader.TYPES.containsKey(name.keyword())) {
      throw in.error(
          name, name.text() + " cannot name an array: before '[' it is the type of an access");
    }
    lengths.put(name.text(), expressions.expression());
    in.expect("]", "after the array's length");
    if (!in.accept("=")) {
      return;
    }
    in.expect("{", "and the first values of the array's elements");
    List<Formula> values = new ArrayList<>();
    in.skipLineEnds();
    while (!in.peek().is("}") && (values.isEmpty() || in.acceptComma()) && !in.peek().is("}")) {
      values.add(expressions.expression());
      in.skipLineEnds();
    }
    if (!in.accept("}")) {
      throw in.expected("',' or '}'");
    }
    firstValues.put(name.text(), values);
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
