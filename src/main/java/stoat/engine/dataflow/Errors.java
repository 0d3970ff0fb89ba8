package stoat.engine.dataflow;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.InputException;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Plan;
import stoat.engine.path.Segment;
import stoat.engine.path.Term;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Step;
import stoat.engine.unroll.Values;
import stoat.program.Extent;
import stoat.program.Origin;

/** Puts into words what a program does, in an allowed execution, that has no meaning. */
public final class Errors {
  private final Graph graph;
  private final Plan plan;
  private final Evaluator evaluator;

  public Errors(Graph graph, Evaluator evaluator) {
    this.graph = graph;
    this.evaluator = evaluator;
    plan = graph.plan;
  }

  /**
   * Throws if a Load has read only a part of an address.
   *
   * @param speculates whether the execution is a violation, which is then merely dropped
   * @return whether the execution stands
   */
  public boolean checkLoads(boolean speculates) {
    for (int load = plan.mayMisread ? graph.resolved.first() : NONE;
        load != NONE;
        load = graph.resolved.after(load)) {
      if (evaluator.of(graph.vertex(load)) == Values.JUNK) {
        if (speculates) {
          return false;
        }
        throw misread(graph.vertex(load));
      }
    }

    return true;
  }

  /** The error of a thread that has stopped at a fault. */
  public InputException at(Segment segment) {
    Step step = segment.step;
    if (segment.ending == Segment.Ending.CUT) {
      return error(step, step.problem());
    } else if (segment.test.form == Term.Form.NOT_ADDRESS) {
      String verb = step.kind() == Kind.LOAD ? "loads" : "stores";
      return error(step, verb + " " + misplaced(evaluator.of(segment.test.left), step.span()));
    }
    return error(
        step,
        "does arithmetic on an address; an address can only be compared, stored, or have "
            + (plan.program.architecture() == null ? "0" : "a number of at most 33 bits")
            + " added to it");
  }

  private String misplaced(long address, int bytes) {
    if (!Values.isAddress(address)) {
      return plan.program.layout().labels().containsKey(address)
          ? "through a label, and stoat does not model self-modifying code"
          : "through " + address + ", which is not an address";
    }
    String name = plan.memory.name(Values.location(address));
    Extent extent = plan.memory.extent(Values.location(address));
    long offset = Values.offset(address);
    return bytes(bytes)
        + " at offset "
        + offset
        + " of "
        + name
        + (extent.holds(offset, bytes)
            ? ", which is misaligned: the offset must be a multiple of " + bytes + " ("
            : ", which is out of bounds (")
        + name
        + " has "
        + (extent.isArray() ? extent.length() + " elements, " : "")
        + bytes(extent.bytes())
        + ")";
  }

  /**
   * Blames the first Load that a part of an address reaches, and not one that gets it from there.
   */
  private InputException misread(Vertex found) {
    Vertex load = found;
    for (int other = graph.resolved.first(); other != NONE; other = graph.resolved.after(other)) {
      if (evaluator.of(graph.vertex(other)) == Values.JUNK && !inheritsJunk(graph.vertex(other))) {
        load = graph.vertex(other);
        break;
      }
    }
    String problem =
        " only a part of an address in "
            + plan.memory.name(plan.footprints.cell(graph.location(load.slot)).location())
            + "; an address has no bytes, so it must be read whole and from one Store";
    return load.hasThread()
        ? error(load.step, "loads" + problem)
        : new InputException(
            plan.program.source().name(),
            "in an allowed execution, " + load.step.name() + " finds" + problem);
  }

  private boolean inheritsJunk(Vertex load) {
    Vertex source = graph.vertex(graph.source(load.slot));
    return source.hasThread() && evaluator.of(source) == Values.JUNK;
  }

  private static String bytes(int count) {
    return count + (count == 1 ? " byte" : " bytes");
  }

  private InputException error(Step step, String problem) {
    Origin origin = step.origin();
    return plan.program
        .source()
        .error(origin.position(), "in an allowed execution, this " + problem + origin.calledFrom());
  }
}
