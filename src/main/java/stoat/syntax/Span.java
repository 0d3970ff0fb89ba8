package stoat.syntax;

import java.util.List;
import stoat.program.written.Stmt;

/**
 * Where one statement of a block lies in the text.
 *
 * @param first its first token, which may be its label
 * @param follower the token after it, which may be a line end or {@code ;}
 * @param next the first token of the next statement, or the block's closing brace
 * @param opens whether it is the first of its block
 * @param statements one, or a {@code for} with its first clause
 */
record Span(Token first, Token follower, Token next, boolean opens, List<Stmt> statements) {}
