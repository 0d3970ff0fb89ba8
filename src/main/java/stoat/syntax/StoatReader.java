package stoat.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stoat.base.Atomics;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.program.Condition;
import stoat.program.Expectation;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Question.Quantifier;
import stoat.program.Registers;
import stoat.program.Source;
import stoat.program.ThreadCode;
import stoat.program.written.Formula;
import stoat.rewrite.PairedUpdates;
import stoat.text.Spelling;

/** Reads a {@code .stoat} file. Anything wrong with it is an {@link InputException}. */
public final class StoatReader {
  /** The most words and symbols in a file: it bounds the memory that a program takes. */
  static final int TOKENS = 500_000;

  static final List<String> KEYWORDS =
      List.of(
          "test",
          "init",
          "thread",
          "locations",
          "filter",
          "exists",
          "forall",
          "expect",
          "const",
          "proc",
          "unroll",
          "atomics");

  private final Source source;
  private final Scanner in;
  private final Declarations names;
  private final Definitions constants;
  private final ExpressionReader expressions;
  private final CodeReader code;
  private final List<Token> expectations = new ArrayList<>();
  private final StringJoiner description = new StringJoiner(" ");
  private String name;
  private @Nullable Atomics atomics;
  private Quantifier quantifier = Quantifier.EXISTS;

  // A clause may stand before the threads and constants that it names, so it is read again.
  private final Map<String, Token> clauses = new HashMap<>();
  private final List<Token> placeLists = new ArrayList<>();

  private StoatReader(Source source, Map<String, Long> definitions) {
    this.source = source;
    this.in = new Scanner(source);
    this.names = new Declarations(in);
    this.constants = new Definitions(source, definitions);
    this.expressions = new ExpressionReader(in, names);
    this.code = new CodeReader(in, names);
    this.name = fileName(source.name());
  }

  public static Program read(Source source) {
    return read(source, Map.of());
  }

  /** Reads with other values for some constants. Those that the file lacks are ignored. */
  public static Program read(Source source, Map<String, Long> definitions) {
    return read(source, definitions, null);
  }

  /** The same, where {@code atomics} overrides the file's own choice. */
  public static Program read(
      Source source, Map<String, Long> definitions, @Nullable Atomics atomics) {
    StoatReader reader = new StoatReader(source, definitions);
    reader.file();
    reader.atomics = atomics == null ? reader.atomics : atomics;
    return reader.program();
  }

  /** The names of the constants that a file declares. */
  public static Set<String> constants(Source source) {
    StoatReader reader = new StoatReader(source, Map.of());
    reader.file();
    return reader.constants.names();
  }

  static List<Span> spans(Source source) {
    StoatReader reader = new StoatReader(source, Map.of());
    reader.file();
    return reader.code.spans();
  }

  /** Reads a condition that stands alone and speaks of {@code program}. */
  public static Condition condition(Source source, Program program) {
    Scanner in = new Scanner(source);
    Places places = new Places(in, program.threads(), program.memory().keySet(), program.layout());
    Condition condition =
        new ConditionReader(in, places, Definitions.of(source, program.constants())).condition();
    in.skipSeparators();
    if (!in.atEnd()) {
      throw in.expected("the end of the condition");
    }
    return condition;
  }

  private static String fileName(String path) {
    String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    int dot = file.lastIndexOf('.');
    return dot > 0 ? file.substring(0, dot) : file;
  }

  private void file() {
    for (in.skipSeparators(); !in.atEnd(); in.skipSeparators()) {
      if (in.accept("thread")) {
        code.thread();
      } else if (in.accept("proc")) {
        code.procedure();
      } else {
        clause();
        if (!in.atStatementEnd()) {
          throw in.expected("the end of the line");
        }
      }
    }
    if (!code.hasThread()) {
      throw new InputException(
          source.name(),
          source.text().isBlank() ? "is empty" : "has no thread; expected 'thread NAME { ... }'");
    }
  }

  private Program program() {
    List<ThreadCode> threads = code.expand(source, constants);
    if (threads.isEmpty()) {
      throw new InputException(source.name(), "has no thread, since each count is 0");
    }
    Doubts doubts = new Doubts(source.name(), names, constants);
    code.examine(doubts);
    admitStranger(threads, doubts);
    Map<String, Value> memory = names.memory(constants);
    return new Program(
        source,
        name,
        description.toString(),
        null,
        "weak",
        memory,
        atomics == Atomics.PAIR ? paired(threads) : threads,
        question(threads),
        unroll(),
        expectations(),
        names.tags(),
        doubts.warnings(),
        names.extents(constants),
        constants.all(),
        atomics);
  }

  private static List<ThreadCode> paired(List<ThreadCode> threads) {
    List<ThreadCode> paired = new ArrayList<>();
    for (ThreadCode thread : threads) {
      paired.add(PairedUpdates.lower(thread));
    }
    return List.copyOf(paired);
  }

  private void clause() {
    Token first = in.peek();
    if (first.type() != Token.Type.TEXT && !first.is("~") && !KEYWORDS.contains(first.keyword())) {
      throw in.expected(
          String.join(", ", KEYWORDS) + " or a \"description\"",
          Spelling.hint(first.text(), KEYWORDS));
    }
    if (first.is("test")) {
      in.takeBeforeWord();
    } else {
      in.take();
    }
    switch (first.keyword()) {
      case "test" -> {
        single("name", first);
        name = in.word("the test's name");
      }
      case "init" -> firstValues();
      case "const" -> {
        do {
          constant();
        } while (in.acceptComma());
      }
      case "unroll" -> {
        single("loop bound", in.peek());
        expressions.expression();
      }
      case "atomics" -> {
        single("choice of atomics", first);
        if (!in.peek().is("pair") && !in.peek().is("transaction")) {
          throw in.expected(
              "pair or transaction after atomics",
              Spelling.hint(in.peek().text(), List.of("pair", "transaction")));
        }
        atomics = in.take().is("pair") ? Atomics.PAIR : Atomics.TRANSACTION;
      }
      case "locations" -> {
        placeLists.add(in.peek());
        new ConditionReader(in, null, constants).placeList();
      }
      case "filter" -> skipCondition("filter");
      case "exists", "forall", "~" -> {
        if (first.is("~")) {
          in.expect("exists", "after '~'");
          quantifier = Quantifier.NOT_EXISTS;
        } else {
          quantifier = first.is("exists") ? Quantifier.EXISTS : Quantifier.FORALL;
        }
        skipCondition("question");
      }
      case "expect" -> {
        expectations.add(first);
        new ExpectationReader(in, null).expectation(first);
      }
      default -> description.add(first.text().substring(1, first.text().length() - 1).strip());
    }
  }

  private void single(String clause, Token at) {
    Token earlier = clauses.putIfAbsent(clause, at);
    if (earlier != null) {
      throw in.error(
          at, "the test already has a " + clause + ", on line " + earlier.position().line());
    }
  }

  private void skipCondition(String clause) {
    in.skipLineEnds();
    single(clause, in.peek());
    new ConditionReader(in, null, constants).condition();
  }

  /** {@code x = 1, y = 2}, or the same in braces, where a line end or ';' also parts them. */
  private void firstValues() {
    Token opening = in.peek();
    if (!in.acceptOnAnyLine("{")) {
      do {
        names.initialise(expressions);
      } while (in.acceptComma());
      return;
    }
    for (in.skipSeparators(); !in.accept("}"); in.skipSeparators()) {
      if (in.atEnd()) {
        throw in.error(opening, "this '{' has no matching '}'");
      }
      names.initialise(expressions);
      if (!in.accept(",") && !in.atStatementEnd()) {
        throw in.expected("',', ';' or '}'");
      }
    }
  }

  private void constant() {
    Token constant = in.name("the constant's name");
    if (Registers.KEYWORDS.contains(constant.keyword())) {
      throw in.error(constant, constant.describe() + " is a keyword and cannot name a constant");
    }
    in.expect("=", "after the constant's name");
    constants.declare(constant, expressions.expression());
  }

  private @Nullable Integer unroll() {
    Token start = clauses.get("loop bound");
    if (start == null) {
      return null;
    }
    in.rewind(start);
    Formula written = expressions.expression();
    if (written instanceof Formula.Name && start.is("auto")) {
      return Program.AUTO;
    }
    long bound = constants.value(written, start.position());
    if (bound < 0 || bound > Limits.UNROLL) {
      throw in.error(
          start, "expected auto or a bound from 0 to " + Limits.UNROLL + ", found " + bound);
    }
    return (int) bound;
  }

  private List<Expectation> expectations() {
    List<Expectation> all = new ArrayList<>();
    for (Token first : expectations) {
      in.rewind(first);
      all.add(new ExpectationReader(in, constants).expectation(in.take()));
    }
    return List.copyOf(all);
  }

  /** Taking out the only Store to a counter breaks the claim about it, which is still a claim. */
  private void admitStranger(List<ThreadCode> threads, Doubts doubts) {
    Token start = clauses.get("question");
    if (start != null && quantifier == Quantifier.FORALL) {
      in.rewind(start);
      Token stranger = new ConditionReader(in, places(threads), constants).falseOfStranger();
      if (stranger != null) {
        names.use(stranger);
        doubts.add(
            stranger.position(), "no thread uses location " + stranger.text() + ", so it is 0");
      }
    }
  }

  private Places places(List<ThreadCode> threads) {
    return new Places(in, threads, names.locations(), names.extents(constants));
  }

  private Question question(List<ThreadCode> threads) {
    Places places = places(threads);
    ConditionReader reader = new ConditionReader(in, places, constants);
    List<Place> shown = new ArrayList<>();
    for (Token start : placeLists) {
      in.rewind(start);
      shown.addAll(reader.placeList());
    }
    Condition filter = reread(clauses.get("filter"), reader);
    Token start = clauses.get("question");
    Condition proposition = reread(start, reader);
    shown.addAll(start == null ? places.loaded() : proposition.places());
    String text = start == null ? "" : in.textFrom(start);
    return new Question(
        quantifier, proposition, proposition, text, filter, places.inDisplayOrder(shown));
  }

  private Condition reread(@Nullable Token start, ConditionReader reader) {
    if (start == null) {
      return Condition.always();
    }
    in.rewind(start);
    return reader.condition();
  }
}
