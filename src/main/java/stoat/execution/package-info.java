/**
 * What goes into a run and what comes out: the options, verdicts and final states, executions as
 * graphs whose edges carry their reasons, and explanations. Part of the public API.
 */
@NullMarked
package stoat.execution;

import org.jspecify.annotations.NullMarked;
