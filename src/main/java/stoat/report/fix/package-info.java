/** The text and the JSON of {@code stoat fix}. */
@NullMarked
package stoat.report.fix;

import org.jspecify.annotations.NullMarked;
