/** The reports of the {@code table} commands. */
@NullMarked
package stoat.report.table;

import org.jspecify.annotations.NullMarked;
