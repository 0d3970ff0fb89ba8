package stoat.program;

/**
 * The bytes of a location.
 *
 * @param elementBytes the size of a scalar, or of each element of an array
 * @param length the number of elements; 1 for a scalar
 */
public record Extent(int elementBytes, int length, boolean isArray) {
  /** A scalar of a {@code .stoat} program. */
  public static final Extent WORD = scalar(Long.BYTES);

  public static Extent scalar(int bytes) {
    return new Extent(bytes, 1, false);
  }

  public static Extent array(int elementBytes, int length) {
    return new Extent(elementBytes, length, true);
  }

  public int bytes() {
    return elementBytes * length;
  }

  /** Up to 8 bytes at the start of a scalar are always in bounds. */
  public boolean holds(long offset, int size) {
    return (offset == 0 && !isArray && size <= Long.BYTES)
        || (offset >= 0 && offset + size <= bytes());
  }

  /** Whether an access is in bounds and aligned. Its size is a power of two. */
  public boolean admits(long offset, int size) {
    return (offset & (size - 1)) == 0 && holds(offset, size);
  }
}
