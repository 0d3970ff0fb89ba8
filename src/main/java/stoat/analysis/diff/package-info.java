/** How one table stands to another, cell by cell: {@code table diff}. */
@NullMarked
package stoat.analysis.diff;

import org.jspecify.annotations.NullMarked;
