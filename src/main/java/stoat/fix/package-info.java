/**
 * Finds the cheapest fences and tags that mend a program. A {@code Workshop} offers edits of the
 * source text, {@code Cheapest} chooses among them from counterexamples, and {@code Fixer} reads
 * each result back and checks it.
 */
@NullMarked
package stoat.fix;

import org.jspecify.annotations.NullMarked;
