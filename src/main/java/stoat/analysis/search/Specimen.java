package stoat.analysis.search;

import stoat.audit.Example;

/** A program that a search has found, and that has no name yet. */
public interface Specimen {
  Example example(String name, String description);
}
