/** One checker for each semantics: which rules it applies, and how it certifies a graph. */
@NullMarked
package stoat.engine.semantics;

import org.jspecify.annotations.NullMarked;
