/** Searches for a serialization of a trace, and certifies the one that it finds. */
@NullMarked
package stoat.trace.serial;

import org.jspecify.annotations.NullMarked;
