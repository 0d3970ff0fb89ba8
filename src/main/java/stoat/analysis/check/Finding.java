package stoat.analysis.check;

import org.jspecify.annotations.Nullable;
import stoat.audit.Example;

/**
 * An error or a warning about a table.
 *
 * @param code the kind of finding, for scripts
 * @param witness a smallest program that shows it, if one can
 */
public record Finding(String code, String message, @Nullable Example witness) {}
