/**
 * What comes out when a runtime is checked against its promise. Part of the public API; start at
 * {@code stoat.TmRuntime}.
 */
@NullMarked
package stoat.verification;

import org.jspecify.annotations.NullMarked;
