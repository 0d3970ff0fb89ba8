/**
 * Turns a text into a program, whichever of the two languages it is in, and checks a program
 * against a table. The command line and the public API both read through here.
 */
@NullMarked
package stoat.input;

import org.jspecify.annotations.NullMarked;
