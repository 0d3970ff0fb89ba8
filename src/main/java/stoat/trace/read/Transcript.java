package stoat.trace.read;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import stoat.trace.events.IntList;

/** The text of one trace, kept because a pipe cannot be read again when its core is known. */
public final class Transcript {
  private static final int LARGEST_PAGE = (4 << 20) - 64;

  private final List<byte[]> pages = new ArrayList<>();
  private final IntList firstLines = new IntList();
  private byte[] page = new byte[0];
  private int used;

  /** Lines must come without a gap in their numbers. */
  void add(int line, byte[] text, int from, int to) {
    int length = to - from;
    if (used + length >= page.length) {
      page = new byte[Math.max(length + 1, Math.min(LARGEST_PAGE, 4 * page.length + 512))];
      pages.add(page);
      firstLines.add(line);
      used = 0;
    }
    System.arraycopy(text, from, page, used, length);
    used += length;
    page[used++] = '\n';
  }

  /** The texts of lines whose numbers ascend. A line that was not kept is empty. */
  public List<String> lines(int... numbers) {
    List<String> texts = new ArrayList<>();
    int index = -1;
    int line = 0;
    int at = 0;
    for (int number : numbers) {
      while (index + 1 < pages.size() && firstLines.get(index + 1) <= number) {
        line = firstLines.get(++index);
        at = 0;
      }
      byte[] text = index < 0 ? new byte[0] : pages.get(index);
      for (; line < number && at < text.length; at++) {
        line += text[at] == '\n' ? 1 : 0;
      }
      int end = at;
      while (end < text.length && text[end] != '\n') {
        end++;
      }
      texts.add(end == text.length ? "" : new String(text, at, end - at, StandardCharsets.UTF_8));
    }
    return texts;
  }
}
