/** The reader of herd7's and litmus7's logs. */
@NullMarked
package stoat.litmus.log;

import org.jspecify.annotations.NullMarked;
