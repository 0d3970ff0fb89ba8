/**
 * The reader of the {@code .stoat} language: a scanner, and a recursive-descent reader each for
 * expressions, statements, conditions and the file. It has {@code rewrite} expand the code that it
 * has read. Start at {@link stoat.syntax.StoatReader}.
 */
@NullMarked
package stoat.syntax;

import org.jspecify.annotations.NullMarked;
