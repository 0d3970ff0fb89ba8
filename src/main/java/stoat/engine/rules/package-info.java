/** The Store Atomicity rules, and the edges that a table draws once a Load has its source. */
@NullMarked
package stoat.engine.rules;

import org.jspecify.annotations.NullMarked;
