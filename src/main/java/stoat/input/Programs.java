package stoat.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoat.base.Atomics;
import stoat.base.InputException;
import stoat.litmus.LitmusReader;
import stoat.program.Condition;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Question.Quantifier;
import stoat.program.Source;
import stoat.rewrite.Constants;
import stoat.syntax.StoatReader;
import stoat.table.Table;
import stoat.table.Tables;

/** Reads programs in either language. */
public final class Programs {
  private Programs() {}

  /**
   * Reads a test, telling its language by its content.
   *
   * @throws InputException if the text is not a program that is supported
   */
  public static Program read(Source source) {
    return read(source, Map.of());
  }

  /** Reads with other values for some constants. Those that the file lacks are ignored. */
  public static Program read(Source source, Map<String, Long> definitions) {
    return read(source, definitions, null);
  }

  /** The same, where {@code atomics} overrides a {@code .stoat} file's own choice. */
  public static Program read(
      Source source, Map<String, Long> definitions, @Nullable Atomics atomics) {
    if (source.text().isBlank()) {
      throw new InputException(source.name(), "the file is empty; expected a program");
    }
    if (LitmusReader.recognizes(source)) {
      return Constants.propagate(LitmusReader.read(source));
    }
    try {
      return StoatReader.read(source, definitions, atomics);
    } catch (InputException e) {
      if (Tables.looksLikeTable(source)) {
        throw new InputException(
            source.name(), "this is a reordering table, not a program; give it with --table");
      }
      if (Pattern.compile("(?:#[^\\n]*+|\\s)*+[0-9]+ *: *(?:M\\[|v[0-9]|sync|begin|\\{)")
          .matcher(source.text())
          .lookingAt()) {
        throw new InputException(
            source.name(), "this is a trace, not a program; 'stoat trace --table TABLE' checks it");
      }
      throw e;
    }
  }

  /** The names of the constants that a file declares. */
  public static Set<String> constants(Source source) {
    if (source.text().isBlank()
        || LitmusReader.recognizes(source)
        || Tables.looksLikeTable(source)) {
      return Set.of();
    }
    return StoatReader.constants(source);
  }

  /**
   * The same program asking about {@code question}, a condition in the program's own language. It
   * asks whether that exists, unless a quantifier stands before it. Its places are shown after
   * those that the file shows.
   */
  public static Program withOutcome(Program program, Source question) {
    // A location may be called exists.
    Matcher word =
        Pattern.compile(
                "(?i)\\s*(?:((?:~|not\\s)\\s*exists)|(forall)|exists)(?![\\w.\\[]|\\s*[=!:<>])")
            .matcher(question.text());
    Quantifier quantifier = Quantifier.EXISTS;
    Source outcome = question;
    if (word.lookingAt()) {
      quantifier =
          word.group(1) != null
              ? Quantifier.NOT_EXISTS
              : word.group(2) != null ? Quantifier.FORALL : Quantifier.EXISTS;
      outcome =
          new Source(
              question.name(), " ".repeat(word.end()) + question.text().substring(word.end()));
    }
    Condition condition =
        program.architecture() == null
            ? StoatReader.condition(outcome, program)
            : LitmusReader.condition(outcome, program);
    Map<String, Place> shown = new LinkedHashMap<>();
    for (Place place : program.question().shown()) {
      shown.put(place.name(), place);
    }
    for (Place place : condition.places()) {
      shown.putIfAbsent(place.name(), place);
    }
    return program.withQuestion(
        new Question(
            quantifier,
            condition,
            condition,
            outcome.text().strip().replace('\n', ' '),
            program.question().filter(),
            List.copyOf(shown.values())));
  }

  /** What a user should know before trusting an answer about the program under the table. */
  public static List<String> warnings(Program program, Table table) {
    return new TableFit(program, table).warnings();
  }
}
