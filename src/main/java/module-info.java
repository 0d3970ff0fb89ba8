/** Enumerates and explains Store Atomicity execution graphs. Start at {@code stoat.Stoat}. */
@SuppressWarnings("requires-automatic") // graphviz-java names its module only in its manifest.
module stoat {
  requires transitive org.jspecify;
  requires transitive org.jgrapht.core;
  requires com.fasterxml.jackson.core;
  requires guru.nidi.graphviz;
  requires info.picocli;
  requires org.apache.commons.csv;
  requires org.tukaani.xz;

  exports stoat;
  exports stoat.audit;
  exports stoat.base;
  exports stoat.execution;
  exports stoat.verification;
  exports stoat.execution.export;
  exports stoat.execution.fix;
  exports stoat.execution.trace;
}
