package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stoat.base.Kind;
import stoat.engine.graph.Journal;
import stoat.engine.graph.Journal.Entry;
import stoat.engine.graph.Tie;
import stoat.engine.path.Vertex;
import stoat.engine.rules.RuleA;
import stoat.engine.semantics.OrderingBased;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Reason.Link;
import stoat.execution.Reason.Premise;
import stoat.execution.Why;

/** Turns what a journal noted into edges whose reasons a reader can check by hand. */
final class Reasons {
  private final Nodes nodes;
  private final Journal journal;

  Reasons(Nodes nodes, Journal journal) {
    this.nodes = nodes;
    this.journal = journal;
  }

  Edge edge(Entry entry) {
    Why why =
        entry.why() == Why.CASE && !nodes.plan.semantics.usesTable() ? Why.ORDER : entry.why();
    return new Edge(
        nodes.node(entry.from()), nodes.node(entry.to()), why, entry.step(), () -> reason(entry));
  }

  Edge edge(Tie tie) {
    return new Edge(
        nodes.node(tie.from()),
        nodes.node(tie.to()),
        Why.LOCAL,
        0,
        () -> chain(tie.from(), tie.to(), List.of(tie)));
  }

  /** The edge between two nodes that their path, or being initial or final, puts in order. */
  Edge local(int from, int to) {
    return edge(new Entry(from, to, Why.LOCAL, NONE, NONE, 0));
  }

  /** Why an execution without a cycle is not allowed. */
  Reason reason(Journal.Rejection rejection) {
    Node first = nodes.node(rejection.first());
    int load = rejection.first();
    return switch (rejection.defect()) {
      case READS_ABORTED ->
          text(
              first
                  + " reads "
                  + source(load)
                  + ", a Store of "
                  + transaction(source(load))
                  + ", which aborts; nobody outside an aborted transaction sees its Stores",
              reads(load));
      case MISSES_OWN_STORE ->
          text(
              first
                  + " reads "
                  + source(load)
                  + ", but a Load in an aborted transaction reads that transaction's latest Store to its address, here "
                  + nodes.node(rejection.second()),
              reads(load));
      case INTERLEAVES -> {
        Node trans = nodes.node(rejection.second());
        Node commit = nodes.node(Vertex.commit(rejection.second()));
        yield text(
            "rule d′ fails: "
                + trans
                + " ⊏ "
                + first
                + " ⊏ "
                + commit
                + ", and "
                + first
                + " is not part of that transaction",
            before(trans, first),
            before(first, commit));
      }
      case READS_LATER ->
          text(
              first + " reads " + source(load) + ", but is before it " + order(first, source(load)),
              reads(load));
      case INTERVENES -> intervenes(load, nodes.node(rejection.second()));
      case ORDERED -> text(first + " is ordered with the access that it was to race with");
    };
  }

  private Reason intervenes(int load, Node store) {
    return text(
        "the write "
            + store
            + " intervenes between "
            + source(load)
            + " and "
            + node(load)
            + ", which reads "
            + source(load)
            + ": "
            + source(load)
            + " is before "
            + store
            + " "
            + order(source(load), store)
            + ", and "
            + store
            + " is before "
            + node(load)
            + " "
            + order(store, node(load)),
        reads(load));
  }

  private Reason reason(Entry entry) {
    Node from = nodes.node(entry.from());
    Node to = nodes.node(entry.to());
    String claim = from + " ⊏ " + to;
    return switch (entry.why()) {
      case LOCAL -> localReason(entry);
      case SOURCE -> text(claim + ": " + to + " reads " + read(entry.to()), reads(entry.to()));
      case A -> ruleA(claim, from, entry);
      case B ->
          text(
              claim
                  + " by rule b: "
                  + from
                  + " reads "
                  + read(entry.from())
                  + ", which "
                  + to
                  + " overwrites",
              reads(entry.from()),
              before(source(entry.from()), to));
      case C -> ruleC(claim, from, to, entry.first(), entry.second());
      case D -> {
        Node member = nodes.node(entry.first());
        yield text(
            claim + " by rule d: " + from + " ⊏ " + member + ", which is part of " + to,
            before(from, member));
      }
      case E -> {
        Node member = nodes.node(entry.first());
        yield text(
            claim
                + " by rule e: "
                + member
                + " ⊏ "
                + to
                + ", and "
                + member
                + " is part of "
                + transaction(member),
            before(member, to));
      }
      case E_PRIME -> ruleEPrime(claim, from, to, entry.first());
      case PAIR -> pair(claim, from, to, entry.first(), entry.second());
      case HAZARD -> hazard(claim, from, to, entry);
      case ORDER ->
          text(
              transaction(from)
                  + " is before "
                  + to
                  + " in the transaction order, or else "
                  + otherwise(entry));
      case CASE ->
          text(
              from.kind() == Kind.COMMIT
                  ? "take " + transaction(from) + " before " + to
                  : "take " + claim);
    };
  }

  private Reason ruleEPrime(String claim, Node from, Node to, int load) {
    return text(
        claim
            + " by rule e′: "
            + node(load)
            + " reads "
            + from
            + " from outside "
            + transaction(node(load))
            + ", in which "
            + to
            + " loads "
            + to.location()
            + " too",
        reads(load));
  }

  private Reason ruleA(String claim, Node store, Entry entry) {
    int load = entry.first();
    String start =
        claim
            + " by rule a: "
            + node(load)
            + " reads "
            + read(load)
            + ", and "
            + store
            + " stores to "
            + (nodes.byteSources().containsKey(node(load))
                ? "some of those"
                : node(load).location());
    return entry.second() == RuleA.BUFFERED
        ? text(start + " earlier in the same thread", reads(load))
        : text(
            start + " before that (" + store + " ⊏ " + node(load) + ")",
            reads(load),
            before(store, node(load)));
  }

  private Reason ruleC(String claim, Node a, Node b, int load, int other) {
    return text(
        claim
            + " by rule c: "
            + a
            + " is before both "
            + node(load)
            + " and "
            + node(other)
            + ", which read "
            + node(load).location()
            + " from different Stores, "
            + source(load)
            + " and "
            + source(other)
            + ", and both of those are before "
            + b,
        reads(load),
        reads(other),
        before(a, node(load)),
        before(a, node(other)),
        before(source(load), b),
        before(source(other), b));
  }

  private Reason pair(String claim, Node from, Node to, int load, int paired) {
    Node store = nodes.node(paired);
    String start =
        claim
            + " by the pair of "
            + node(load)
            + " and "
            + store
            + ": no other thread's Store comes between "
            + source(load)
            + ", which "
            + node(load)
            + " reads, and "
            + store
            + ", and ";
    return from.id() == store.id()
        ? text(start + source(load) + " ⊏ " + to, reads(load), before(source(load), to))
        : text(start + from + " ⊏ " + store, reads(load), before(from, store));
  }

  private String otherwise(Entry entry) {
    int load = entry.first();
    if (entry.second() == OrderingBased.RACE) {
      return node(load) + " would be ordered with the access that it races with";
    } else if (entry.second() == OrderingBased.NO_STORE) {
      return node(load) + " would be before " + source(load) + ", which it reads";
    }
    return "the write "
        + nodes.node(entry.second())
        + " would intervene between "
        + source(load)
        + " and "
        + node(load)
        + ", which reads "
        + source(load);
  }

  private static String order(Node first, Node second) {
    if (first.thread() < 0 || second.thread() < 0) {
      return first.thread() < 0 ? "as it is initial" : "as that is final";
    }
    return first.thread() == second.thread() ? "in program order" : "in the serial order";
  }

  private Reason localReason(Entry entry) {
    Vertex from = nodes.bySlot(entry.from());
    Vertex to = nodes.bySlot(entry.to());
    if (!from.hasThread() || !to.hasThread()) {
      return text(
          from.step.name()
              + " ⊏ "
              + to.step.name()
              + (!from.hasThread() ? ": initial Stores come first" : ": final Loads come last"));
    }
    LocalEdges local = new LocalEdges(nodes);
    if (entry.first() == NONE) {
      return chain(from, to, nodes.plan.semantics.usesTable() ? local.chain(from, to) : List.of());
    }
    Tie late = journal.ties().get(entry.first());
    List<Tie> ties = local.chain(from, late.from());
    ties.add(late);
    return chain(from, to, ties);
  }

  private Reason chain(Vertex from, Vertex to, List<Tie> ofParts) {
    if (!nodes.plan.semantics.usesTable()) {
      return text(from.step.name() + " is before " + to.step.name() + " in program order");
    }
    List<Link> links = new ArrayList<>();
    StringJoiner steps = new StringJoiner("; ");
    List<Tie> ties =
        ofParts.stream()
            .filter(tie -> nodes.node(tie.from()).id() != nodes.node(tie.to()).id())
            .toList();
    for (Tie tie : ties) {
      String step = CellWords.describe(nodes, tie, links);
      steps.add(
          ties.size() == 1
              ? step
              : tie.from().step.name() + " ≺ " + tie.to().step.name() + " " + step);
    }
    String claim = from.step.name() + " ≺ " + to.step.name();
    return new Reason(
        claim + (ties.size() == 1 ? " " : ": ") + steps, List.copyOf(links), List.of());
  }

  private Node node(int slot) {
    return nodes.node(slot);
  }

  /** The source of one part of a Load. */
  private Node source(int load) {
    return nodes.node(nodes.choices.source(load));
  }

  /** The source's name, after the bytes that come from it if the Load has others. */
  private String read(int load) {
    List<Node> bytes = nodes.byteSources().get(node(load));
    return (bytes == null ? "" : Execution.describeBytes(bytes, source(load)) + " from ")
        + source(load);
  }

  private Reason hazard(String claim, Node from, Node store, Entry entry) {
    int load = entry.first();
    Node first = node(entry.second());
    return text(
        claim
            + " by the word hazard: "
            + (from.id() == first.id()
                ? ""
                : from + " precedes the bytes that " + first + " takes from its own thread, ")
            + first
            + " overlaps the later "
            + node(load)
            + ", and that reads "
            + read(load)
            + ", which "
            + store
            + " overwrites",
        reads(load),
        before(source(load), store));
  }

  private Node transaction(Node member) {
    return nodes.all().get(member.transaction());
  }

  private Premise reads(int load) {
    return new Premise(source(load), node(load), true);
  }

  private static Premise before(Node from, Node to) {
    return new Premise(from, to, false);
  }

  private static Reason text(String text, Premise... premises) {
    return new Reason(text, List.of(), List.of(premises));
  }
}
