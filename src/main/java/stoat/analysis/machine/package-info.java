/**
 * Finds the {@code .litmus} tests that tell tables apart, in one architecture's instructions. It
 * lists the sketches of a thread that one table orders, keeps those that the other does not, and
 * closes each into a ring of threads. The engine finds the state that only one table allows.
 */
@NullMarked
package stoat.analysis.machine;

import org.jspecify.annotations.NullMarked;
