package stoat.engine.graph;

import stoat.engine.path.Vertex;

/**
 * Single-copy atomicity: an access of several cells is a small transaction on them (section 1). Its
 * parts follow each other, an edge that enters one goes to the first, and one that leaves comes
 * from the last. Every other node is then before all of them, after all, or unordered with all.
 */
final class WholeAccess {
  private WholeAccess() {}

  static int entry(Vertex[] vertices, int to) {
    return vertices[to].slot == to ? vertices[to].firstPart() : to;
  }

  /** The slot of a Commit that does not exist yet holds its Trans, and has no parts. */
  static int exit(Vertex[] vertices, int from) {
    return vertices[from].slot == from ? vertices[from].lastPart() : from;
  }
}
