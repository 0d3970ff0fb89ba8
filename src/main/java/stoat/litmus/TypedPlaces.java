package stoat.litmus;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.lower.Code;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Extent;
import stoat.program.MemoryMap;
import stoat.program.Place;
import stoat.program.ThreadCode;
import stoat.program.Width;

/** The places of one test that a question can name, each with the width that its values have. */
public final class TypedPlaces {

  private final Findings findings;
  private final InitialState initial;
  private final List<ThreadCode> threads;
  private final List<ThreadBuilder> builders;

  private final Map<String, Place> places = new HashMap<>();
  private final Map<String, Integer> ranks = new HashMap<>();

  private final Map<String, Extent> extents = new HashMap<>();
  private final InstructionSet set;

  final Widths widths;
  final Code code;

  TypedPlaces(
      Findings findings,
      InitialState initial,
      List<ThreadCode> threads,
      List<ThreadBuilder> builders,
      InstructionSet set,
      Code code) {
    this.set = set;
    this.code = code;

    this.findings = findings;
    this.initial = initial;
    this.threads = threads;
    this.builders = builders;
    for (InitialState.Entry entry : initial.values.values()) {
      Target target = entry.target();
      if (target.register() == null) {
        findings.memory.put(target.base(), entry.value());
      } else if (target.thread() >= threads.size()) {
        findings.warn(target.offset(), "there is no thread P" + target.thread());
      }
    }
    widths = new Widths(threads, findings.memory);
    for (Map.Entry<String, Value> location : findings.memory.entrySet()) {
      Width width = width(location.getKey());
      Integer length = initial.lengths.get(location.getKey());
      extents.put(
          location.getKey(),
          length == null ? Extent.scalar(width.bytes()) : Extent.array(width.bytes(), length));
      location.setValue(first(location.getValue(), width, length != null));
    }
    for (int thread = 0; thread < builders.size(); thread++) {
      checkSymbolic(thread);
    }
  }

  MemoryMap layout() {
    for (String location : findings.memory.keySet()) {
      extents.putIfAbsent(location, Extent.scalar(width(location).bytes()));
    }
    return new MemoryMap(Map.copyOf(extents), set.addressBytes(), Map.copyOf(code.names()));
  }

  /** A slip in the name of an x86 register makes a symbolic one, so each must earn its place. */
  private void checkSymbolic(int thread) {
    ThreadBuilder builder = builders.get(thread);
    for (String name : InitialState.symbolic(builder.registers())) {
      boolean declared =
          initial.types.containsKey(name) || threads.get(thread).registers().containsKey(name);
      if (!declared && (set.hasPercentSigns() || !builder.writes(name))) {
        findings.warn(
            builder.firstUse(name),
            Cursor.quote(name)
                + " is no register of the machine and is not in the initial state, so it is taken"
                + " for a symbolic register that starts at 0");
      }
    }
  }

  /** A first value is cut to its type. */
  private static Value first(Value value, Width width, boolean isArray) {
    if (value instanceof Value.Array array) {
      return new Value.Array(
          array.elements().stream().map(each -> first(each, width, false)).toList());
    } else if (isArray) {
      return new Value.Array(List.of());
    }
    return value instanceof Value.Int number
        ? new Value.Int(Exprs.sized(width.bytes(), true).apply(number.value()))
        : value;
  }

  /**
   * The type of a location or of its elements. Without one it is an int, unless it holds an address
   * or only 64-bit accesses reach it.
   */
  private Width width(String location) {
    CType declared = initial.types.get(location);
    if (declared != null && !declared.isPointer()) {
      return declared.width();
    }
    int sizes = widths.sizes(location);
    Value first = findings.memory.get(location);
    if (declared != null || first instanceof Value.Address) {
      boolean narrow = sizes == Integer.BYTES && set.addressBytes() <= Integer.BYTES;
      return Exprs.sized(narrow ? Integer.BYTES : set.pointerBytes(), true);
    }
    if (sizes == 0) {
      // A location that only a loaded pointer reaches has the size that the test uses throughout.
      boolean fits =
          !(first instanceof Value.Int number) || Exprs.fits(number.value(), Integer.BYTES);
      sizes = fits && widths.commonBytes() != 0 ? widths.commonBytes() : Long.BYTES;
    }
    return sizes == Long.BYTES ? Width.FULL : Width.S32;
  }

  /** A value that {@code in} has at {@code offset}, with a label or an element as its address. */
  Value resolve(Value value, Cursor in, int offset) {
    return initial.resolve(value, code, in, offset);
  }

  /** Notes a type that {@code locations} gives. As in herd7, the initial state's comes first. */
  void declare(Target target, CType type) {
    initial.types.putIfAbsent(target.base(), type);
  }

  /** Why the test has no such place; null if it has. */
  @Nullable String absence(Target target) {
    Register register = target.register();
    if (register == null) {
      return absence(target.base());
    }
    if (target.thread() >= threads.size()) {
      return "there is no thread P" + target.thread();
    }
    boolean exists =
        target.thread() < 0
            || register.zero()
            || builders.get(target.thread()).registers().contains(register.name())
            || initial.values.containsKey(target.name());
    return exists ? null : "P" + target.thread() + " does not use the register " + register.name();
  }

  /** Why the test has no such location; null if it has. */
  @Nullable String absence(String location) {
    return findings.memory.containsKey(location)
        ? null
        : "the test has no location " + Cursor.quote(location);
  }

  /** The place of a target that {@code in} has read. One that the test lacks is always 0. */
  Place of(Target target, Cursor in) {
    Register register = target.register();
    Place place = register == null ? location(target, in) : register(target, register, in);
    Place known = places.putIfAbsent(target.name(), place);
    if (known != null && known.width() != place.width()) {
      throw in.error(
          target.offset(),
          target.name() + " is named both whole and by its low part; use one of the two");
    }
    return known == null ? place : known;
  }

  private Place location(Target target, Cursor in) {
    Width width = width(target.base());
    Integer length = initial.lengths.get(target.base());
    if (target.index() == Target.WHOLE) {
      return length == null
          ? new Place.Location(target.name(), width)
          : new Place.Array(target.name(), width, length);
    }
    if (length == null || target.index() >= length) {
      throw in.error(
          target.offset(),
          Cursor.quote(target.base())
              + (length == null
                  ? " is no array"
                  : " has "
                      + length
                      + " elements, so the index "
                      + target.index()
                      + " is past its end"));
    }
    return new Place.Array(target.base(), width, length).element(target.index());
  }

  private Place register(Target target, Register register, Cursor in) {
    int thread = target.thread();
    if (thread < 0) {
      throw in.error(
          target.offset(), "expected a thread before the register, as in 0:" + register.name());
    }
    ranks.put(target.name(), register.rank());
    if (thread >= threads.size()) {
      return new Place.Register(target.name(), 0, target.name(), Width.S32);
    }
    CType declared = initial.types.get(target.name());
    Width width = widths.isWide(thread, register.name()) ? Width.FULL : Width.S32;
    width = declared == null ? width : declared.width();
    int named = register.width().bytes();
    return new Place.Register(
        target.name(),
        thread,
        register.name(),
        named < width.bytes() ? Exprs.sized(named, named == Integer.BYTES) : width);
  }

  /** A value as the place would show it. A number that is too big for the place stays as it is. */
  public static Value asShown(Place place, Value value) {
    if (value instanceof Value.Array array) {
      return new Value.Array(array.elements().stream().map(each -> asShown(place, each)).toList());
    }
    return value instanceof Value.Int number && Exprs.fits(number.value(), place.width().bytes())
        ? new Value.Int(place.width().apply(number.value()), place.width() == Width.U64)
        : value;
  }

  /** Each place once, in the order of herd7's states: registers, locations, elements. */
  List<Place> sorted(Collection<Place> shown) {
    Map<String, Place> sorted = new TreeMap<>();
    for (Place place : shown) {
      String key = "~ " + place.name();
      if (place instanceof Place.Location element && !element.name().equals(element.location())) {
        key = "~~" + element.location() + " " + ((1L << 50) + element.offset());
      } else if (place instanceof Place.Register) {
        long thread = Long.parseLong(place.name().substring(0, place.name().indexOf(':')));
        // Numbers of equal length sort as text does.
        key = (1L << 50) + (thread << 8) + ranks.getOrDefault(place.name(), 0) + place.name();
      }
      sorted.put(key, place);
    }
    return List.copyOf(sorted.values());
  }
}
