/** Enumerates and explains Store Atomicity execution graphs. Start at {@code stoat.Stoat}. */
module stoat {
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires org.apache.commons.csv;
  requires org.jgrapht.core;

  exports stoat;
  exports stoat.base;
  exports stoat.execution;
}
