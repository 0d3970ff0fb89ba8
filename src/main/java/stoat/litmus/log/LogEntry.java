package stoat.litmus.log;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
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
import stoat.program.Source;

/** One entry of a log, read as a result of the test that has its name. */
final class LogEntry {
  private final EntryText text;
  private final LitmusReader test;
  private final Question question;
  private final List<String> names = new ArrayList<>();

  /** The whole states, each with the number of times that it was seen. */
  final Map<List<Value>, Long> states = new LinkedHashMap<>();

  /** Why this is a result of another test; null if nothing shows that. */
  @Nullable String difference;

  /** Why states may be missing; null if nothing shows that. */
  @Nullable String damage;

  private int line;
  private long read;
  private long whole;
  private String garbled = "";
  private @Nullable String otherPlaces;

  LogEntry(EntryText text, LitmusReader test, Question question) {
    this.text = text;
    this.test = test;
    this.question = question;
    for (Place place : question.shown()) {
      names.add(place.name());
    }
    line = text.headingLine;
    text.stateLines().forEach(this::readLine);
    // The one state of a test without places is an empty line.
    if (read == 0 && line > text.headingLine && text.closed && Math.abs(text.promised) == 1) {
      accept(Map.of(), 0);
    }
    if (whole == 0 && otherPlaces != null) {
      difference = otherPlaces;
    } else if (text.promised >= 0 && whole != text.promised) {
      damage(
          text.headingLine,
          "this entry announces "
              + text.promised
              + (text.promised == 1 ? " state and has " : " states and has ")
              + whole
              + (whole < text.promised ? ", so it is cut short" : "")
              + garbled);
    } else if (text.promised < 0 && (!text.closed || !garbled.isEmpty())) {
      damage(text.headingLine, "this entry is cut short" + garbled);
    }
    if (difference == null && text.condition != null) {
      readCondition(text.condition);
    }
  }

  private void damage(int at, String what) {
    damage = damage == null ? text.log + ":" + at + ": " + what : damage;
  }

  private Cursor cursor(String words) {
    return new Cursor(new Source(text.log, words), words);
  }

  private void readLine(String words) {
    line++;
    if (words.isEmpty()) {
      return;
    }
    read++;
    Cursor in = cursor(words);
    try {
      String count = in.word();
      boolean counted = in.accept(":>") || in.accept("*>");
      int start = counted ? in.mark() : 0;
      in.reset(0);
      long times = counted && !count.isEmpty() ? in.number() : 0;
      in.reset(start);
      Map<String, Value> state = new LinkedHashMap<>();
      while (!in.atEnd()) {
        int place = in.mark();
        in.skipTo("=;");
        String name = test.nameOf(in.slice(place, in.mark()));
        in.expect("=");
        state.put(name, Target.readValue(in));
        in.expect(";");
      }
      accept(state, times);
    } catch (InputException e) {
      garble(problem(e));
    }
  }

  private void accept(Map<String, Value> state, long times) {
    if (state.size() != names.size() || !state.keySet().containsAll(names)) {
      // The start of one of this test's states, with nothing after it, is no sign of another test.
      boolean start = !text.closed && read == text.listed && names.containsAll(state.keySet());
      if (!start && otherPlaces == null) {
        otherPlaces = "the log shows " + list(state.keySet()) + " and the file " + list(names);
      }
      garble("it shows " + list(state.keySet()));
      return;
    }
    List<Value> values = new ArrayList<>();
    for (Place place : question.shown()) {
      values.add(TypedPlaces.asShown(place, Objects.requireNonNull(state.get(place.name()))));
    }
    states.merge(values, times, Long::sum);
    whole++;
  }

  private void garble(String why) {
    garbled = garbled.isEmpty() ? "; line " + line + " is not a whole state: " + why : garbled;
  }

  private static String problem(InputException e) {
    return e.problem().replace("the end of the file", "the end of the line");
  }

  private static String list(Collection<String> places) {
    return places.isEmpty() ? "no place" : String.join(" ", places);
  }

  /** A condition that breaks off does not show that this is another test. */
  private void readCondition(String words) {
    Cursor in = cursor(words);
    in.word();
    int start = in.mark();
    try {
      PropositionReader reader = test.conditions(in, Mode.VERBATIM);
      reader.quantifier();
      if (normalForm(reader.proposition()).equals(normalForm(question.proposition()))) {
        return;
      }
      if (text.conditionEnded || in.since(start).endsWith(")")) {
        difference = "the log's condition is " + in.since(start);
      } else {
        damage(text.conditionLine, "the condition is cut short");
      }
    } catch (InputException e) {
      damage(text.conditionLine, "the condition is cut short or garbled: " + problem(e));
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
