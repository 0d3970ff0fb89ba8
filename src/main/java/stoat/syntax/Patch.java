package stoat.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import stoat.base.Position;
import stoat.program.Source;
import stoat.program.written.Formula;
import stoat.program.written.Stmt;

/**
 * Adds statements and tags to the text of a {@code .stoat} file, and leaves all else as it is. It
 * works on what is written, so a place in a procedure is one place for all its calls.
 */
public final class Patch {
  private final String text;
  private final List<Gap> gaps = new ArrayList<>();
  private final List<Formula.Access> accesses = new ArrayList<>();
  private final List<Integer> lineStarts = new ArrayList<>(List.of(0));

  /** A place between statements: after one that may access memory, or at the start of a block. */
  public static final class Gap {
    private final Span span;
    private final boolean after;
    private final boolean repeats;

    private Gap(Span span, boolean after, boolean repeats) {
      this.span = span;
      this.after = after;
      this.repeats = repeats;
    }

    /** Whether it follows {@link #statement}, or else precedes it. */
    public boolean isAfter() {
      return after;
    }

    public boolean isInLoop() {
      return repeats;
    }

    public Stmt statement() {
      return span.statements().get(span.statements().size() - 1);
    }

    /** The line that the statement ends or starts on. */
    public int line() {
      return (after ? span.follower() : span.first()).position().line();
    }
  }

  /** The source must be one that {@link StoatReader} accepts. */
  public Patch(Source source) {
    text = source.text();
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      lineStarts.add(at + 1);
    }
    List<Span> spans = new ArrayList<>(StoatReader.spans(source));
    spans.sort(Comparator.comparingInt(span -> span.first().offset()));
    int loopEnd = 0;
    for (Span span : spans) {
      boolean repeats = span.first().offset() < loopEnd;
      Stmt last = span.statements().get(span.statements().size() - 1);
      if (span.opens()) {
        gaps.add(new Gap(span, false, repeats));
      }
      if (span.statements().stream().anyMatch(Patch::acts) && !(last instanceof Stmt.Return)) {
        gaps.add(new Gap(span, true, repeats));
      }
      if (last instanceof Stmt.Loop) {
        loopEnd = Math.max(loopEnd, span.follower().offset());
      }
      span.statements().forEach(this::collect);
    }
  }

  public List<Gap> gaps() {
    return List.copyOf(gaps);
  }

  public List<Formula.Access> accesses() {
    return List.copyOf(accesses);
  }

  /** Starts a copy of the text. With {@code keepsLines}, nothing in it moves to another line. */
  public Copy copy(boolean keepsLines) {
    return new Copy(keepsLines);
  }

  /** The text with some insertions, which {@link #toString} gives. */
  public final class Copy {
    private final Map<Integer, String> insertions = new TreeMap<>();
    private final boolean keepsLines;

    private Copy(boolean keepsLines) {
      this.keepsLines = keepsLines;
    }

    /** Gives an access one more tag. */
    public void tag(Formula.Access access, String tag) {
      Position at = access.origin().position();
      int word = lineStarts.get(at.line() - 1) + at.column() - 1;
      insert(word + access.verb().toString().length(), "." + tag);
    }

    /** Puts a statement on a line of its own, if its neighbour has one. */
    public void add(Gap gap, String statement) {
      Token first = gap.span.first();
      Token follower = gap.span.follower();
      String lead = text.substring(lineStarts.get(first.position().line() - 1), first.offset());
      boolean alone = lead.isBlank() && !keepsLines;
      if (!gap.after) {
        insert(first.offset(), statement + (alone ? "\n" + lead : "; "));
      } else if (keepsLines) {
        insert(gap.span.next().offset(), ";" + statement + ";");
      } else if (follower.type() == Token.Type.LINE_END) {
        String indent = lead.substring(0, lead.length() - lead.stripLeading().length());
        insert(endBefore(follower), "\n" + indent + statement);
      } else if (follower.is(";") || follower.is("}")) {
        insert(endBefore(follower), "; " + statement);
      } else {
        insert(follower.offset(), statement + "; ");
      }
    }

    private void insert(int offset, String more) {
      insertions.merge(offset, more, String::concat);
    }

    @Override
    public String toString() {
      StringBuilder changed = new StringBuilder();
      int done = 0;
      for (Map.Entry<Integer, String> insertion : insertions.entrySet()) {
        changed.append(text, done, insertion.getKey()).append(insertion.getValue());
        done = insertion.getKey();
      }
      return changed.append(text, done, text.length()).toString();
    }
  }

  private int endBefore(Token token) {
    int end = token.offset();
    while (text.charAt(end - 1) == ' ' || text.charAt(end - 1) == '\t') {
      end--;
    }
    return end;
  }

  /** The statements in blocks have spans of their own, but for the last clause of a for. */
  private void collect(Stmt statement) {
    if (statement.formula() != null) {
      collect(statement.formula());
    }
    if (statement instanceof Stmt.Loop loop) {
      loop.step().forEach(this::collect);
    }
  }

  private void collect(Formula formula) {
    formula.parts().forEach(this::collect);
    if (formula instanceof Formula.Access access) {
      accesses.add(access);
    }
  }

  private static boolean acts(Stmt statement) {
    Predicate<Formula> effect = it -> it instanceof Formula.Access || it instanceof Formula.Call;
    return (statement.formula() != null && holds(statement.formula(), effect))
        || statement.blocks().stream().flatMap(List::stream).anyMatch(Patch::acts);
  }

  private static boolean holds(Formula formula, Predicate<Formula> test) {
    return test.test(formula) || formula.parts().stream().anyMatch(part -> holds(part, test));
  }
}
