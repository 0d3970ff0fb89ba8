/** Reads traces in Axe's format, a line at a time, from a file, a pipe or a simulator. */
@NullMarked
package stoat.trace.read;

import org.jspecify.annotations.NullMarked;
