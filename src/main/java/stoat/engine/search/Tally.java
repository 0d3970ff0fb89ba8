package stoat.engine.search;

import stoat.engine.path.Plan;

/** What one search thread has found. */
final class Tally {
  final States states;
  long positive;
  long negative;
  long unserializable;
  long filtered;

  /** The executions in which a thread runs into the loop bound. */
  long cut;

  long visits;
  long deadEnds;

  Tally(Plan plan) {
    states = new States(plan.shown);
  }

  void add(Tally other) {
    states.addAll(other.states);
    positive += other.positive;
    negative += other.negative;
    unserializable += other.unserializable;
    filtered += other.filtered;
    cut += other.cut;
    visits += other.visits;
    deadEnds += other.deadEnds;
  }
}
