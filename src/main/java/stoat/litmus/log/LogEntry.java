package stoat.litmus.log;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.LitmusReader;
import stoat.litmus.PropositionReader;
import stoat.litmus.PropositionReader.Mode;
import stoat.litmus.Target;
import stoat.litmus.TypedPlaces;
import stoat.litmus.lower.Cursor;
import stoat.program.Condition;
import stoat.program.Place;
import stoat.program.Question;

/** One entry of a log, read as a result of the test that has its name. */
final class LogEntry {
  private final LitmusReader test;
  private final Question question;
  private final List<String> names = new ArrayList<>();

  final int line;
  final Set<List<Value>> states = new LinkedHashSet<>();
  @Nullable String hash;

  /** Why this is a result of another test; null if nothing shows that. */
  @Nullable String difference;

  /** Whether a list of states follows the line of a test's name. */
  static boolean startsAt(Cursor in) {
    in.skipTo("\n");
    return in.acceptWord("States") || in.acceptWord("Histogram");
  }

  LogEntry(Cursor in, LitmusReader test, Question question) {
    this.test = test;
    this.question = question;
    for (Place place : question.shown()) {
      names.add(place.name());
    }
    line = in.position(in.mark()).line();
    startsAt(in);
    in.accept("(");
    int countAt = in.mark();
    long count = in.number();
    in.skipTo("\n");
    long found = 0;
    for (; atState(in) && difference == null; found++) {
      readState(in.line());
    }
    // The one state of a test without places is an empty line.
    if (found == 0 && count == 1) {
      found++;
      accept(Map.of());
    }
    if (difference == null && found != count) {
      throw in.error(
          countAt,
          "this entry announces " + count + " states and has " + found + "; is the log cut short?");
    }
    while (difference == null && !in.atEnd()) {
      readTrailer(in.line());
    }
  }

  private static boolean atState(Cursor in) {
    int start = in.mark();
    boolean state = in.atNumber() || in.peek() == '[' || in.peek() == '~';
    if (!state) {
      String word = in.word();
      state =
          !word.isEmpty()
              && "=:[(".indexOf(in.peek()) >= 0
              && !word.equalsIgnoreCase("Hash")
              && !word.equalsIgnoreCase("Positive");
    }
    in.reset(start);
    return state;
  }

  private void readState(Cursor in) {
    int start = in.mark();
    in.word();
    if (!in.accept(":>") && !in.accept("*>")) {
      in.reset(start);
    }
    Map<String, Value> state = new LinkedHashMap<>();
    while (!in.atEnd()) {
      int place = in.mark();
      in.skipTo("=;");
      String name = test.nameOf(in.slice(place, in.mark()));
      in.expect("=");
      state.put(name, Target.readValue(in));
      in.expect(";");
    }
    accept(state);
  }

  private void accept(Map<String, Value> state) {
    if (state.size() != names.size() || !state.keySet().containsAll(names)) {
      difference = "the log shows " + list(state.keySet()) + " and the file " + list(names);
      return;
    }
    List<Value> values = new ArrayList<>();
    for (Place place : question.shown()) {
      values.add(TypedPlaces.asShown(place, Objects.requireNonNull(state.get(place.name()))));
    }
    states.add(values);
  }

  private static String list(Collection<String> places) {
    return places.isEmpty() ? "no place" : String.join(" ", places);
  }

  private void readTrailer(Cursor in) {
    if (in.acceptWord("Hash") && in.accept("=")) {
      hash = in.rest();
    } else if (in.acceptWord("Condition")) {
      PropositionReader reader = test.conditions(in, Mode.VERBATIM);
      int start = in.mark();
      reader.quantifier();
      if (!normalForm(reader.proposition()).equals(normalForm(question.proposition()))) {
        difference = "the log's condition is " + in.since(start);
      }
    }
  }

  /** A text that depends neither on the order of operands nor on how they are bracketed. */
  private static String normalForm(Condition condition) {
    if (condition instanceof Condition.Equals equals) {
      return equals.place().name() + "=" + TypedPlaces.asShown(equals.place(), equals.value());
    } else if (condition instanceof Condition.Same same) {
      return same.left().name() + "==" + same.right().name();
    } else if (condition instanceof Condition.Not not) {
      return "~" + normalForm(not.operand());
    } else if (condition instanceof Condition.Implies implies) {
      return "(" + normalForm(implies.premise()) + "=>" + normalForm(implies.conclusion()) + ")";
    } else if (condition instanceof Condition.Truth truth) {
      return Boolean.toString(truth.holds());
    }
    boolean conjunction = condition instanceof Condition.And;
    Set<String> operands = new TreeSet<>();
    flatten(condition, conjunction, operands);
    return (conjunction ? "and" : "or") + operands;
  }

  private static void flatten(Condition condition, boolean conjunction, Set<String> into) {
    if (conjunction && condition instanceof Condition.And and) {
      and.operands().forEach(operand -> flatten(operand, true, into));
    } else if (!conjunction && condition instanceof Condition.Or or) {
      or.operands().forEach(operand -> flatten(operand, false, into));
    } else {
      into.add(normalForm(condition));
    }
  }
}
