package stoat.engine.unroll;

/**
 * The share that one cell has in an access. An access of several cells is a step, a vertex and a
 * slot for each, in a row, and they count as one node.
 *
 * @param index its place among the parts of its node
 * @param count how many those are
 * @param offset how many bytes after the access's address operand the cell starts
 * @param bytes the size of the cell
 */
public record Part(int index, int count, int offset, int bytes) {
  /** The only part of an access of that size. */
  static Part whole(int bytes) {
    return new Part(0, 1, 0, bytes);
  }

  /** The byte of the access's value at which it starts. An access of 16 bytes has two values. */
  public int shift() {
    return offset % Long.BYTES;
  }
}
