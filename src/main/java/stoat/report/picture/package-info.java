/**
 * Executions as pictures. {@link Figures} decides what a picture shows, a {@link Layout} decides
 * where, and {@link SvgWriter} and {@link DotWriter} write it down.
 */
@NullMarked
package stoat.report.picture;

import org.jspecify.annotations.NullMarked;
