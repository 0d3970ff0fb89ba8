/**
 * Checks a transactional-memory runtime: it enumerates a client with the runtime woven in, and
 * looks for each final state among those that the promise allows. Start at {@link
 * stoat.verify.Verifier}.
 */
@NullMarked
package stoat.verify;

import org.jspecify.annotations.NullMarked;
