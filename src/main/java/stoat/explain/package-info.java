/**
 * Why an outcome is forbidden or allowed (section 5): violations with their cycles and the sources
 * to blame, minimal rollback sets, witnesses with the fences that would forbid them, and races with
 * the marks that would remove them. Each "minimal" here is found by {@link
 * stoat.explain.MinimalSets}, which asks the engine about parts or variants of a program.
 */
@NullMarked
package stoat.explain;

import org.jspecify.annotations.NullMarked;
