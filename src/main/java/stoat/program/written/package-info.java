/**
 * Code as it is written, with procedures, every kind of loop, and accesses inside expressions. No
 * name is resolved yet. {@code syntax} builds it, and {@code rewrite} expands it into instructions.
 */
@NullMarked
package stoat.program.written;

import org.jspecify.annotations.NullMarked;
