package stoat.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Limits;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Spelling;
import stoat.program.Width;

/** Reads the body of one thread. */
final class StatementReader {
  /** Armv8 tells a Load that returns a value from one that discards it; here all return theirs. */
  private static final String RETURNS = "returns";

  private static final Set<String> PLAIN_LOAD = Set.of(RETURNS);
  private static final Set<String> BOTH_MARKS =
      Set.of(Instruction.Atomic.ACQUIRING, Instruction.Atomic.RELEASING);
  private static final List<String> STARTERS =
      List.of("store", "fence", "if", "while", "assume", "atomic", "abort");
  private static final List<String> READS = List.of("load", "cas", "swap", "fetch_add");

  private final Scanner in;
  private final Declarations names;
  private final Declarations.Registers registers;
  private final ExpressionReader expressions;
  private int instructions;
  private int depth;
  private @Nullable Token transaction;

  /** {@code instructions} counts those of the earlier threads. */
  StatementReader(Scanner in, Declarations names, String thread, int instructions) {
    this.in = in;
    this.names = names;
    this.registers = names.openThread(thread);
    this.expressions = new ExpressionReader(in, names, registers);
    this.instructions = instructions;
  }

  int instructions() {
    return instructions;
  }

  List<Instruction> block(String after) {
    in.skipLineEnds();
    Token opening = in.expect("{", "after " + after);
    in.nested(opening, depth++);
    List<Instruction> block = new ArrayList<>();
    for (in.skipSeparators(); !in.accept("}"); in.skipSeparators()) {
      if (in.atEnd()) {
        throw unclosed(opening);
      }
      statement(block, opening);
    }
    depth--;
    return List.copyOf(block);
  }

  private InputException unclosed(Token opening) {
    return in.error(opening, "this '{' has no matching '}'");
  }

  private void statement(List<Instruction> block, Token opening) {
    String label = null;
    Token first = in.name("a statement or '}'");
    if (in.accept(":")) {
      names.label(first);
      label = first.text();
      in.skipLineEnds();
      first = in.name("a statement after the label");
    }
    count(first, 1);
    if (in.peek().is("=") && ExpressionReader.KEYWORDS.contains(first.keyword())) {
      throw in.error(first, first.describe() + " is a keyword and cannot name a register");
    }
    switch (first.keyword()) {
      case "if" -> block.add(conditional(first, label));
      case "while" -> {
        Expr condition = expressions.test("while");
        block.add(new Instruction.While(origin(first, label), condition, block("the condition")));
      }
      case "atomic" -> block.add(atomic(first, label));
      default -> {
        simple(first, label, block, opening);
        if (!in.atStatementEnd()) {
          throw in.expected("the end of the statement");
        }
      }
    }
  }

  private void simple(Token first, @Nullable String label, List<Instruction> block, Token opening) {
    switch (first.keyword()) {
      case "store" -> {
        Set<String> tags = tags(Kind.STORE);
        Expr address = expressions.address();
        Expr value = operand("the value to store");
        block.add(store(origin(first, label), address, value, tags));
      }
      case "fence" -> {
        Set<String> tags = tags(Kind.FENCE);
        block.add(new Instruction.Fence(origin(first, label), tags));
      }
      case "assume" -> {
        Expr condition = expressions.expression();
        block.add(new Instruction.Assume(origin(first, label), condition));
      }
      case "abort" -> {
        if (transaction == null) {
          throw in.error(first, "abort is outside any atomic block");
        }
        block.add(new Instruction.Abort(origin(first, label)));
      }
      default -> {
        if (!in.accept("=")) {
          throw notAStatement(first, opening);
        }
        assignment(first, label, block);
      }
    }
  }

  private InputException notAStatement(Token first, Token opening) {
    if (StoatReader.KEYWORDS.contains(first.keyword())) {
      return unclosed(opening);
    }
    if (READS.contains(first.keyword())) {
      return in.error(
          first, "expected a register to read into, as in 'r = " + first.keyword() + " x'");
    }
    if (first.is("else")) {
      return in.error(first, "else does not follow the block of an if");
    }
    String hint = Spelling.hint(first.text(), STARTERS);
    return hint.isEmpty()
        ? in.expected("'=' or ':' after " + first.describe() + ", which is not a keyword")
        : in.error(first, "expected a statement, found " + first.describe() + hint);
  }

  private void assignment(Token register, @Nullable String label, List<Instruction> block) {
    Token word = in.peek();
    Expr address = null;
    if (READS.contains(word.keyword())) {
      in.take();
      Set<String> tags = word.is("load") ? tags(Kind.LOAD) : tags(Kind.LOAD, Kind.STORE);
      address = expressions.address();
      if (word.is("load")) {
        block.add(load(origin(register, label), register.text(), address, tags));
      } else {
        readModifyWrite(word, register, label, address, tags, block);
      }
    } else {
      Expr value = expressions.expression();
      if (value instanceof Expr.Register && in.peek().type() == Token.Type.NAME) {
        String hint = Spelling.hint(word.text(), READS);
        if (!hint.isEmpty()) {
          throw in.error(word, word.describe() + " is not a keyword" + hint);
        }
      }
      block.add(new Instruction.Op(origin(register, label), register.text(), value));
    }
    registers.assigned().add(register.text());
    if (!(address instanceof Expr.Constant constant
        && constant.value() instanceof Value.Address named
        && named.location().equals(register.text()))) {
      registers.computed().putIfAbsent(register.text(), register);
    }
  }

  /** Expands {@code cas}, {@code swap} or {@code fetch_add} into the transaction it stands for. */
  private void readModifyWrite(
      Token word,
      Token register,
      @Nullable String label,
      Expr address,
      Set<String> tags,
      List<Instruction> block) {
    // The operands may name the register, so the old value waits under a name nobody can write.
    Expr.Register old = new Expr.Register(register.text() + "'");
    Expr expected = word.is("cas") ? operand("the value to compare with") : null;
    Expr value = operand(word.is("fetch_add") ? "the value to add" : "the value to store");
    Origin labelled = origin(register, label);
    Origin plain = labelled.unlabelled();
    Expr written = word.is("fetch_add") ? new Expr.Binary(Operator.ADD, old, value) : value;
    Instruction update = store(plain, address, written, tags);
    if (expected != null) {
      Expr unchanged = new Expr.Binary(Operator.EQ, old, expected);
      update = new Instruction.If(plain, unchanged, List.of(update), List.of());
    }
    if (transaction == null) {
      List<Instruction> body = List.of(load(plain, old.name(), address, tags), update);
      block.add(new Instruction.Atomic(labelled, BOTH_MARKS, body));
    } else {
      block.add(load(labelled, old.name(), address, tags));
      block.add(update);
    }
    block.add(new Instruction.Op(plain, register.text(), old));
    count(word, 2 + (expected != null ? 1 : 0) + (transaction == null ? 1 : 0));
  }

  private Instruction conditional(Token first, @Nullable String label) {
    Expr condition = expressions.test("if");
    Origin origin = origin(first, label);
    List<Instruction> then = block("the condition");
    List<Instruction> otherwise = List.of();
    if (in.acceptOnAnyLine("else")) {
      if (in.peek().is("if")) {
        Token chained = in.take();
        count(chained, 1);
        in.nested(chained, depth++);
        otherwise = List.of(conditional(chained, null));
        depth--;
      } else {
        otherwise = block("else");
      }
    }
    return new Instruction.If(origin, condition, then, otherwise);
  }

  private Instruction atomic(Token first, @Nullable String label) {
    if (transaction != null) {
      int line = transaction.position().line();
      throw in.error(
          first, "transactions do not nest: the one from line " + line + " is still open");
    }
    Set<String> tags = new TreeSet<>(tags(Kind.TRANS, Kind.COMMIT));
    while (in.peek().type() == Token.Type.NAME) {
      if (!BOTH_MARKS.contains(in.peek().keyword())) {
        throw in.expected(
            "acquiring, releasing or '{'", Spelling.hint(in.peek().text(), BOTH_MARKS));
      }
      tags.add(in.take().keyword());
    }
    Origin origin = origin(first, label);
    transaction = first;
    List<Instruction> body = block("atomic");
    transaction = null;
    return new Instruction.Atomic(origin, Collections.unmodifiableSet(tags), body);
  }

  /** Reads {@code .tag.tag} for nodes of the given kinds. */
  private Set<String> tags(Kind... kinds) {
    if (!in.peek().is(".")) {
      return Set.of();
    }
    Set<String> tags = new TreeSet<>();
    while (in.accept(".")) {
      Token tag = in.name("a tag after '.'");
      if (tags.add(tag.keyword())) {
        for (Kind kind : kinds) {
          names.tag(tag, kind);
        }
      }
    }
    return Collections.unmodifiableSet(tags);
  }

  private Expr operand(String what) {
    in.expect(",", "and " + what);
    return expressions.expression();
  }

  private static Instruction load(Origin origin, String register, Expr address, Set<String> tags) {
    Set<String> all = PLAIN_LOAD;
    if (!tags.isEmpty()) {
      all = new TreeSet<>(tags);
      all.add(RETURNS);
    }
    return new Instruction.Load(
        origin, register, address, Width.FULL, Collections.unmodifiableSet(all), false);
  }

  private static Instruction store(Origin origin, Expr address, Expr value, Set<String> tags) {
    return new Instruction.Store(origin, address, value, Width.FULL, tags, false, null);
  }

  private Origin origin(Token first, @Nullable String label) {
    return new Origin(first.position(), label, in.textFrom(first));
  }

  private void count(Token at, int more) {
    instructions += more;
    if (instructions > Limits.UNROLLED) {
      throw in.tooMany(at, Limits.UNROLLED, "instructions");
    }
  }
}
