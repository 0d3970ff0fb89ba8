/**
 * The answers of {@code stoat.StoatTable}: whether a table is a legal implementation of an
 * architecture, a test for each of its words, what a suite covers, and what a machine did.
 */
@NullMarked
package stoat.audit;

import org.jspecify.annotations.NullMarked;
