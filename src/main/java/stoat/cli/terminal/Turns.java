package stoat.cli.terminal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoat.report.output.Output;

/**
 * Keeps the output of tests that run side by side in input order. The earliest unfinished test
 * writes straight through. Later ones are held back, and wait when too much is held, so memory is
 * bounded however much they have to say.
 */
public final class Turns {
  private static final int MOST_HELD_CHARS = 1 << 20;
  private static final int MOST_WAITING = 2048;

  private final Terminal terminal;
  private final int count;
  private final Deque<Turn> waiting = new ArrayDeque<>();
  private final Set<String> warned = new HashSet<>();
  private int issued;
  private int heldChars;

  public Turns(Terminal terminal, int count) {
    this.terminal = terminal;
    this.count = count;
  }

  /** The turn of the next test; null when there is none or the run is cancelled. */
  public synchronized @Nullable Turn next() {
    while (waiting.size() >= MOST_WAITING || heldChars >= MOST_HELD_CHARS) {
      await();
    }
    if (issued == count || terminal.progress().cancelled()) {
      return null;
    }
    Turn turn = new Turn(issued++);
    turn.first = waiting.isEmpty();
    waiting.add(turn);
    return turn;
  }

  public synchronized int issued() {
    return issued;
  }

  /**
   * Gives up on the unfinished tests, prints the others, and returns the indices of the first kind.
   * It does nothing while a test is in the midst of its results.
   */
  public synchronized List<Integer> abandon() {
    List<Integer> unfinished = new ArrayList<>();
    if (waiting.isEmpty() || waiting.element().begun) {
      return unfinished;
    }
    for (Turn turn : waiting) {
      if (!turn.finished) {
        unfinished.add(turn.index);
        turn.held.clear();
        turn.abandoned = true;
      }
    }
    advance();
    return unfinished;
  }

  private synchronized void write(Turn turn, Piece piece) {
    while (!turn.first && heldChars >= MOST_HELD_CHARS) {
      await();
    }
    if (turn.abandoned) {
      return;
    }
    turn.begun |= !piece.message();
    if (turn.first) {
      terminal.write(piece.text(), piece.message());
    } else {
      turn.held.add(piece);
      heldChars += piece.text().length();
    }
  }

  private synchronized void finish(Turn turn) {
    turn.finished = true;
    advance();
  }

  private synchronized void advance() {
    try {
      while (!waiting.isEmpty()) {
        Turn front = waiting.element();
        front.first = true;
        for (Piece piece : front.held) {
          terminal.write(piece.text(), piece.message());
          heldChars -= piece.text().length();
        }
        front.held.clear();
        if (!front.finished && !front.abandoned) {
          break;
        }
        waiting.remove();
        for (Runnable step : front.abandoned ? front.otherwise : front.steps) {
          step.run();
        }
        terminal.out().flush();
        terminal.err().flush();
      }
    } finally {
      notifyAll();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller has the loop.
  private void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      terminal.interrupt();
    }
  }

  private record Piece(String text, boolean message) {}

  /** One test's place in the output. */
  public final class Turn {
    private final int index;
    private final Output out = terminal.out().through(new Sink(false));
    private final Output err = terminal.err().through(new Sink(true));
    private final List<Piece> held = new ArrayList<>();
    private final List<Runnable> steps = new ArrayList<>();
    private final List<Runnable> otherwise = new ArrayList<>();
    private boolean begun;
    private boolean abandoned;
    private boolean first;
    private boolean finished;

    private Turn(int index) {
      this.index = index;
    }

    public int index() {
      return index;
    }

    public Output out() {
      return out;
    }

    public Output err() {
      return err;
    }

    public void then(Runnable step) {
      steps.add(step);
    }

    /** Adds a step that runs in place of the others if the turn is abandoned. */
    public void otherwise(Runnable step) {
      synchronized (Turns.this) {
        if (!abandoned) {
          otherwise.add(step);
        }
      }
    }

    /** Prints a warning after this test's output, unless an earlier test has. */
    public void warnOnce(String text) {
      then(
          () -> {
            if (warned.add(text)) {
              terminal.warn(text);
            }
          });
    }

    public void end() {
      out.flush();
      err.flush();
      finish(this);
    }

    private final class Sink implements Consumer<String> {
      private final boolean message;

      Sink(boolean message) {
        this.message = message;
      }

      @Override
      public void accept(String text) {
        write(Turn.this, new Piece(text, message));
      }
    }
  }
}
