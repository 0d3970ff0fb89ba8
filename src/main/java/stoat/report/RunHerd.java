package stoat.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.execution.FinalState;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Operator;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question.Quantifier;
import stoat.program.Width;
import stoat.report.output.Output;

/** The entry of one test in herd7's log format, which mcompare7 reads. */
public final class RunHerd {
  private final Output out;
  private final Answer answer;
  private final Program program;

  public RunHerd(Output out, Answer answer) {
    this.out = out;
    this.answer = answer;
    this.program = answer.program();
  }

  public void print(long nanos) {
    Result result = answer.result();
    Quantifier quantifier = program.question().quantifier();
    // herd's tools pass over an entry whose name has any other character.
    String name =
        program.architecture() == null
            ? program.name().replaceAll("[^\\w/.+\\[\\]-]", "_")
            : program.name();
    int kind = quantifier.ordinal();
    out.line("Test " + name + " " + List.of("Allowed", "Forbidden", "Required").get(kind));
    out.line("States " + result.states().size());
    List<FinalState> states = new ArrayList<>(result.states());
    states.sort(new HerdOrder(program));
    for (FinalState state : states) {
      out.line(state(program.question().shown(), state.values().values()));
    }
    out.line((result.status() == Status.BOUNDED ? "Loop " : "") + claim(quantifier, result));
    boolean swapped = quantifier == Quantifier.NOT_EXISTS;
    out.line("Witnesses");
    out.print("Positive: " + (swapped ? result.negative() : result.positive()));
    out.line(" Negative: " + (swapped ? result.positive() : result.negative()));
    if (answer.cutShort()) {
      out.line("Flag " + result.status());
    }
    out.print("Condition " + quantifier.keyword() + " (");
    print(program.question().written(), null);
    out.line(")");
    String observation =
        List.of("Never", "Sometimes", "Always").get(result.observation().ordinal());
    out.line(
        "Observation "
            + name
            + " "
            + observation
            + " "
            + result.positive()
            + " "
            + result.negative());
    long hundredths = nanos / 10_000_000;
    out.line(
        "Time " + name + " " + hundredths / 100 + "." + hundredths / 10 % 10 + hundredths % 10);
    out.line();
  }

  /** Whether the quantified claim holds; undefined if the search ended before that was settled. */
  private String claim(Quantifier quantifier, Result result) {
    boolean settled = (quantifier == Quantifier.FORALL ? result.negative() : result.positive()) > 0;
    if (!settled && answer.cutShort()) {
      return "Undef";
    }
    return settled == (quantifier == Quantifier.EXISTS) ? "Ok" : "No";
  }

  /** {@code 0:x7=0; [x]=1;}. */
  public static String state(List<Place> places, Collection<Value> values) {
    StringBuilder text = new StringBuilder(16 * places.size());
    Iterator<Place> next = places.iterator();
    for (Value value : values) {
      Place place = next.next();
      boolean unsigned = place.width() == Width.U64;
      String shown =
          unsigned && value instanceof Value.Int number
              ? Long.toUnsignedString(number.value())
              : value(value);
      if (!text.isEmpty()) {
        text.append(' ');
      }
      text.append(name(place)).append('=').append(shown).append(';');
    }
    return text.toString();
  }

  /** In a log a thread has a number, and an element of an array has no brackets around it. */
  private static String name(Place place) {
    String name = place.name();
    if (place instanceof Place.Register register) {
      return Character.isDigit(name.charAt(0))
          ? name
          : register.thread() + name.substring(name.indexOf(':'));
    }
    return name.endsWith("]") || place instanceof Place.Array ? name : "[" + name + "]";
  }

  private static String value(Value value) {
    if (value instanceof Value.Array array) {
      StringJoiner elements = new StringJoiner(",", "{", "}");
      for (Value element : array.elements()) {
        elements.add(value(element));
      }
      return elements.toString();
    } else if (value instanceof Value.Address address) {
      return address.location().contains(":")
          ? "label:\"" + address.location() + "\""
          : address.toString().substring("&".length());
    }
    return value.toString();
  }

  /** Prints with herd7's parentheses: around any other connective, but an "and" within an "or". */
  private void print(Condition condition, @Nullable String above) {
    if (condition instanceof Condition.Truth truth) {
      out.print(Boolean.toString(truth.holds()));
    } else if (condition instanceof Condition.Equals equals) {
      out.print(name(equals.place()) + "=" + value(equals.value()));
    } else if (condition instanceof Condition.Same same) {
      out.print(name(same.left()) + "=" + name(same.right()));
    } else if (condition instanceof Condition.Ordered ordered) {
      out.print(name(ordered.left()) + symbol(ordered.operator()));
      out.print(ordered.right() == null ? Long.toString(ordered.bound()) : name(ordered.right()));
    } else if (condition instanceof Condition.Not not) {
      out.print("not (");
      print(not.operand(), null);
      out.print(")");
    } else if (condition instanceof Condition.And and) {
      join(and.operands(), "/\\", "\\/".equals(above) ? null : above);
    } else if (condition instanceof Condition.Or or) {
      join(or.operands(), "\\/", above);
    } else if (condition instanceof Condition.Implies implies) {
      // herd7 leaves out the parentheses of (a => b) => c, which changes its meaning.
      boolean nested = implies.premise() instanceof Condition.Implies;
      boolean bare = above == null || above.equals("=>");
      out.print(bare ? "" : "(");
      print(implies.premise(), nested ? "(" : "=>");
      out.print(" => ");
      print(implies.conclusion(), "=>");
      out.print(bare ? "" : ")");
    }
  }

  private static String symbol(Operator order) {
    return switch (order) {
      case LT -> "<";
      case LE -> "<=";
      case GT -> ">";
      default -> ">=";
    };
  }

  private void join(List<Condition> operands, String connective, @Nullable String above) {
    boolean bare = above == null || above.equals(connective);
    String before = bare ? "" : "(";
    for (Condition operand : operands) {
      out.print(before);
      print(operand, connective);
      before = " " + connective + " ";
    }
    out.print(bare ? "" : ")");
  }
}
