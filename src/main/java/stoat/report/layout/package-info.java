/** Gives each box and arc of a diagram its place. */
@NullMarked
package stoat.report.layout;

import org.jspecify.annotations.NullMarked;
