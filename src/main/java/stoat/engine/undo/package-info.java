/** State that a depth-first search can take back: one array of words, and sets of bits in it. */
@NullMarked
package stoat.engine.undo;

import org.jspecify.annotations.NullMarked;
