package stoat.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.program.Instruction;
import stoat.program.Instruction.While.Form;
import stoat.program.Limits;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Registers;
import stoat.program.written.Formula;
import stoat.program.written.Stmt;
import stoat.program.written.Verb;
import stoat.text.Spelling;

/** Reads the bodies of a file's threads and procedures. */
final class StatementReader {
  /** The words that start a statement unless they are assigned to, and so may name a register. */
  static final List<String> UNRESERVED =
      List.of("do", "for", "break", "continue", "await", "assert", "return");

  private static final Set<String> BOTH_MARKS =
      Set.of(Instruction.Atomic.ACQUIRING, Instruction.Atomic.RELEASING);
  private static final List<String> STARTERS =
      List.of(
          "store",
          "fence",
          "if",
          "while",
          "assume",
          "atomic",
          "abort",
          "await",
          "assert",
          "break",
          "continue",
          "return");

  /** Where each statement that has been read lies. */
  final List<Span> spans = new ArrayList<>();

  private final Scanner in;
  private final Declarations names;
  private final ExpressionReader expressions;
  private final AssignmentReader assignments;
  private int statements;
  private int depth;
  private int loops;
  private boolean mayReturn;

  StatementReader(Scanner in, Declarations names) {
    this.in = in;
    this.names = names;
    this.expressions = new ExpressionReader(in, names);
    this.assignments = new AssignmentReader(in, expressions);
  }

  /** The block of a thread, or of a procedure, which alone may {@code return}. */
  List<Stmt> body(String after, boolean procedure) {
    mayReturn = procedure;
    return block(after);
  }

  private List<Stmt> block(String after) {
    in.skipLineEnds();
    Token opening = in.expect("{", "after " + after);
    in.nested(opening, depth++);
    List<Stmt> block = new ArrayList<>();
    in.skipSeparators();
    while (!in.accept("}")) {
      if (in.atEnd()) {
        throw unclosed(opening);
      }
      Token first = in.peek();
      int before = block.size();
      statement(block, opening);
      Token follower = in.peek();
      in.skipSeparators();
      List<Stmt> made = List.copyOf(block.subList(before, block.size()));
      spans.add(new Span(first, follower, in.peek(), before == 0, made));
    }
    depth--;
    return List.copyOf(block);
  }

  private InputException unclosed(Token opening) {
    return in.error(opening, "this '{' has no matching '}'");
  }

  private void statement(List<Stmt> block, Token opening) {
    String label = null;
    Token first = in.name("a statement or '}'");
    if (in.accept(":")) {
      if (names.inRuntime()) {
        throw in.error(first, "a step has no labels, since it is copied for each access");
      }
      names.label(first);
      label = first.text();
      in.skipLineEnds();
      first = in.name("a statement after the label");
    }
    count(first);
    switch (keyword(first)) {
      case "if" -> block.add(conditional(first, label));
      case "while" -> {
        Formula condition = expressions.test("while");
        Origin origin = origin(first, label);
        block.add(loop(origin, Form.WHILE, condition, loopBody("the condition")));
      }
      case "for" -> {
        if (names.inRuntime() && in.peek().type() == Token.Type.NAME) {
          block.add(each(first));
        } else {
          forLoop(first, label, block, opening);
        }
      }
      case "atomic" -> block.add(atomic(first, label));
      default -> {
        block.add(simple(first, label, opening));
        if (!in.atStatementEnd()) {
          throw in.expected("the end of the statement");
        }
      }
    }
  }

  /** The word in lower case, or "=" if it is a register that is assigned. */
  private String keyword(Token first) {
    if (names.inRuntime() && in.peek().is("[") && Verb.of(first.keyword()) == null) {
      return "=";
    } else if (!assignments.isNext()) {
      return first.keyword();
    } else if (!Registers.KEYWORDS.contains(first.keyword())) {
      return "=";
    }
    throw in.error(first, first.describe() + " is a keyword and cannot name a register");
  }

  private Stmt simple(Token first, @Nullable String label, Token opening) {
    return switch (keyword(first)) {
      case "fence" -> {
        Set<String> tags = expressions.tags(Kind.FENCE);
        yield new Stmt.Fence(origin(first, label), tags);
      }
      case "assume", "assert", "await" -> test(first, label);
      case "do" -> doLoop(label);
      case "abort" -> {
        if (names.inRuntime() && !in.peek().is("(")) {
          throw in.error(first, "a step cannot abort; 'fail' reports a conflict");
        }
        yield names.inRuntime()
            ? action(first, label, opening)
            : new Stmt.Abort(origin(first, label));
      }
      case "fail" ->
          names.inRuntime() ? new Stmt.Fail(origin(first, label)) : action(first, label, opening);
      case "break", "continue" -> {
        if (loops == 0) {
          throw in.error(first, first.keyword() + " is outside any loop");
        }
        Origin origin = origin(first, label);
        yield first.is("break") ? new Stmt.Break(origin) : new Stmt.Continue(origin);
      }
      case "return" -> {
        if (!mayReturn) {
          throw in.error(first, "return is outside any proc");
        }
        Formula value = in.atStatementEnd() ? null : expressions.expression();
        yield new Stmt.Return(origin(first, label), value);
      }
      default -> action(first, label, opening);
    };
  }

  private Stmt test(Token first, @Nullable String label) {
    Formula condition = expressions.expression();
    if (in.peek().is("=")) {
      throw in.expected("the end of the statement", "; compare with '=='");
    }
    Origin origin = origin(first, label);
    if (first.is("await")) {
      return loop(origin, Form.AWAIT, condition, List.of());
    }
    return first.is("assume")
        ? new Stmt.Assume(origin, condition)
        : new Stmt.Assert(origin, condition);
  }

  /** An assignment, an access or a call: what may also be a clause of a {@code for}. */
  private Stmt action(Token first, @Nullable String label, Token opening) {
    if (keyword(first).equals("=")) {
      Formula.Name target = expressions.name(first);
      if (!assignments.isNext()) {
        throw in.expected("'=' after the register");
      }
      Formula value = assignments.value(target);
      return new Stmt.Assign(origin(first, label), target, value);
    }
    Verb verb = expressions.verbAt(first);
    Formula effect;
    if (verb != null) {
      in.rewind(first);
      if (verb != Verb.STORE && !expressions.atCallForm()) {
        throw in.error(first, "expected a register to read into, as in 'r = " + verb + " x'");
      }
      effect = expressions.access(verb);
    } else if (in.peek().is("(") && !first.is("else")) {
      effect = expressions.call(first);
    } else {
      throw notAStatement(first, opening);
    }
    return new Stmt.Perform(origin(first, label), effect);
  }

  private InputException notAStatement(Token first, Token opening) {
    if (names.inRuntime() && RuntimeReader.KEYWORDS.contains(first.keyword())) {
      return unclosed(opening);
    }
    if (StoatReader.KEYWORDS.contains(first.keyword())
        && !(first.is("atomics") && in.peek().is("{"))) {
      return first.is("const") || first.is("proc") || first.is("unroll") || first.is("atomics")
          ? in.error(first, first.keyword() + " belongs at the top level, outside every '{'")
          : unclosed(opening);
    }
    if (first.is("else")) {
      return in.error(first, "else does not follow the block of an if or of an atomic");
    }
    String hint = Spelling.hint(first.text(), STARTERS);
    return hint.isEmpty()
        ? in.expected("'=', ':' or '(' after " + first.describe() + ", which is not a keyword")
        : in.error(first, "expected a statement, found " + first.describe() + hint);
  }

  private Stmt conditional(Token first, @Nullable String label) {
    Formula condition = expressions.test("if");
    Origin origin = origin(first, label);
    List<Stmt> then = block("the condition");
    List<Stmt> otherwise = List.of();
    if (in.acceptOnAnyLine("else")) {
      if (in.peek().is("if")) {
        Token chained = in.take();
        count(chained);
        in.nested(chained, depth++);
        otherwise = List.of(conditional(chained, null));
        depth--;
      } else {
        otherwise = block("else");
      }
    }
    return new Stmt.If(origin, condition, then, otherwise);
  }

  private static Stmt loop(Origin origin, Form form, Formula condition, List<Stmt> body) {
    // An await goes on while its condition is 0.
    Formula goOn =
        form == Form.AWAIT
            ? new Formula.Operation(
                origin.position(), Operator.EQ, condition, new Formula.Literal(0))
            : condition;
    return new Stmt.Loop(origin, form, goOn, body, List.of());
  }

  private List<Stmt> loopBody(String after) {
    loops++;
    List<Stmt> body = block(after);
    loops--;
    return body;
  }

  /** The loop is known by its test, as the others are. */
  private Stmt doLoop(@Nullable String label) {
    List<Stmt> body = loopBody("do");
    in.skipLineEnds();
    Token test = in.expect("while", "after the block of a do");
    Formula condition = expressions.test("while");
    return loop(origin(test, label), Form.DO, condition, body);
  }

  private void forLoop(Token first, @Nullable String label, List<Stmt> block, Token opening) {
    in.expect("(", "after for");
    block.addAll(clause(";", opening));
    Formula condition = in.peek().is(";") ? new Formula.Literal(1) : expressions.expression();
    in.expect(";", "after the condition of a for");
    List<Stmt> step = clause(")", opening);
    Origin origin = origin(first, label);
    block.add(new Stmt.Loop(origin, Form.FOR, condition, loopBody("the head of a for"), step));
  }

  private Stmt each(Token first) {
    Token variable = in.take();
    in.expect("in", "after the name");
    boolean overThreads = in.accept("threads");
    if (!overThreads && !in.accept("locations")) {
      throw in.expected(
          "locations or threads", Spelling.hint(in.peek().text(), List.of("locations", "threads")));
    }
    return new Stmt.Each(
        origin(first, null),
        new Formula.Name(variable.position(), variable.text()),
        overThreads,
        loopBody("the head of a for"));
  }

  /** The statements, between commas, in the first or the last clause of a {@code for}. */
  private List<Stmt> clause(String end, Token opening) {
    List<Stmt> clause = new ArrayList<>();
    in.skipLineEnds();
    if (!in.peek().is(end)) {
      do {
        Token first = in.name("an assignment or '" + end + "'");
        count(first);
        clause.add(action(first, null, opening));
      } while (in.acceptComma());
    }
    in.skipLineEnds();
    in.expect(end, "in the head of a for");
    in.skipLineEnds();
    return List.copyOf(clause);
  }

  private Stmt atomic(Token first, @Nullable String label) {
    Set<String> tags = new TreeSet<>(expressions.tags(Kind.TRANS, Kind.COMMIT));
    while (in.peek().type() == Token.Type.NAME) {
      if (!BOTH_MARKS.contains(in.peek().keyword())) {
        throw in.expected(
            "acquiring, releasing or '{'", Spelling.hint(in.peek().text(), BOTH_MARKS));
      }
      tags.add(in.take().keyword());
    }
    Origin origin = origin(first, label);
    List<Stmt> body = block("atomic");
    if (!in.acceptOnAnyLine("else")) {
      return new Stmt.Atomic(origin, Collections.unmodifiableSet(tags), body);
    } else if (names.inRuntime()) {
      throw in.error(first, "verify takes no attempts, so a step's atomic has no else");
    }
    tags.add(Instruction.Atomic.HTM);
    return new Stmt.Try(origin, Collections.unmodifiableSet(tags), body, block("else"));
  }

  private Origin origin(Token first, @Nullable String label) {
    return new Origin(first.position(), label, in.textFrom(first));
  }

  private void count(Token at) {
    if (++statements > Limits.UNROLLED) {
      throw in.tooMany(at, Limits.UNROLLED, "instructions");
    }
  }
}
