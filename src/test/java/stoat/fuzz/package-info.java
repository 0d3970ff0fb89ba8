/** Hostile input for the three readers: fuzzing, and files at and past the limits. */
@NullMarked
package stoat.fuzz;

import org.jspecify.annotations.NullMarked;
