package stoat.litmus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoat.base.InputException;
import stoat.litmus.PropositionReader.Mode;
import stoat.litmus.isa.Architecture;
import stoat.litmus.lower.Code;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Statement;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Condition;
import stoat.program.Instruction;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Question.Quantifier;
import stoat.program.Source;
import stoat.program.ThreadCode;

/** Reads a test in the format of herd7 and diy7. */
public final class LitmusReader {
  private final Cursor in;
  private final InstructionSet set;
  private final Findings findings;
  private final TypedPlaces places;
  private final Program program;

  /**
   * Whether a text is a {@code .litmus} file, though perhaps of an architecture that is refused.
   */
  public static boolean recognizes(Source source) {
    String text = source.text();
    int lineEnd = text.indexOf('\n');
    if (lineEnd > 0
        && Architecture.isKnown(new Cursor(source, text.substring(0, lineEnd)).word())) {
      return true;
    }
    Cursor in = new Cursor(source, text);
    if (text.startsWith("(*", in.mark()) || Architecture.isKnown(in.word())) {
      return true;
    }
    // Under any other first word, a heading P0 right after the initial state gives it away.
    in.skipTo("}");
    if (!in.accept("}")) {
      return false;
    }
    in.accept(";");
    return in.acceptWord("P0") && (in.peek() == '|' || in.peek() == ';');
  }

  public static Program read(Source source) {
    return new LitmusReader(source).program;
  }

  /** Reads a proposition about a program that {@link #read} gave. An unknown name is an error. */
  public static Condition condition(Source source, Program program) {
    Cursor in = Comments.blanked(source, 0);
    Condition condition =
        new LitmusReader(program.source()).conditions(in, Mode.STRICT).proposition();
    in.accept(";");
    if (!in.atEnd()) {
      throw in.expected("'/\\', '\\/' or the end of the condition");
    }
    return condition;
  }

  public LitmusReader(Source source) {
    Header header = new Header(source);
    in = Comments.blanked(source, header.rest());
    set = header.architecture.instructionSet();
    findings = new Findings(in, header.returnsExit);
    for (Map.Entry<Integer, String> doubt : header.doubts.entrySet()) {
      findings.warn(doubt.getKey(), doubt.getValue());
    }
    InitialState initial = new InitialState(in, set, findings);
    List<ThreadCode> threads = new ArrayList<>();
    List<ThreadBuilder> builders = new ArrayList<>();
    List<List<Statement>> columns = Columns.read(in);
    Code code = new Code(in, columns);
    initial.resolve(code);
    for (List<Statement> column : columns) {
      int index = threads.size();
      ThreadBuilder builder = new ThreadBuilder(in, set, findings, column, code, index);
      List<Instruction> body = builder.build();
      threads.add(new ThreadCode("P" + index, initial.registers(index, builder.registers()), body));
      builders.add(builder);
    }
    places = new TypedPlaces(findings, initial, threads, builders, set, code);
    if (header.architecture == Architecture.AARCH64) {
      for (ThreadCode thread : threads) {
        DiscardedLoads.check(source, thread, places.widths);
      }
    }
    Question question = readQuestion();
    program =
        new Program(
            source,
            header.name,
            header.description,
            header.architecture.title,
            header.architecture.table,
            Collections.unmodifiableMap(new LinkedHashMap<>(findings.memory)),
            List.copyOf(threads),
            question,
            header.unroll,
            List.of(),
            List.copyOf(findings.tags),
            List.copyOf(findings.warnings),
            places.layout(),
            Map.of(),
            null);
  }

  /** The name that this test gives the place that {@code text} spells, or else that text. */
  public String nameOf(Cursor text) {
    String written = text.rest();
    try {
      String name = Target.read(text, set).name();
      return text.atEnd() ? name : written;
    } catch (InputException e) {
      return written;
    }
  }

  /** A reader of propositions about this test. */
  public PropositionReader conditions(Cursor text, Mode mode) {
    return new PropositionReader(text, set, places, findings, mode);
  }

  private Question readQuestion() {
    PropositionReader reader = conditions(in, Mode.FILE);
    List<Place> shown = new ArrayList<>();
    readLocations(reader, shown);
    Condition filter = Condition.always();
    if (in.acceptWord("filter")) {
      filter = reader.proposition();
      in.accept(";");
      readLocations(reader, shown);
    }
    boolean observed = in.acceptWord("observed");
    Quantifier quantifier = observed || in.peek() == '(' ? Quantifier.EXISTS : reader.quantifier();
    int start = in.mark();
    Condition proposition = quantifier == null ? Condition.always() : claim(reader, observed);
    String text = in.since(start);
    if (observed) {
      text = text.replaceAll("(?i);? and\\b", " \\\\/").replaceAll(";$", "").replace(";", " /\\");
    }
    Condition written =
        quantifier != null && reader.hasCut()
            ? claim(conditions(in.slice(start, in.mark()), Mode.VERBATIM), observed)
            : proposition;
    in.accept(";");
    if (!in.atEnd() && !in.acceptWord("with")) {
      throw in.expected(
          quantifier == null ? "exists, ~exists or forall" : "'/\\', '\\/' or the end of the file");
    }
    shown.addAll(proposition.places());
    return new Question(
        quantifier == null ? Quantifier.FORALL : quantifier,
        proposition,
        written,
        text,
        filter,
        places.sorted(shown));
  }

  private static Condition claim(PropositionReader reader, boolean observed) {
    return observed ? reader.observed() : reader.proposition();
  }

  private void readLocations(PropositionReader reader, List<Place> shown) {
    if (!in.acceptWord("locations")) {
      return;
    }
    in.expect("[");
    while (!in.accept("]")) {
      if (!in.accept(";")) {
        shown.add(reader.typedPlace());
      }
    }
    in.accept(";");
  }
}
