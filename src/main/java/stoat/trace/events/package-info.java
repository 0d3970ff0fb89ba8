/** A trace in memory, at a few words a line, and what follows from its lines alone. */
@NullMarked
package stoat.trace.events;

import org.jspecify.annotations.NullMarked;
