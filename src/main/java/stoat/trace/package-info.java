/**
 * Checks one observed execution of any length against tables: the verdict, and for a forbidden
 * trace its core and why.
 */
@NullMarked
package stoat.trace;

import org.jspecify.annotations.NullMarked;
