package stoat.litmus;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Place;
import stoat.program.ThreadCode;
import stoat.program.Width;

/** The places of one test that a question can name, each with the width that its values have. */
public final class TypedPlaces {
  private final Cursor file;
  private final Findings findings;
  private final InitialState initial;
  private final List<ThreadCode> threads;
  private final List<ThreadBuilder> builders;

  private final Map<String, Place> places = new HashMap<>();
  private final Map<String, Integer> ranks = new HashMap<>();

  final Widths widths;

  TypedPlaces(
      Cursor file,
      Findings findings,
      InitialState initial,
      List<ThreadCode> threads,
      List<ThreadBuilder> builders) {
    this.file = file;
    this.findings = findings;
    this.initial = initial;
    this.threads = threads;
    this.builders = builders;
    for (InitialState.Entry entry : initial.values.values()) {
      Target target = entry.target();
      if (target.register() == null) {
        findings.memory.put(target.name(), entry.value());
      } else if (target.thread() >= threads.size()) {
        findings.warn(target.offset(), "there is no thread P" + target.thread());
      }
    }
    widths = new Widths(threads, findings.memory);
    for (InitialState.Entry entry : initial.values.values()) {
      if (entry.target().register() == null && entry.value() instanceof Value.Int number) {
        findings.memory.put(entry.target().name(), asStored(entry.target(), number.value()));
      }
    }
  }

  /** A first value as a Store of the location's size would have left it. */
  private Value asStored(Target location, long number) {
    int bytes = widths.bytes(location.name());
    if (bytes != 0 && !Exprs.fits(number, bytes)) {
      throw file.error(
          location.offset(),
          "the first value of "
              + Cursor.quote(location.name())
              + " does not fit its accesses of "
              + Byte.SIZE * bytes
              + " bits; different sizes on one location are not supported");
    }
    return new Value.Int(Exprs.sized(bytes, true).apply(number));
  }

  /** Why the test has no such place; null if it has. */
  @Nullable String absence(Target target) {
    Register register = target.register();
    if (register == null) {
      return absence(target.name());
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
    Place place = register == null ? location(target) : register(target, register, in);
    Place known = places.putIfAbsent(target.name(), place);
    if (known != null && known.width() != place.width()) {
      throw in.error(
          target.offset(),
          target.name() + " is named both whole and by its low part; use one of the two");
    }
    return known == null ? place : known;
  }

  private Place location(Target target) {
    Width declared = initial.types.get(target.name());
    int bytes = widths.bytes(target.name());
    Width width;
    if (declared == null) {
      // A location that only a loaded pointer reaches has the size that the test uses throughout.
      boolean fits =
          !(findings.memory.get(target.name()) instanceof Value.Int first)
              || Exprs.fits(first.value(), widths.commonBytes());
      bytes = bytes == 0 && fits ? widths.commonBytes() : bytes;
      width = Exprs.sized(bytes, bytes >= Integer.BYTES);
    } else {
      boolean narrower = bytes != 0 && bytes < declared.bytes();
      width =
          narrower ? Exprs.sized(bytes, bytes >= Integer.BYTES && declared != Width.U64) : declared;
    }
    return new Place.Location(target.name(), width);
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
    if (builders.get(thread).displaced.contains(register.name())) {
      throw in.error(
          target.offset(),
          target.name() + " ends as an address plus an offset, which is not supported");
    }
    Width width = initial.types.get(target.name());
    if (width == null) {
      width = widths.isWide(thread, register.name()) ? Width.FULL : Width.S32;
    }
    int named = register.width().bytes();
    return new Place.Register(
        target.name(),
        thread,
        register.name(),
        named < width.bytes() ? Exprs.sized(named, named == Integer.BYTES) : width);
  }

  /** A value as the place would show it. A number that is too big for the place stays as it is. */
  public static Value asShown(Place place, Value value) {
    return value instanceof Value.Int number && Exprs.fits(number.value(), place.width().bytes())
        ? new Value.Int(place.width().apply(number.value()))
        : value;
  }

  /** Each place once, in the order of herd7's states: registers by thread, then locations. */
  List<Place> sorted(Collection<Place> shown) {
    Map<String, Place> sorted = new TreeMap<>();
    for (Place place : shown) {
      String key = "~" + place.name();
      if (place instanceof Place.Register) {
        long thread = Long.parseLong(place.name().substring(0, place.name().indexOf(':')));
        // Numbers of equal length sort as text does.
        key = (1L << 50) + (thread << 8) + ranks.getOrDefault(place.name(), 0) + place.name();
      }
      sorted.put(key, place);
    }
    return List.copyOf(sorted.values());
  }
}
