/**
 * Slow, plain readings of the definitions, which share no code with the engine and against which it
 * is tested. {@link stoat.reference.Reference} tries every path and source and searches for
 * serializations; {@link stoat.reference.GraphExecution} is the procedure of section 4.1.
 */
@NullMarked
package stoat.reference;

import org.jspecify.annotations.NullMarked;
