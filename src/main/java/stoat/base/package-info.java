/**
 * The few words that inputs and results share: the kinds of instruction, values, positions in a
 * file, and the exception for bad input. Part of the public API.
 */
@NullMarked
package stoat.base;

import org.jspecify.annotations.NullMarked;
