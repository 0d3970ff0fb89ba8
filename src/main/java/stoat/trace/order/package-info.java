/** Turns a trace and a table into what a serialization must obey, in a few edges per node. */
@NullMarked
package stoat.trace.order;

import org.jspecify.annotations.NullMarked;
