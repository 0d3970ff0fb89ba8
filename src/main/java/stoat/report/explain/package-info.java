/** The text of {@code stoat explain}. */
@NullMarked
package stoat.report.explain;

import org.jspecify.annotations.NullMarked;
