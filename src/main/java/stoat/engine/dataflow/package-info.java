/** The threads of one search: how far the resolved Loads let them run, and what they compute. */
@NullMarked
package stoat.engine.dataflow;

import org.jspecify.annotations.NullMarked;
