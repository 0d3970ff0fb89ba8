package stoat.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.program.Condition;
import stoat.program.Expectation;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Question.Quantifier;
import stoat.program.Source;
import stoat.program.Spelling;
import stoat.program.ThreadCode;

/** Reads a {@code .stoat} file. Anything wrong with it is an {@link InputException}. */
public final class StoatReader {
  /** The most words and symbols in a file: it bounds the memory that a program takes. */
  static final int TOKENS = 500_000;

  static final List<String> KEYWORDS =
      List.of("test", "init", "thread", "locations", "filter", "exists", "forall", "expect");

  private static final List<String> VERDICTS = List.of("never", "sometimes", "always");

  private final Source source;
  private final Scanner in;
  private final Declarations names;
  private final List<ThreadCode> threads = new ArrayList<>();
  private final Map<String, Token> threadNames = new HashMap<>();
  private final List<Expectation> expectations = new ArrayList<>();
  private final StringJoiner description = new StringJoiner(" ");
  private String name;
  private int instructions;
  private Quantifier quantifier = Quantifier.EXISTS;

  // A condition may stand before the threads that it names, so it is read again at the end.
  private final Map<String, Token> clauses = new HashMap<>();
  private final List<Token> placeLists = new ArrayList<>();

  private StoatReader(Source source) {
    this.source = source;
    this.in = new Scanner(source);
    this.names = new Declarations(in);
    this.name = fileName(source.name());
  }

  public static Program read(Source source) {
    return new StoatReader(source).program();
  }

  /** Reads a condition that stands alone and speaks of {@code program}. */
  public static Condition condition(Source source, Program program) {
    Scanner in = new Scanner(source);
    Places places = new Places(in, program.threads(), program.memory().keySet());
    Condition condition = new ConditionReader(in, places).condition();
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

  private Program program() {
    for (in.skipSeparators(); !in.atEnd(); in.skipSeparators()) {
      if (in.peek().is("thread")) {
        thread();
      } else {
        clause();
        if (!in.atStatementEnd()) {
          throw in.expected("the end of the line");
        }
      }
    }
    if (threads.isEmpty()) {
      throw new InputException(
          source.name(),
          source.text().isBlank() ? "is empty" : "has no thread; expected 'thread NAME { ... }'");
    }
    return new Program(
        source,
        name,
        description.toString(),
        null,
        "weak",
        names.memory(),
        List.copyOf(threads),
        question(),
        null,
        List.copyOf(expectations),
        names.tags(),
        names.warnings(source.name()));
  }

  private void clause() {
    Token first = in.peek();
    if (first.type() != Token.Type.TEXT && !first.is("~") && !KEYWORDS.contains(first.keyword())) {
      throw in.expected(
          String.join(", ", KEYWORDS) + " or a \"description\"",
          Spelling.hint(first.text(), KEYWORDS));
    }
    in.take();
    switch (first.keyword()) {
      case "test" -> {
        single("name", first);
        name = in.word("the test's name");
      }
      case "init" -> {
        do {
          names.initialise();
        } while (in.acceptComma());
      }
      case "locations" -> {
        placeLists.add(in.peek());
        new ConditionReader(in, null).placeList();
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
      case "expect" -> expectations.add(expectation(first));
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
    new ConditionReader(in, null).condition();
  }

  private void thread() {
    in.take();
    Token thread = in.peek().type() == Token.Type.NUMBER ? in.take() : in.name("the thread's name");
    names.once(threadNames, thread, "thread " + thread.text());
    if (threadNames.size() > Limits.THREADS) {
      throw in.tooMany(thread, Limits.THREADS, "threads");
    }
    StatementReader statements = new StatementReader(in, names, thread.text(), instructions);
    threads.add(new ThreadCode(thread.text(), Map.of(), statements.block("the thread's name")));
    instructions = statements.instructions();
  }

  private Expectation expectation(Token first) {
    String model = in.word("a model such as tso, weak/relaxed or sss");
    if (!VERDICTS.contains(in.peek().keyword())) {
      throw in.expected(
          "never, sometimes or always after the model", Spelling.hint(in.peek().text(), VERDICTS));
    }
    String verdict = in.take().keyword();
    if (in.atStatementEnd()) {
      return new Expectation(first.position(), model, verdict, null);
    }
    if (in.peek().type() != Token.Type.NUMBER) {
      throw in.expected("a number of graphs or the end of the line");
    }
    return new Expectation(first.position(), model, verdict, Literals.number(in, false));
  }

  private Question question() {
    Places places = new Places(in, threads, names.memory().keySet());
    ConditionReader reader = new ConditionReader(in, places);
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
