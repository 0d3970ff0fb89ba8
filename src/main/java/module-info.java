/** Enumerates and explains Store Atomicity execution graphs. Start at {@code stoat.Stoat}. */
module stoat {
  requires transitive org.jspecify;

  exports stoat.base;
  exports stoat.execution;
}
