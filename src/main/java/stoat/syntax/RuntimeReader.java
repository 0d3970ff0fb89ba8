package stoat.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.program.Limits;
import stoat.program.Registers;
import stoat.program.Source;
import stoat.program.TagUse;
import stoat.program.written.Formula;
import stoat.program.written.Listing;
import stoat.program.written.Procedure;
import stoat.program.written.RuntimeCode;
import stoat.program.written.Stmt;
import stoat.text.Spelling;

/** Reads a {@code .runtime} file. Anything wrong with it is an {@link InputException}. */
public final class RuntimeReader {
  static final List<String> KEYWORDS =
      List.of("runtime", "promise", "include", "shared", "const", "on");

  /** Files that each include the next twice would otherwise never end. */
  private static final int INCLUDES = 1000;

  private final Source root;
  private final Includes includes;
  private final Listing listing = new Listing();
  private final Definitions constants;
  private final Map<String, RuntimeCode.Shared> shared = new LinkedHashMap<>();
  private final Map<String, Position> declared = new HashMap<>();
  private final Map<String, List<Procedure>> parts = new LinkedHashMap<>();
  private final NavigableMap<Position, List<String>> parameters =
      new TreeMap<>(Comparator.comparingInt(Position::line).thenComparingInt(Position::column));
  private final List<TagUse> tags = new ArrayList<>();

  /** The names of the files in hand, by their identity. */
  private final Map<String, String> open = new LinkedHashMap<>();

  private @Nullable String name;
  private @Nullable String description;
  private RuntimeCode.@Nullable Claim promise;
  private int files;
  private long characters;

  /** Finds the files that a runtime includes. */
  public interface Includes {
    Source open(String path, Source from);

    /** The same for two names of one file. */
    String identity(Source file);
  }

  private RuntimeReader(Source root, Includes includes) {
    this.root = root;
    this.includes = includes;
    this.constants = new Definitions(root, Map.of());
  }

  public static RuntimeCode read(Source source, Includes includes) {
    RuntimeReader reader = new RuntimeReader(source, includes);
    try {
      reader.file(source);
      RuntimeCode runtime = reader.runtime();
      StepChecks.check(runtime);
      return runtime;
    } catch (InputException e) {
      throw reader.listing.relocated(e);
    }
  }

  private void file(Source source) {
    String identity = includes.identity(source);
    open.put(identity, source.name());
    Scanner in = new Scanner(source, listing.add(source));
    Declarations names = new Declarations(in, true);
    StatementReader statements = new StatementReader(in, names);
    for (in.skipSeparators(); !in.atEnd(); in.skipSeparators()) {
      if (in.accept("on")) {
        step(in, names, statements);
      } else {
        clause(in, source);
        if (!in.atStatementEnd()) {
          throw in.expected("the end of the line");
        }
      }
    }
    tags.addAll(names.tags());
    open.remove(identity);
  }

  private void clause(Scanner in, Source source) {
    Token first = in.peek();
    if (first.type() != Token.Type.TEXT && !KEYWORDS.contains(first.keyword())) {
      String advice = Spelling.hint(first.text(), KEYWORDS);
      if (first.is("proc")) {
        advice = "; a runtime's procedures are its steps, written 'on NAME(a, b) { ... }'";
      } else if (StoatReader.KEYWORDS.contains(first.keyword())) {
        advice = "; that starts a client, and the runtime comes first";
      }
      throw in.expected(String.join(", ", KEYWORDS) + " or a \"description\"", advice);
    }
    in.take();
    switch (first.keyword()) {
      case "runtime" -> {
        String word = in.word("the runtime's name");
        name = name == null ? word : name;
      }
      case "promise" ->
          promise =
              new RuntimeCode.Claim(
                  in.peek().position(), in.word("a model such as sc/opacity, tso/sgla or sss"));
      case "include" -> include(in, source);
      case "shared" -> {
        do {
          shared(in);
        } while (in.acceptComma());
      }
      case "const" -> {
        do {
          Token constant = newName(in, "the constant's name");
          in.expect("=", "after the constant's name");
          constants.declare(constant, new ExpressionReader(in, new Declarations(in)).expression());
        } while (in.acceptComma());
      }
      default -> {
        String text = first.text().substring(1, first.text().length() - 1).strip();
        description = description == null ? text : description;
      }
    }
  }

  private void include(Scanner in, Source from) {
    Token start = in.peek();
    String path =
        start.type() == Token.Type.TEXT
            ? in.take().text().substring(1, start.text().length() - 1)
            : in.word("the path of a file");
    Source file;
    try {
      file = includes.open(path, from);
    } catch (InputException e) {
      throw in.error(start, "cannot include " + e.getMessage());
    }
    characters += file.text().length();
    int again = List.copyOf(open.keySet()).indexOf(includes.identity(file));
    if (again >= 0) {
      List<String> cycle = List.copyOf(open.values()).subList(again, open.size());
      throw in.error(
          start,
          "a file cannot include itself: "
              + String.join(" includes ", cycle)
              + " includes "
              + cycle.get(0));
    } else if (++files > INCLUDES) {
      throw in.tooMany(start, INCLUDES, "included files");
    } else if (characters > Limits.FILE_BYTES) {
      throw in.tooMany(start, Limits.FILE_BYTES >> 20, "MB of included text");
    }
    in.nested(start, open.size());
    file(file);
  }

  private void shared(Scanner in) {
    Token word = newName(in, "a name for shared memory");
    RuntimeCode.Shared shape = RuntimeCode.Shared.WORD;
    if (in.accept("[")) {
      if (!in.peek().is("location") && !in.peek().is("thread")) {
        throw in.expected("location or thread");
      }
      shape =
          in.take().is("thread") ? RuntimeCode.Shared.PER_THREAD : RuntimeCode.Shared.PER_LOCATION;
      in.expect("]", "after the index");
    }
    Position first = declared.putIfAbsent(word.text(), word.position());
    if (first != null && shared.get(word.text()) != shape) {
      throw in.error(word, word.text() + " has another shape on line " + first.line());
    }
    shared.put(word.text(), shape);
  }

  private static Token newName(Scanner in, String what) {
    Token word = in.name(what);
    if (Registers.KEYWORDS.contains(word.keyword()) || RuntimeCode.GIVEN.contains(word.text())) {
      throw in.error(word, word.describe() + " has a meaning already");
    }
    return word;
  }

  private void step(Scanner in, Declarations names, StatementReader statements) {
    Token step = in.name("the step's name");
    if (!step.text().equals("abort")
        && (step.is("fail")
            || Registers.KEYWORDS.contains(step.keyword())
            || StatementReader.UNRESERVED.contains(step.keyword()))) {
      throw in.error(step, step.describe() + " starts a statement and cannot name a step");
    }
    List<Formula.Name> own = in.peek().is("(") ? new CodeReader(in, names).parameters() : List.of();
    List<Procedure> earlier = parts.computeIfAbsent(step.text(), key -> new ArrayList<>());
    if (!earlier.isEmpty() && earlier.get(0).parameters().size() != own.size()) {
      throw in.error(
          step,
          "this adds to the step on line "
              + earlier.get(0).position().line()
              + ", so it needs as many parameters: "
              + earlier.get(0).parameters().size());
    }
    parameters.put(step.position(), own.stream().map(Formula.Name::text).toList());
    earlier.add(
        new Procedure(step.position(), step.text(), own, statements.body("the step's name", true)));
  }

  private RuntimeCode runtime() {
    if (root.text().isBlank()) {
      throw new InputException(root.name(), "the file is empty; expected a runtime");
    }
    declared.forEach((word, position) -> constants.forbid(word, position, "shared"));
    Map<String, Procedure> steps = new LinkedHashMap<>();
    for (List<Procedure> all : parts.values()) {
      Procedure first = all.get(0);
      List<Stmt> body = all.stream().flatMap(part -> part.body().stream()).toList();
      steps.put(
          first.name(), new Procedure(first.position(), first.name(), first.parameters(), body));
    }
    return new RuntimeCode(
        root,
        listing,
        name == null ? root.name().replaceAll(".*[/\\\\]|\\.runtime$", "") : name,
        description == null ? "" : description,
        promise,
        Collections.unmodifiableMap(shared),
        constants.all(),
        Collections.unmodifiableMap(steps),
        Collections.unmodifiableNavigableMap(parameters),
        List.copyOf(tags));
  }
}
