/**
 * The tree of each thread's paths, with its values as terms and the part of ≺ that a path fixes.
 */
@NullMarked
package stoat.engine.path;

import org.jspecify.annotations.NullMarked;
