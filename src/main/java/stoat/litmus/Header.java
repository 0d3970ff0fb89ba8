package stoat.litmus;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.litmus.isa.Architecture;
import stoat.litmus.lower.Cursor;
import stoat.program.Limits;
import stoat.program.Source;
import stoat.text.Spelling;

/** All that stands before the initial state: architecture, name, description and settings. */
public final class Header {
  private static final String QUOTES = "\"";
  private static final String SUFFIX = ".litmus";

  /** These choose how herd7 works out an answer, and not what the answer is. */
  private static final Set<String> HARMLESS =
      Set.of("mixed", "dontcheckmixed", "aslv0", "aslv1", "optrfrmw", "cos-opt", "oldsolver");

  private final String text;
  private final Cursor in;
  private boolean quoted;
  final Architecture architecture;
  final String name;
  String description = "";
  @Nullable Integer unroll;

  /** Whether a return ends its thread, as in the compiled code of {@code Variant=telechat}. */
  boolean returnsExit;

  /** By offset, the doubts about the header. */
  final Map<Integer, String> doubts = new TreeMap<>();

  Header(Source source) {
    text = source.text();
    in = new Cursor(source, text);
    skipComments();
    architecture = Architecture.read(in);
    name = readName();
    for (skipComments(); in.peek() != '{'; skipComments()) {
      if (in.atEnd()) {
        throw in.expected("the initial state, in braces");
      }
      readItem();
    }
  }

  /** A cursor at the brace that opens the initial state. */
  Cursor rest() {
    return in.copy();
  }

  private String readName() {
    int lineEnd = text.indexOf('\n', in.skipTo(" \t\n"));
    skipComments();
    int start = in.mark();
    in.skipTo(" \t\n{" + QUOTES);
    String word = in.since(start);
    if (word.contains("(*")) {
      word = word.substring(0, word.indexOf("(*"));
      in.reset(start + word.length());
    }
    if (word.isEmpty() || (lineEnd >= 0 && start > lineEnd)) {
      throw in.error(
          lineEnd < 0 ? start : Math.min(start, lineEnd),
          "expected the test's name after the architecture");
    }
    return withoutSuffix(word);
  }

  /** A test that is named after its file has the name without the file's suffix. */
  public static String withoutSuffix(String word) {
    return word.endsWith(SUFFIX) && !word.equals(SUFFIX)
        ? word.substring(0, word.length() - SUFFIX.length())
        : word;
  }

  private void skipComments() {
    while (text.startsWith("(*", in.mark())) {
      int stop = Comments.end(text, in.mark());
      in.reset(stop < 0 ? lineWithBrace(in.mark()) : stop);
    }
  }

  /** A comment that is left open ends at the first line that starts with a brace. */
  private int lineWithBrace(int comment) {
    while (!in.atEnd()) {
      in.skipTo("\n");
      if (in.peek() == '{') {
        return in.mark();
      }
    }
    throw in.error(comment, "this comment is never closed");
  }

  private void readItem() {
    int start = in.mark();
    if (QUOTES.indexOf(in.peek()) >= 0) {
      in.reset(start + 1);
      // Quotes inside a description of one line belong to it.
      int last = quoted ? start : text.lastIndexOf('"', in.skipTo("\n"));
      quoted = true;
      boolean fillsLine = last > start && in.since(last + 1).isEmpty();
      in.reset(fillsLine ? last : start + 1);
      int close = in.skipTo(QUOTES);
      if (close == text.length()) {
        throw in.error(start, "this description has no closing quote");
      }
      description = description.isEmpty() ? in.since(start + 1) : description;
      in.reset(close + 1);
      return;
    }
    String key = in.lowerWord();
    if (key.isEmpty()) {
      in.reset(start + 1);
    } else if (in.peek() == '=') {
      readSetting(key, in.mark() + 1);
    }
  }

  private void readSetting(String key, int start) {
    in.reset(start);
    int stop = in.skipTo("\n(");
    while (text.startsWith("(", stop) && !text.startsWith("(*", stop)) {
      in.reset(stop + 1);
      stop = in.skipTo("\n(");
    }
    Cursor value = in.slice(start, stop);
    if (key.equals("unroll")) {
      long bound = value.number();
      if (bound < 0 || bound > Limits.UNROLL || !value.atEnd()) {
        throw in.error(start, "expected a loop bound from 0 to " + Limits.UNROLL);
      }
      unroll = (int) bound;
    } else if (key.equals("variant")) {
      while (!value.atEnd()) {
        int first = value.mark();
        value.skipTo(", \t\r");
        readVariant(value.since(first), first);
        value.accept(",");
      }
    } else if (key.length() > "unroll".length() - 2) {
      String hint = Spelling.hint(key, List.of("Variant", "Unroll"));
      if (!hint.isEmpty()) {
        doubts.put(start, "this setting is ignored, as herd7 ignores it" + hint);
      }
    }
  }

  private void readVariant(String name, int offset) {
    String variant = name.toLowerCase(Locale.ROOT);
    returnsExit |= variant.equals("telechat");
    if (!variant.isEmpty() && !variant.equals("telechat") && !HARMLESS.contains(variant)) {
      throw in.error(
          offset,
          "the variant "
              + Cursor.quote(name)
              + " is not supported: stoat has no page tables, memory tags, faults or"
              + " self-modifying code, and takes its model from the table alone");
    }
  }
}
