package stoat.trace.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Reason.Link;
import stoat.execution.Reason.Premise;
import stoat.execution.Why;
import stoat.table.Cell;
import stoat.table.Word;
import stoat.trace.events.Events;
import stoat.trace.order.Ordering;
import stoat.trace.order.Ordering.Bond;

/** Makes edges between slots, with reasons that a reader can check against the lines. */
final class Sentences {
  private final LocalWords words;
  private final Events events;
  private final Cast cast;

  Sentences(LocalWords words, Cast cast) {
    this.words = words;
    this.events = words.kin().events();
    this.cast = cast;
  }

  Edge local(int from, int to) {
    return new Edge(cast.node(from), cast.node(to), Why.LOCAL, 0, () -> localReason(from, to));
  }

  Edge edge(Deduction deduction) {
    Why why =
        switch (deduction.ground()) {
          case SOURCE -> Why.SOURCE;
          case A, BUFFERED -> Why.A;
          case B, HAZARD -> Why.B;
          case D -> Why.D;
          case E -> Why.E;
          case PAIR_FIRST, PAIR_LAST -> Why.PAIR;
          case CASE -> Why.CASE;
        };
    return new Edge(
        cast.node(deduction.from()), cast.node(deduction.to()), why, 0, () -> reason(deduction));
  }

  /** The two slots whose order a deduction rests on; none if it rests on a source alone. */
  List<Integer> premise(Deduction deduction) {
    int witness = deduction.witness();
    return switch (deduction.ground()) {
      case SOURCE, BUFFERED, CASE -> List.of();
      case A, D, PAIR_LAST -> List.of(deduction.from(), witness);
      case B, HAZARD -> List.of(Cast.source(events, witness), deduction.to());
      case E -> List.of(witness, deduction.to());
      case PAIR_FIRST ->
          List.of(Cast.source(events, words.kin().pairLoad(witness)), deduction.to());
    };
  }

  private Reason reason(Deduction deduction) {
    Node from = cast.node(deduction.from());
    Node to = cast.node(deduction.to());
    Node witness = cast.node(deduction.witness());
    int load =
        switch (deduction.ground()) {
          case SOURCE, A, BUFFERED, B, HAZARD -> deduction.witness();
          case PAIR_FIRST, PAIR_LAST -> words.kin().pairLoad(deduction.witness());
          case D, E, CASE -> -1;
        };
    List<Premise> premises = new ArrayList<>();
    String reads = "";
    if (load >= 0) {
      premises.add(new Premise(cast.sourceOf(load), cast.node(load), true));
      reads = cast.node(load) + " reads " + cast.sourceOf(load);
    }
    String given = "";
    List<Integer> ends = premise(deduction);
    if (!ends.isEmpty()) {
      premises.add(new Premise(cast.node(ends.get(0)), cast.node(ends.get(1)), false));
      given = cast.node(ends.get(0)) + " ⊏ " + cast.node(ends.get(1));
    }
    String claim = from + " ⊏ " + to;
    String ruleA = claim + " by rule a: " + reads + ", and " + from + " stores to " + to.location();
    String text =
        switch (deduction.ground()) {
          case SOURCE -> claim + ": " + reads;
          case A -> ruleA + " before that (" + given + ")";
          case BUFFERED -> ruleA + " earlier in the same thread";
          case B -> claim + " by rule b: " + reads + ", which " + to + " overwrites";
          case HAZARD ->
              claim
                  + by(cell(Bond.HAZARD, deduction.from(), load), Bond.HAZARD)
                  + ": "
                  + reads
                  + ", which another thread overwrites with "
                  + to
                  + ")";
          case D -> claim + " by rule d: " + given + ", and " + inside(deduction.to(), witness);
          case E -> claim + " by rule e: " + given + ", and " + inside(deduction.from(), witness);
          case PAIR_FIRST, PAIR_LAST ->
              claim
                  + " by the pair of "
                  + cast.node(load)
                  + " and "
                  + witness
                  + ": no other thread's Store comes between "
                  + cast.sourceOf(load)
                  + ", which "
                  + cast.node(load)
                  + " reads, and "
                  + witness
                  + ", and "
                  + given;
          case CASE -> "take " + claim;
        };
    return new Reason(text, List.of(), List.copyOf(premises));
  }

  private String inside(int border, Node member) {
    return events.is(border, Events.BRACED)
        ? "nothing comes inside the braces of " + events.line(border)
        : member + " is part of the transaction of " + cast.node(words.kin().unit(border));
  }

  private Reason localReason(int first, int second) {
    Node from = cast.node(first);
    Node to = cast.node(second);
    if (from.thread() < 0 || to.thread() < 0) {
      String why = from.thread() < 0 ? "initial Stores come first" : "final Loads come last";
      return new Reason(from + " ⊏ " + to + ": " + why, List.of(), List.of());
    }
    String claim = from + " ≺ " + to;
    if (words.encloses(first, second)) {
      String why =
          from.kind() == Kind.LOAD && to.kind() == Kind.STORE
              ? " as the Load in braces comes before their Store"
              : " as a transaction's members lie between its Trans and its Commit";
      return new Reason(claim + why, List.of(), List.of());
    }
    Bond bond = Objects.requireNonNull(words.bond(first, second));
    int source = events.source(second);
    Cell cell = cell(bond, bond == Bond.FORWARD || bond == Bond.PAIRED ? source : first, second);
    String detail =
        switch (bond) {
          case ALWAYS, HAZARD -> "";
          case USE -> ": " + to + " begins after " + from + " has ended";
          case ALIAS -> ": both access " + from.location();
          case COHERENT -> ": they read " + from.location() + " from different Stores";
          case OBSERVED -> ": " + to + " reads " + from;
          case FORWARD ->
              ": "
                  + to
                  + " reads "
                  + cast.node(source)
                  + ", which begins after "
                  + from
                  + " has ended";
          case PAIRED ->
              ": "
                  + to
                  + " reads "
                  + cast.node(source)
                  + ", the Store of the pair that "
                  + from
                  + " opens";
        };
    Link link =
        new Link(
            from, to, cell.row().toString(), cell.column().toString(), word(cell, bond).toString());
    return new Reason(claim + by(cell, bond) + detail + ")", List.of(link), List.of());
  }

  private static String by(Cell cell, Bond bond) {
    return " by cell " + cell.row() + "/" + cell.column() + " (" + word(cell, bond);
  }

  private Cell cell(Bond bond, int first, int second) {
    Node one = cast.node(first);
    Node other = cast.node(second);
    return words
        .ordering()
        .table()
        .matching(one.kind(), one.tags(), other.kind(), other.tags())
        .stream()
        .filter(cell -> cell.words().stream().anyMatch(word -> holds(word, bond)))
        .findFirst()
        .orElseThrow();
  }

  private static Word word(Cell cell, Bond bond) {
    return cell.words().stream().filter(word -> holds(word, bond)).findFirst().orElseThrow();
  }

  private static boolean holds(Word word, Bond bond) {
    return Ordering.bonds(word).contains(bond);
  }
}
