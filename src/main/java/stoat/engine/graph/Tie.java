package stoat.engine.graph;

import stoat.engine.path.Vertex;

/**
 * A local edge {@code from} ≺ {@code to}, given by one of {@code words} in a cell that matches
 * {@code first} and {@code second}. No words means that a transaction encloses its member.
 */
public record Tie(Vertex from, Vertex to, Vertex first, Vertex second, int words) {}
