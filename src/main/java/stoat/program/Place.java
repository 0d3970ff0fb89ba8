package stoat.program;

/** A register or a location whose last value is observed. Its name identifies it. */
public sealed interface Place {
  /** The key in a final state: {@code A:r1}, {@code 0:x5} or {@code x}. */
  String name();

  /** Applied to the last value before it is shown or compared. */
  Width width();

  /** A register of the thread with the given index. */
  record Register(String name, int thread, String register, Width width) implements Place {}

  /** A location, which gets a Load {@code final.x}. */
  record Location(String name, Width width) implements Place {}
}
