/** What the search branches on next, and the look ahead that spares it dead ends. */
@NullMarked
package stoat.engine.choice;

import org.jspecify.annotations.NullMarked;
