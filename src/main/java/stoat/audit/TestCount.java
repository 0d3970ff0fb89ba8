package stoat.audit;

/**
 * What an answer about given tests rests on.
 *
 * @param tests how many count
 * @param bounded how many of those ran into their loop bound, and count only up to it
 * @param cutShort how many more passed their time or a limit, and do not count
 */
public record TestCount(int tests, int bounded, int cutShort) {}
