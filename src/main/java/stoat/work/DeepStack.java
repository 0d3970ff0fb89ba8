package stoat.work;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** A thread with a stack deep enough for the largest program that the limits allow. */
public final class DeepStack<T> {
  private static final long STACK_BYTES = 512L << 20;

  /** An ordinary stack holds the search of a program with this many nodes. */
  private static final int SHALLOW_NODES = 150;

  private final CompletableFuture<T> result = new CompletableFuture<>();

  private DeepStack() {}

  /** Does the work on this thread if the program is small, and on a deep stack otherwise. */
  public static <T> T withStackFor(int nodes, Supplier<T> work) {
    return nodes <= SHALLOW_NODES || Thread.currentThread() instanceof Deep
        ? work.get()
        : start(work).join();
  }

  /** Does the work on a deep stack. */
  public static <T> T deep(Supplier<T> work) {
    return start(work).join();
  }

  public static <T> DeepStack<T> start(Supplier<T> work) {
    DeepStack<T> worker = new DeepStack<>();
    worker.result.completeAsync(work, task -> new Deep(task).start());
    return worker;
  }

  /** Waits for the result, and throws what the work threw. */
  public T join() {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static final class Deep extends Thread {
    Deep(Runnable task) {
      super(null, task, "stoat-search", STACK_BYTES);
      setDaemon(true);
    }
  }
}
