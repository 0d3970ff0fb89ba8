package stoat.verification;

import org.jspecify.annotations.Nullable;
import stoat.execution.Status;

/**
 * The result of trying all small clients.
 *
 * @param status complete if one broke the promise, or all were tried; bounded if a loop was cut
 * @param tried how many were tried
 * @param cleared the size up to which every client keeps the promise
 * @param client the text of a smallest client that breaks it or fails an assertion, or else of one
 *     that hangs; null if there is none
 * @param verification the result for that client
 */
public record ClientSearch(
    Status status,
    long tried,
    int cleared,
    @Nullable String client,
    @Nullable Verification verification) {}
