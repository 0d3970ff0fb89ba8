package stoat.table;

import java.util.Set;

/** One cell of a table. Without words, it never orders its pair. */
public record Cell(Heading row, Heading column, Set<Word> words) {}
