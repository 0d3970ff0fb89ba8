package stoat.program;

/** A register or a location whose last value is observed. Its name identifies it. */
public sealed interface Place {
  /** The key in a final state: {@code A:r1}, {@code 0:x5} or {@code x}. */
  String name();

  /** Applied to the last value before it is shown or compared. */
  Width width();

  /** A register of the thread with the given index. */
  record Register(String name, int thread, String register, Width width) implements Place {}

  /** A scalar or an element, which gets a Load {@code final.x} or {@code final.t[1]}. */
  record Location(String name, Width width, String location, int offset) implements Place {
    public Location(String name, Width width) {
      this(name, width, name, 0);
    }
  }

  /** A whole array, whose elements have the width. Its value is a {@code Value.Array}. */
  record Array(String name, Width width, int length) implements Place {
    public Location element(int index) {
      return new Location(name + "[" + index + "]", width, name, index * width.bytes());
    }
  }
}
