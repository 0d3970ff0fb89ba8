package stoat.program;

/** How many bytes of a value count, and how they widen to 64 bits. Addresses are never cut. */
public enum Width {
  S8(1, true),
  U8(1, false),
  S16(2, true),
  U16(2, false),
  S32(4, true),
  U32(4, false),
  FULL(8, true),
  /** As {@link #FULL}, for a place that herd prints as unsigned. */
  U64(8, false);

  private final int bytes;
  private final boolean signed;

  Width(int bytes, boolean signed) {
    this.bytes = bytes;
    this.signed = signed;
  }

  public int bytes() {
    return bytes;
  }

  public long apply(long value) {
    int shift = Long.SIZE - Byte.SIZE * bytes;
    return signed ? (value << shift) >> shift : (value << shift) >>> shift;
  }
}
