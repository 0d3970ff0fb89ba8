/**
 * State that a depth-first search can take back: one array of words, and sets of bits in it.
 *
 * <p>A set has at least one word, and most have just one. Loops over words, here and in {@code
 * graph}, test at their end, since Java then compiles the loop away for such a program.
 */
@NullMarked
package stoat.engine.undo;

import org.jspecify.annotations.NullMarked;
