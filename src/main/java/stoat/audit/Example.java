package stoat.audit;

/**
 * A program that the engine has run.
 *
 * @param text a whole {@code .stoat} or {@code .litmus} file
 */
public record Example(String name, String text, int accesses, int threads) {}
