package stoat.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.verification.ClientSearch;
import stoat.verification.Verification;
import stoat.verification.Verification.Verdict;
import stoat.work.Deadline;
import stoat.work.DeepStack;

/** Tries all small clients, the smallest first, until one breaks the promise. */
public final class Hunt {
  public static final int SIZE = 4;
  public static final int THREADS = 3;

  /** Past this size no search would end. */
  public static final int LARGEST = 8;

  /** What messages call the client that is found. */
  private static final String FILE = "smallest.stoat";

  /** So many clients are tried side by side. The first in order counts, whatever the timing. */
  private static final int ROUND = 256;

  private final Verifier verifier;
  private final Verifier single;
  private final Deadline deadline;
  private final List<String> round = new ArrayList<>();
  private long tried;
  private int sizeInHand;
  private Status status = Status.COMPLETE;
  private BiConsumer<Integer, Long> watcher = (size, count) -> {};
  private @Nullable String found;

  /** The verifier's timeout is that of the whole search. */
  public Hunt(Verifier verifier) {
    this.verifier = verifier;
    single = verifier.with(verifier.options().withJobs(1));
    deadline = new Deadline(verifier.options().timeout(), verifier.progress());
  }

  /** The most locations in a client of this size. */
  public static int locations(int size) {
    return SmallClients.locations(size);
  }

  private static Program read(String client) {
    return StoatReader.read(new Source(FILE, client));
  }

  /** Has the size in hand, and the number of clients so far, told now and then. */
  public Hunt watched(BiConsumer<Integer, Long> other) {
    watcher = other;
    return this;
  }

  /** Call it once. */
  public ClientSearch run(int size, int threads) {
    if (size < 1 || size > LARGEST || threads < 1) {
      throw new IllegalArgumentException("expected a size from 1 to " + LARGEST + ", and a thread");
    }
    boolean marks = usesMarks();
    for (int each = 1; each <= size; each++) {
      sizeInHand = each;
      // Those of accesses alone are fewer, and more natural as a witness.
      for (boolean accessesOnly : List.of(true, false)) {
        for (int count = 1; count <= Math.min(each, threads); count++) {
          if (!new SmallClients(each, marks, accessesOnly, this::add).visit(count)
              || !finishRound()) {
            return result(each - 1);
          }
        }
      }
    }
    return result(size);
  }

  private boolean usesMarks() {
    Semantics semantics = verifier.promise().semantics();
    return semantics == Semantics.SSS
        || semantics == Semantics.SFS
        || verifier.runtime().steps().values().stream()
            .flatMap(step -> step.mentions().read().keySet().stream())
            .anyMatch(name -> name.equals("acquiring") || name.equals("releasing"));
  }

  private boolean add(String client) {
    round.add(client);
    return round.size() < ROUND || finishRound();
  }

  /** Returns whether to go on. */
  private boolean finishRound() {
    Map<Integer, Verification> results = new ConcurrentHashMap<>();
    AtomicInteger next = new AtomicInteger();
    List<DeepStack<Boolean>> team = new ArrayList<>();
    for (int i = 0; i < Math.min(verifier.options().jobs(), round.size()); i++) {
      team.add(DeepStack.start(() -> take(next, results)));
    }
    team.forEach(DeepStack::join);
    for (int i = 0; i < round.size(); i++) {
      Verification result = results.get(i);
      if (result == null && !deadline.hasPassed()) {
        result = judgeAloud(round.get(i));
      }
      if (result == null || result.verdict() == Verdict.UNKNOWN) {
        status = Status.TIMEOUT;
        return false;
      }
      tried++;
      if (fails(result)) {
        found = round.get(i);
        status = Status.COMPLETE;
        return false;
      }
      found = found == null && result.hangs() ? round.get(i) : found;
      status = result.settled() ? status : Status.BOUNDED;
    }
    round.clear();
    watcher.accept(sizeInHand, tried);
    return true;
  }

  /** Returns false after an error, which the first client in order that has one will repeat. */
  private boolean take(AtomicInteger next, Map<Integer, Verification> results) {
    for (int i = next.getAndIncrement();
        i < round.size() && !deadline.hasPassed();
        i = next.getAndIncrement()) {
      try {
        Verification result = single.judge(read(round.get(i)));
        results.put(i, result);
        if (fails(result)) {
          next.set(round.size());
        }
      } catch (InputException e) {
        next.set(round.size());
        return false;
      }
    }
    return true;
  }

  /** An error names the client, which the user has not seen. */
  private Verification judgeAloud(String client) {
    try {
      return single.judge(read(client));
    } catch (InputException e) {
      String threads = client.substring(client.indexOf("thread")).replaceAll("\\s*\\n\\s*", "; ");
      throw new InputException(
          verifier.runtime().source().name(),
          "with the client '"
              + threads.replace("{;", "{").replace("; }", " }").replaceFirst("; $", "")
              + "': "
              + e.getMessage());
    }
  }

  private static boolean fails(Verification result) {
    return result.verdict() == Verdict.VIOLATED || result.failsAssertion();
  }

  private ClientSearch result(int cleared) {
    if (found == null) {
      return new ClientSearch(status, tried, cleared, null, null);
    }
    Verification result = verifier.verify(read(found)).verification();
    return new ClientSearch(status, tried, cleared, found + question(result), result);
  }

  /** The violating state as a condition, if the client alone can say it. */
  private static String question(Verification verification) {
    Map<String, Value> state =
        verification.violating().isEmpty() ? Map.of() : verification.violating().get(0);
    if (state.isEmpty() || state.keySet().stream().anyMatch(Client::isFailure)) {
      return "";
    }
    StringJoiner text = new StringJoiner(" /\\ ", "\nexists ", "\n");
    state.forEach((place, value) -> text.add(place + " = " + value));
    return text.toString();
  }
}
