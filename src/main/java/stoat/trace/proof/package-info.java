/** Refutes a short trace by the rules, edge by edge, in the words and the types of explain. */
@NullMarked
package stoat.trace.proof;

import org.jspecify.annotations.NullMarked;
