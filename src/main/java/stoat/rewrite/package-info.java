/** Steps from a program to a program, so that the engine has few constructs to learn. */
@NullMarked
package stoat.rewrite;

import org.jspecify.annotations.NullMarked;
