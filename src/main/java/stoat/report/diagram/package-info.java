/** What a picture shows, before anything has a place: boxes, arcs and frames. */
@NullMarked
package stoat.report.diagram;

import org.jspecify.annotations.NullMarked;
