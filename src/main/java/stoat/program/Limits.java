package stoat.program;

/** The sizes past which an input is refused. The manual states them. */
public final class Limits {
  public static final int FILE_BYTES = 4 << 20;
  public static final int THREADS = 1024;
  public static final int LOCATIONS = 4096;

  /** The elements of one array. */
  public static final int ELEMENTS = 1 << 16;

  /** The cells that the accesses of a program can reach, in all locations together. */
  public static final int CELLS = 4096;

  /** Blocks within blocks, and the depth of an expression or a condition. */
  public static final int NESTING = 200;

  /** Nodes in one execution. */
  public static final int NODES = 12_000;

  /** Instructions of a program with its loops unrolled, on all paths together. */
  public static final int UNROLLED = 100_000;

  /** Operands, operators and calls of a program with its procedures and threads expanded. */
  public static final int TERMS = 1_000_000;

  public static final int PARAMETERS = 64;

  public static final int UNROLL = 1000;

  /** How far {@code --unroll auto} raises the bound. */
  public static final int AUTO_UNROLL = 64;

  private Limits() {}
}
