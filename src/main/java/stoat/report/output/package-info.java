/** What every report writes with: text, JSON, grids, styles and wording. */
@NullMarked
package stoat.report.output;

import org.jspecify.annotations.NullMarked;
