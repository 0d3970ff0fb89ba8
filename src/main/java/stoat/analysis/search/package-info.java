/**
 * What every search over a table shares: its bound, its budget, and the programs that it reports.
 */
@NullMarked
package stoat.analysis.search;

import org.jspecify.annotations.NullMarked;
