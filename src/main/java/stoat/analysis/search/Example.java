package stoat.analysis.search;

/**
 * A program that the engine has run.
 *
 * @param text a whole {@code .stoat} file
 */
public record Example(String name, String text, int accesses, int threads) {}
