package stoat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import stoat.execution.Options;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.verification.ClientSearch;
import stoat.verification.Verification;
import stoat.verify.Hunt;
import stoat.verify.Runtimes;
import stoat.verify.Verifier;
import stoat.work.Progress;

/**
 * A transactional-memory runtime, with the promise and the hardware to check it on. It is
 * immutable, may be shared between threads, and never prints or exits.
 *
 * <p>Its methods throw {@link InputException} as those of {@link Stoat} do.
 */
public final class TmRuntime {
  private final Runtimes.Loaded loaded;
  private final Table table;
  private final Options options;

  private TmRuntime(Runtimes.Loaded loaded, Table table, Options options) {
    this.loaded = loaded;
    this.table = table;
    this.options = options;
  }

  /** The names of the runtimes that stoat ships. */
  public static List<String> names() {
    return Runtimes.names();
  }

  /** A runtime that stoat ships, to check on {@code sc}. */
  public static TmRuntime named(String name) {
    return of(Runtimes.named(name));
  }

  /** Reads a {@code .runtime} file, to check on {@code sc}. */
  public static TmRuntime read(Path file) {
    return of(Runtimes.read(Sources.read(file, file.toString())));
  }

  /** As {@link #read}, from text. Errors call it {@code name}, and its paths start from there. */
  public static TmRuntime parse(String name, String text) {
    return of(Runtimes.read(Sources.decode(name, text.getBytes(StandardCharsets.UTF_8))));
  }

  /** The same runtime held to another promise, such as {@code tso/opacity} or {@code sss}. */
  public TmRuntime withPromise(String model) {
    return new TmRuntime(
        new Runtimes.Loaded(loaded.code(), Runtimes.promise(model)), table, options);
  }

  /** The same runtime on the hardware of a built-in table. */
  public TmRuntime withTable(String name) {
    return new TmRuntime(loaded, Tables.named(name), options);
  }

  /** The same runtime on the hardware of the table in a file. */
  public TmRuntime withTable(Path file) {
    return new TmRuntime(loaded, Tables.read(Sources.read(file, file.toString())), options);
  }

  /** Of the options, the loop bound, the timeout, the jobs and symmetry count. */
  public TmRuntime withOptions(Options other) {
    return new TmRuntime(loaded, table, other);
  }

  public String name() {
    return loaded.code().name();
  }

  /** Checks the promise for one client, whose own table, options and question are ignored. */
  public Verification verify(Stoat client) {
    return verifier().verify(client.program()).verification();
  }

  /**
   * Tries all clients of up to so many operations and threads, the smallest first.
   *
   * @throws IllegalArgumentException unless the size is from 1 to 8, and there is a thread
   */
  public ClientSearch search(int size, int threads) {
    return new Hunt(verifier()).run(size, threads);
  }

  /** The client with the runtime woven in, as the text of a {@code .stoat} file. */
  public String emit(Stoat client) {
    return Verifier.emit(loaded.code(), client.program());
  }

  private Verifier verifier() {
    return new Verifier(loaded.code(), loaded.promise(), table, options, new Progress());
  }

  private static TmRuntime of(Runtimes.Loaded loaded) {
    return new TmRuntime(loaded, Tables.named(Verifier.DEFAULT_TABLE), Options.DEFAULT);
  }
}
