package stoat.execution.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;

/**
 * The answer for one trace under one table.
 *
 * @param trace which trace of its file it is, from 1
 * @param operations its lines, without comments and empty lines; 0 if it is damaged
 * @param serialization an allowed trace's line numbers in a serial order, if that was asked for
 * @param core the lines that are to blame for a forbidden trace; null in a summary
 * @param error what is wrong, for the verdict {@code ERROR}; its column is 1 where a whole line is
 */
public record TraceResult(
    int trace,
    String table,
    TraceVerdict verdict,
    int operations,
    @Nullable List<Integer> serialization,
    @Nullable TraceCore core,
    @Nullable InputException error) {}
