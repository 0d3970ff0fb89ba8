package stoat.base;

/** A place in a file. Lines and columns count from 1. */
public record Position(int line, int column) {}
