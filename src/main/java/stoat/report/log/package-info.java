/** Sets the states in a log of herd7 or litmus7 beside those that a model allows. */
@NullMarked
package stoat.report.log;

import org.jspecify.annotations.NullMarked;
