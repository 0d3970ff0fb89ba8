package stoat.litmus;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.program.Width;

/** The section in braces: first values, and the types that places are declared with. */
final class InitialState {
  /** A first value. */
  record Entry(Target target, Value value) {}

  /** Every location and all registers of every thread come to less. */
  private static final int ENTRIES = 50_000;

  private final Cursor in;
  private final InstructionSet set;
  private final Findings findings;
  private final Map<Integer, Map<String, Value>> ofThreads = new HashMap<>();

  /** By the target's name, in written order. */
  final Map<String, Entry> values = new LinkedHashMap<>();

  /** By the target's name. */
  final Map<String, Width> types = new HashMap<>();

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
    Width type = readType();
    Target target = Target.read(in, set);
    if (values.size() == ENTRIES || types.size() == ENTRIES) {
      throw in.error(
          target.offset(),
          "more than " + ENTRIES + " places in the initial state, which is the limit");
    }
    if (type != null) {
      types.put(target.name(), type);
    }
    Register register = target.register();
    if (register == null) {
      findings.locate(target.offset(), target.name());
    }
    if (!in.accept("=")) {
      return;
    }
    int start = in.mark();
    Value value = Target.readValue(in);
    if (value instanceof Value.Address address) {
      findings.locate(start, address.location());
    } else if (register != null && value instanceof Value.Int number) {
      value = new Value.Int(register.width().apply(number.value()));
    }
    Entry earlier = values.put(target.name(), new Entry(target, value));
    if (earlier != null && earlier.value().compareTo(value) != 0) {
      throw in.error(
          target.offset(),
          Cursor.quote(target.name())
              + " is set twice, to "
              + earlier.value()
              + " and to "
              + value);
    }
    if (register != null) {
      if (register.zero() && value.compareTo(new Value.Int(0)) != 0) {
        throw in.error(start, register.name() + " is always 0");
      }
      ofThreads.putIfAbsent(target.thread(), new LinkedHashMap<>());
      Objects.requireNonNull(ofThreads.get(target.thread())).put(register.name(), value);
    }
  }

  /** Reads a C type if one stands before the place. */
  private @Nullable Width readType() {
    int start = in.mark();
    String type = "";
    while (in.atName() && type.length() < 40) {
      int before = in.mark();
      String word = in.lowerWord();
      boolean isType = Cursor.isNamePart(in.peek()) || "*%".indexOf(in.peek()) >= 0;
      if (!isType && !(in.peek() == '[' && width(word) != null)) {
        in.reset(before);
        break;
      }
      type = type.isEmpty() ? word : type + " " + word;
    }
    boolean pointer = false;
    while (in.accept("*")) {
      pointer = true;
    }
    if (pointer || type.isEmpty()) {
      return pointer ? Width.FULL : null;
    }
    Width width = width(type);
    if (width == null) {
      throw in.error(
          start, "the type " + Cursor.quote(type) + " is not supported, or a ';' is missing");
    }
    return width;
  }

  private static @Nullable Width width(String type) {
    return switch (type) {
      case "int8_t", "char" -> Width.S8;
      case "uint8_t", "unsigned char" -> Width.U8;
      case "int16_t", "short" -> Width.S16;
      case "uint16_t", "unsigned short" -> Width.U16;
      case "int32_t", "int", "atomic_t" -> Width.S32;
      case "uint32_t", "unsigned", "unsigned int" -> Width.U32;
      case "int64_t", "long", "long long", "intptr_t" -> Width.FULL;
      case "uint64_t", "unsigned long", "uintptr_t" -> Width.U64;
      default -> null;
    };
  }

  /** The first values of a thread's registers, of which {@code named} are in its instructions. */
  Map<String, Value> registers(int thread, Set<String> named) {
    Map<String, Value> registers = new LinkedHashMap<>(ofThreads.getOrDefault(thread, Map.of()));
    for (String name : new TreeSet<>(named)) {
      Entry shared = name.startsWith("%") ? values.get(name) : null;
      if (shared != null) {
        registers.putIfAbsent(name, shared.value());
      }
    }
    return registers;
  }
}
