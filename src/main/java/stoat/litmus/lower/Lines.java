package stoat.litmus.lower;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;

/** Where the lines of a text start. Most texts are never asked, so it is found out on demand. */
final class Lines {
  private final String text;
  private int @Nullable [] starts;

  Lines(String text) {
    this.text = text;
  }

  Position position(int offset) {
    if (starts == null) {
      starts = starts();
    }
    int found = Arrays.binarySearch(starts, offset);
    int line = found >= 0 ? found : -found - 2;
    return new Position(line + 1, offset - starts[line] + 1);
  }

  private int[] starts() {
    int[] all = new int[32];
    int count = 1;
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      all = count == all.length ? Arrays.copyOf(all, 2 * count) : all;
      all[count++] = i + 1;
    }
    return Arrays.copyOf(all, count);
  }
}
