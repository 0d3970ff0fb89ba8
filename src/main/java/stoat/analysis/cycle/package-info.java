/**
 * Finds the .stoat programs that tell tables apart. A table forbids an outcome by a cycle, so two
 * tables differ exactly where one orders a stretch of a thread and the other does not. The search
 * lists those stretches from the cells, closes each into a cycle with a second thread, and lets the
 * engine decide: every program that is reported has been run.
 */
@NullMarked
package stoat.analysis.cycle;

import org.jspecify.annotations.NullMarked;
