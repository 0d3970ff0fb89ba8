/** Writes figures down, with their titles and legends, in each of the formats for pictures. */
@NullMarked
package stoat.report.picture;

import org.jspecify.annotations.NullMarked;
