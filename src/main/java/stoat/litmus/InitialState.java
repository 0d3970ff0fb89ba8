package stoat.litmus;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.lower.Code;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;

/** The section in braces: first values, and the types that places are declared with. */
final class InitialState {
  /** A first value. */
  record Entry(Target target, Value value, int valueOffset) {}

  /** Every location and all registers of every thread come to less. */
  private static final int ENTRIES = 50_000;

  private final Cursor in;
  private final InstructionSet set;
  private final Findings findings;
  private final Map<Integer, Map<String, Value>> ofThreads = new HashMap<>();

  /** By the target's name, in written order. */
  final Map<String, Entry> values = new LinkedHashMap<>();

  /** By the target's name. */
  final Map<String, CType> types = new HashMap<>();

  /** By array, the number of its elements. */
  final Map<String, Integer> lengths = new HashMap<>();

  InitialState(Cursor in, InstructionSet set, Findings findings) {
    this.in = in;
    this.set = set;
    this.findings = findings;
    in.expect("{");
    while (!in.accept("}")) {
      if (!in.accept(";")) {
        readEntry();
        if (in.peek() != ';' && in.peek() != '}') {
          throw in.expected("';' or '}'");
        }
      }
    }
    in.accept(";");
  }

  private void readEntry() {
    CType type = CType.readBefore(in);
    Target target = Target.read(in, set);
    if (values.size() == ENTRIES || types.size() == ENTRIES) {
      throw in.error(
          target.offset(),
          "more than " + ENTRIES + " places in the initial state, which is the limit");
    }
    declare(target, type);
    if (target.register() == null) {
      findings.locate(target.offset(), target.base());
    }
    if (!in.accept("=")) {
      return;
    }
    int start = in.mark();
    Value value = checked(target, Target.readValue(in), start);
    Entry earlier = values.put(target.base(), new Entry(target, value, start));
    if (earlier != null && earlier.value().compareTo(value) != 0) {
      throw in.error(
          target.offset(),
          Cursor.quote(target.base())
              + " is set twice, to "
              + earlier.value()
              + " and to "
              + value);
    }
  }

  private void declare(Target target, @Nullable CType type) {
    boolean isArray = target.index() != Target.WHOLE;
    if (isArray && (type == null || target.index() == 0)) {
      throw in.error(
          target.offset(),
          "an array needs a type and a length, and gets all its values at once: int "
              + target.base()
              + "[2]={1,2}");
    }
    if (type == null) {
      return;
    }
    CType earlier = types.put(target.base(), type);
    int length = lengths.getOrDefault(target.base(), Target.WHOLE);
    if (earlier != null && (earlier.width() != type.width() || length != target.index())) {
      throw in.error(target.offset(), Cursor.quote(target.base()) + " is declared with two types");
    }
    if (isArray) {
      if (values.containsKey(target.base())) {
        throw in.error(
            target.offset(), Cursor.quote(target.base()) + " already has a single value");
      }
      lengths.put(target.base(), target.index());
    }
  }

  private Value checked(Target target, Value value, int start) {
    List<Value> elements = value instanceof Value.Array array ? array.elements() : List.of(value);
    Integer length = lengths.get(target.base());
    if (length == null
        ? value instanceof Value.Array
        : !(value instanceof Value.Array) || elements.size() != length) {
      throw in.error(
          start,
          length == null
              ? Cursor.quote(target.base()) + " is no array, so it takes one value"
              : "expected " + length + " values in braces, one for each element");
    }
    for (Value element : elements) {
      if (element instanceof Value.Address address
          && !Target.isLabel(address)
          && !address.location().endsWith(Target.ELEMENT)) {
        findings.locate(start, address.location());
      }
    }
    Register register = target.register();
    if (register != null && register.zero() && value.compareTo(new Value.Int(0)) != 0) {
      throw in.error(start, register.name() + " is always 0");
    }
    return register != null && value instanceof Value.Int number
        ? new Value.Int(register.width().apply(number.value()))
        : value;
  }

  /** Gives each label its address, now that the threads are known. */
  void resolve(Code code) {
    for (Map.Entry<String, Entry> each : values.entrySet()) {
      Entry entry = each.getValue();
      Value value = resolve(entry.value(), code, in, entry.valueOffset());
      each.setValue(new Entry(entry.target(), value, entry.valueOffset()));
      Register register = entry.target().register();
      if (register != null) {
        ofThreads.putIfAbsent(entry.target().thread(), new LinkedHashMap<>());
        Objects.requireNonNull(ofThreads.get(entry.target().thread())).put(register.name(), value);
      }
    }
  }

  /** A value that {@code in} has at {@code offset}, with each label and element as its address. */
  Value resolve(Value value, Code code, Cursor in, int offset) {
    if (value instanceof Value.Array array) {
      return new Value.Array(
          array.elements().stream().map(element -> resolve(element, code, in, offset)).toList());
    } else if (value instanceof Value.Address element
        && element.location().endsWith(Target.ELEMENT)) {
      String array = element.location().replace(Target.ELEMENT, "");
      CType type = types.get(array);
      if (type == null || !lengths.containsKey(array)) {
        throw in.error(offset, Cursor.quote(array) + " is no array");
      }
      return new Value.Address(
          array, element.offset() * (type.isPointer() ? set.pointerBytes() : type.width().bytes()));
    } else if (!Target.isLabel(value)) {
      return value;
    }
    String name = ((Value.Address) value).location();
    int thread = Integer.parseInt(name.substring(1, name.indexOf(':')));
    String label = name.substring(name.indexOf(':') + 1);
    Integer spot = code.spot(thread, label);
    if (spot == null) {
      throw in.error(offset, "P" + thread + " has no label " + Cursor.quote(label));
    }
    return new Value.Int(code.take(thread, spot));
  }

  /** The first values of a thread's registers, of which {@code named} are in its instructions. */
  Map<String, Value> registers(int thread, Set<String> named) {
    Map<String, Value> registers = new LinkedHashMap<>(ofThreads.getOrDefault(thread, Map.of()));
    for (String name : symbolic(named)) {
      Entry shared = values.get(name);
      if (shared != null) {
        registers.putIfAbsent(name, shared.value());
      }
    }
    return registers;
  }

  /** The symbolic ones among some registers, in order. */
  static Set<String> symbolic(Set<String> registers) {
    Set<String> symbolic = new TreeSet<>();
    for (String name : registers) {
      if (name.startsWith("%")) {
        symbolic.add(name);
      }
    }
    return symbolic;
  }
}
