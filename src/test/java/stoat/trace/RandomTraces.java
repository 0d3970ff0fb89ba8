package stoat.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;

/**
 * Generates traces near the border between allowed and forbidden: their requests run on a memory
 * slightly out of order, and a few Loads then get another value.
 */
public final class RandomTraces {
  private static final List<Heading> HEADINGS =
      List.of(
          Heading.plain(Kind.FENCE),
          Heading.plain(Kind.TRANS),
          Heading.plain(Kind.COMMIT),
          new Heading(Kind.FENCE, "pr"),
          new Heading(Kind.FENCE, "sw"),
          new Heading(Kind.LOAD, "acquire"),
          new Heading(Kind.STORE, "release"),
          new Heading(Kind.STORE, "atomic"),
          Heading.plain(Kind.LOAD),
          Heading.plain(Kind.STORE));

  private final Random random;
  private final int addresses;
  private final double disorder;
  private final boolean timed;
  private final List<Request> requests = new ArrayList<>();

  /** One line. {@code when} is the moment at which it takes effect. */
  private static final class Request {
    int thread;
    String word = "";
    int address;
    boolean reads;
    int read;
    int written;
    boolean aborted;
    int transaction = -1;
    String suffix = "";
    double when;

    @Override
    public String toString() {
      String load = "M[" + address + "] == " + read;
      String store = "M[" + address + "] := " + written;
      String access = written == 0 ? load : reads ? "{ " + load + "; " + store + " }" : store;
      return thread + ": " + (word.isEmpty() ? access : word) + suffix;
    }
  }

  private RandomTraces(Random random, int addresses, double disorder) {
    this.random = random;
    this.addresses = addresses;
    this.disorder = disorder;
    timed = random.nextBoolean();
  }

  /** A built-in table, or one with some cells changed to any words that fit them. */
  public static Table table(Random random) {
    Table table = Tables.named(Tables.names().get(random.nextInt(Tables.names().size())));
    for (int changes = Math.max(0, random.nextInt(14) - 3); changes > 0; changes--) {
      Heading row = heading(random);
      Heading column = heading(random);
      table =
          table.with(
              new Cell(
                  row,
                  column,
                  Stream.of(Word.values())
                      .filter(word -> word.fits(row.kind(), column.kind()))
                      .filter(word -> random.nextInt(word == Word.FORWARD ? 2 : 5) == 0)
                      .collect(Collectors.toSet())));
    }
    return table;
  }

  static String describe(Table table) {
    return table.cells().stream()
        .map(cell -> cell.place() + ": " + cell.text())
        .collect(Collectors.joining("\n"));
  }

  /** {@code disorder} is how many places a request may slip; {@code wrong} counts the lies. */
  public static String trace(
      Random random, int lines, int threads, int addresses, double disorder, int wrong) {
    RandomTraces generator = new RandomTraces(random, addresses, disorder);
    generator.issue(lines, threads);
    int[] memory = generator.perform();
    for (int i = 0; i < wrong; i++) {
      generator.misread();
    }
    if (random.nextBoolean()) {
      generator.requests.sort(Comparator.comparingInt(request -> request.thread));
    }
    List<String> text =
        new ArrayList<>(generator.requests.stream().map(Request::toString).toList());
    while (random.nextInt(3) == 0) {
      int address = random.nextInt(addresses);
      text.add(random.nextInt(text.size() + 1), "final M[" + address + "] == " + memory[address]);
    }
    return String.join("\n", text);
  }

  private static Heading heading(Random random) {
    int choices = List.of(2, 5, HEADINGS.size()).get(random.nextInt(3));
    return HEADINGS.get(HEADINGS.size() - 1 - random.nextInt(choices));
  }

  private void issue(int lines, int threads) {
    Map<List<Integer>, Request> latestLoads = new HashMap<>();
    while (requests.size() < lines) {
      int thread = random.nextInt(threads);
      int roll = random.nextInt(12);
      int first = requests.size();
      if (roll == 0) {
        add(
            thread,
            List.of("sync", "sync", "sync.pr", "sync.sw", "sync.pr.sw").get(random.nextInt(5)));
      } else if (roll <= 2) {
        add(thread, "begin");
        for (int members = random.nextInt(4); members > 0; members--) {
          access(thread, latestLoads, first);
        }
        boolean aborted = random.nextInt(4) == 0;
        add(thread, aborted ? "abort" : "commit");
        double when = requests.get(first).when;
        for (Request member : requests.subList(first, requests.size())) {
          member.when = when + (member.when - when) / 1e6;
          member.aborted = aborted;
        }
      } else {
        access(thread, latestLoads, -1);
      }
    }
    for (int i = 0; timed && i < requests.size(); i++) {
      int end = i + random.nextInt(6);
      requests.get(i).suffix +=
          " @ " + (random.nextInt(4) == 0 ? "" : i) + ":" + (random.nextInt(4) == 0 ? "" : end);
    }
  }

  private void access(int thread, Map<List<Integer>, Request> latestLoads, int transaction) {
    Request request = add(thread, "");
    int roll = random.nextInt(9);
    request.transaction = transaction;
    request.address = random.nextInt(addresses);
    request.reads = roll <= 4;
    request.written = roll >= 4 ? requests.size() : 0;
    if (random.nextInt(4) == 0) {
      request.suffix = roll == 4 ? ".acquire.release" : request.reads ? ".acquire" : ".release";
    }
    Request load = latestLoads.get(List.of(thread, request.address));
    if (request.reads) {
      latestLoads.put(List.of(thread, request.address), request);
    } else if (roll == 8
        && transaction < 0
        && load != null
        && load.transaction < 0
        && load.written == 0) {
      request.suffix += ".atomic";
    }
  }

  private Request add(int thread, String word) {
    Request request = new Request();
    request.thread = thread;
    request.word = word;
    request.when = requests.size() + disorder * random.nextDouble() * random.nextDouble();
    requests.add(request);
    return request;
  }

  private int[] perform() {
    int[] memory = new int[addresses];
    List<Request> order = new ArrayList<>(requests);
    order.sort(Comparator.comparingDouble(request -> request.when));
    for (Request request : order) {
      request.read = memory[request.address];
      for (Request own : requests.subList(0, requests.indexOf(request))) {
        boolean pending =
            own.aborted ? own.transaction == request.transaction : own.when > request.when;
        if (own.written != 0 && own.thread == request.thread && own.address == request.address) {
          request.read = pending ? own.written : own.aborted ? request.read : memory[own.address];
        }
      }
      if (request.written != 0 && !request.aborted) {
        memory[request.address] = request.written;
      }
    }
    return memory;
  }

  /** Gives one Load the value of a Store near it. */
  private void misread() {
    int at = random.nextInt(requests.size());
    Request load = requests.get(at);
    List<Integer> values = new ArrayList<>(at < 20 ? List.of(0) : List.of(load.read));
    for (Request store :
        requests.subList(Math.max(0, at - 20), Math.min(requests.size(), at + 10))) {
      if (store.written != 0 && store.address == load.address) {
        values.add(store.written);
      }
    }
    load.read = values.get(random.nextInt(values.size()));
  }
}
