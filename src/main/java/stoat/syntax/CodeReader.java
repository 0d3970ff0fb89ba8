package stoat.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;
import stoat.program.Limits;
import stoat.program.Origin;
import stoat.program.Registers;
import stoat.program.Source;
import stoat.program.ThreadCode;
import stoat.program.written.Formula;
import stoat.program.written.Procedure;
import stoat.program.written.Stmt;
import stoat.rewrite.Allowance;
import stoat.rewrite.Inlining;
import stoat.rewrite.OwnRegisters;
import stoat.rewrite.Procedures;

/** Reads the threads and procedures of a file, and has them expanded once all of it is known. */
final class CodeReader {
  /** A name that is copied for each thread or each call must be short. */
  private static final int LONGEST_NAME = 200;

  private final Scanner in;
  private final Declarations names;
  private final StatementReader statements;
  private final List<Group> groups = new ArrayList<>();
  private final List<Procedure> procedures = new ArrayList<>();
  private final Map<String, Token> procedureNames = new HashMap<>();

  /** One {@code thread}, which stands for {@code count} threads if it has a count. */
  private record Group(Token name, @Nullable Formula count, Procedure code) {}

  CodeReader(Scanner in, Declarations names) {
    this.in = in;
    this.names = names;
    this.statements = new StatementReader(in, names);
  }

  List<Span> spans() {
    return statements.spans;
  }

  boolean hasThread() {
    return !groups.isEmpty();
  }

  /** Reads what follows {@code thread}. */
  void thread() {
    Token name = in.peek().type() == Token.Type.NUMBER ? in.take() : in.name("the thread's name");
    if (groups.size() == Limits.THREADS) {
      throw in.tooMany(name, Limits.THREADS, "threads");
    }
    Formula count = null;
    if (in.accept("[")) {
      checkLength(name);
      count = new ExpressionReader(in, names).expression();
      in.expect("]", "after the number of threads");
    }
    List<Stmt> body = statements.body("the thread's name", false);
    groups.add(
        new Group(name, count, new Procedure(name.position(), name.text(), List.of(), body)));
  }

  /** Reads what follows {@code proc}. */
  void procedure() {
    Token name = in.name("the procedure's name");
    if (Registers.KEYWORDS.contains(name.keyword())
        || StatementReader.UNRESERVED.contains(name.keyword())) {
      throw in.error(name, name.describe() + " starts a statement and cannot name a procedure");
    }
    checkLength(name);
    names.once(procedureNames, name, "proc " + name.text());
    List<Formula.Name> parameters = parameters();
    List<Stmt> body = statements.body("the parameters", true);
    procedures.add(new Procedure(name.position(), name.text(), parameters, body));
  }

  List<Formula.Name> parameters() {
    in.expect("(", "after the procedure's name");
    List<Formula.Name> parameters = new ArrayList<>();
    Map<String, Token> given = new HashMap<>();
    in.skipLineEnds();
    if (!in.peek().is(")")) {
      do {
        Token name = in.name("a parameter");
        if (Registers.KEYWORDS.contains(name.keyword())) {
          throw in.error(name, name.describe() + " is a keyword and cannot name a parameter");
        } else if (given.size() == Limits.PARAMETERS) {
          throw in.tooMany(name, Limits.PARAMETERS, "parameters");
        }
        names.once(given, name, "parameter " + name.text());
        parameters.add(new Formula.Name(name.position(), name.text()));
      } while (in.acceptComma());
    }
    in.skipLineEnds();
    in.expect(")", "after the parameters");
    return List.copyOf(parameters);
  }

  private void checkLength(Token name) {
    if (name.text().length() > LONGEST_NAME) {
      throw in.tooMany(name, LONGEST_NAME, "letters in this name");
    }
  }

  /** The threads, each with its procedures and loops expanded. */
  List<ThreadCode> expand(Source source, Definitions constants) {
    Map<String, Long> values = constants.all();
    for (Procedure procedure : procedures) {
      checkRegisters(procedure, constants);
    }
    Procedures callable = new Procedures(source, procedures);
    Allowance allowance = new Allowance(source);
    Map<String, Token> taken = new HashMap<>();
    List<ThreadCode> threads = new ArrayList<>();
    for (Group group : groups) {
      checkRegisters(group.code(), constants);
      boolean several = group.count() != null;
      int count = count(group, constants, Limits.THREADS - threads.size());
      for (int id = 0; id < count; id++) {
        Token written = group.name();
        String name = several ? written.text() + id : written.text();
        names.once(
            taken,
            new Token(written.type(), name, written.position(), written.offset()),
            "thread " + name);
        OwnRegisters scoping = new OwnRegisters(group.code(), values, several ? id : null);
        Inlining inlining =
            new Inlining(callable, allowance, scoping, name, written.position(), several);
        threads.add(new ThreadCode(name, Map.of(), inlining.expand(body(group, id))));
      }
    }
    return List.copyOf(threads);
  }

  private int count(Group group, Definitions constants, int room) {
    Formula formula = group.count();
    long count = formula == null ? 1 : constants.value(formula, group.name().position());
    if (count < 0) {
      throw in.error(group.name(), "there cannot be " + count + " threads");
    } else if (count > room) {
      throw in.tooMany(group.name(), Limits.THREADS, "threads");
    }
    return (int) count;
  }

  /** Where a thread assigns {@code id}, that is a register, which starts as the thread's number. */
  private static List<Stmt> body(Group group, int id) {
    Procedure code = group.code();
    Position assigned = code.mentions().assigned().get(OwnRegisters.ID);
    if (group.count() == null
        || assigned == null
        || !code.mentions().readEarly().contains(OwnRegisters.ID)) {
      return code.body();
    }
    List<Stmt> body = new ArrayList<>(code.body());
    body.add(
        0,
        new Stmt.Assign(
            new Origin(code.position(), null, OwnRegisters.ID + " = " + id),
            new Formula.Name(assigned, OwnRegisters.ID),
            new Formula.Literal(id)));
    return body;
  }

  private static void checkRegisters(Procedure code, Definitions constants) {
    for (Formula.Name parameter : code.parameters()) {
      constants.forbid(parameter.text(), parameter.position(), "a parameter");
    }
    for (Map.Entry<String, Position> assigned : code.mentions().assigned().entrySet()) {
      constants.forbid(assigned.getKey(), assigned.getValue(), "assigned");
    }
  }

  void examine(Doubts doubts) {
    boolean replicated = false;
    for (Group group : groups) {
      replicated |= group.count() != null;
      doubts.examine("thread", group.code(), group.count() != null);
    }
    for (Procedure procedure : procedures) {
      doubts.examine("proc", procedure, replicated);
    }
  }
}
