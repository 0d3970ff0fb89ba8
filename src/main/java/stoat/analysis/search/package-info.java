/**
 * What every search over a table shares: what is asked of it, its budget, and the programs that it
 * finds.
 */
@NullMarked
package stoat.analysis.search;

import org.jspecify.annotations.NullMarked;
