/** What every instruction set needs to turn its instructions into nodes and tags. */
@NullMarked
package stoat.litmus.lower;

import org.jspecify.annotations.NullMarked;
