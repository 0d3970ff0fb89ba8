package stoat.report.layout;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Figure;

/** Lays out figures side by side and makes something of each, for as long as there is time. */
public final class Easel {
  /** Fewer figures than this are not worth another thread. */
  private static final int FIGURES_PER_THREAD = 8;

  private final LayoutEngine layout;
  private final int jobs;
  private final BooleanSupplier late;

  /** Figures that differ only in their shading share a diagram. */
  private final Map<Diagram, Drawing> drawings =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** What is made of a figure once it is laid out. */
  public interface Work<T> {
    T on(Figure figure, Drawing drawing) throws IOException;
  }

  /** Uses up to {@code jobs} threads; what it makes does not depend on that. */
  public Easel(LayoutEngine layout, int jobs, BooleanSupplier late) {
    this.layout = layout;
    this.jobs = jobs;
    this.late = late;
  }

  /** What the work makes of each figure, in order; of the first few only, if it gets late. */
  public <T> List<T> each(List<Figure> figures, Work<T> work) throws IOException {
    Map<Integer, T> made = new ConcurrentHashMap<>();
    AtomicInteger next = new AtomicInteger();
    Runnable share = () -> take(figures, work, next, made);
    List<CompletableFuture<Void>> shares = new ArrayList<>();
    for (int i = 1; i < Math.min(jobs, figures.size() / FIGURES_PER_THREAD); i++) {
      shares.add(CompletableFuture.runAsync(share, Easel::start));
    }
    shares.add(CompletableFuture.runAsync(share, Runnable::run));
    try {
      CompletableFuture.allOf(shares.toArray(new CompletableFuture<?>[0])).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure.getCause();
      }
      throw e;
    }
    List<T> results = new ArrayList<>();
    for (T result = made.get(0); result != null; result = made.get(results.size())) {
      results.add(result);
    }
    return results;
  }

  private <T> void take(
      List<Figure> figures, Work<T> work, AtomicInteger next, Map<Integer, T> made) {
    try {
      for (int i = next.getAndIncrement(); i < figures.size(); i = next.getAndIncrement()) {
        OutOfTime.check(late);
        Figure figure = figures.get(i);
        made.put(i, work.on(figure, drawing(figure.diagram())));
      }
    } catch (OutOfTime e) {
      // What was finished stands, and the caller sees how much that is.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      // After a failure the other threads stop too.
      next.set(figures.size());
    }
  }

  private Drawing drawing(Diagram diagram) throws IOException {
    Drawing drawing = drawings.get(diagram);
    if (drawing == null) {
      drawing = layout.place(diagram);
      drawings.put(diagram, drawing);
    }
    return drawing;
  }

  private static void start(Runnable share) {
    Thread thread = new Thread(share, "stoat-easel");
    thread.setDaemon(true);
    thread.start();
  }
}
