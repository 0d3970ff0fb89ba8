package stoat.engine.path;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.engine.unroll.Values;
import stoat.program.Operator;
import stoat.program.Width;

/** An expression on one path: each register is replaced by the node that produced it. */
public final class Term {
  /** The shapes of a term. The last two are tests that guard against a fault. */
  public enum Form {
    CONSTANT,
    RESULT,
    BINARY,
    CAST,
    PICKED,
    FAULTS,
    NOT_ADDRESS
  }

  /** How far into two terms to look. Registers share their parts, so depth can cost 2ⁿ. */
  static final int DEPTH = 6;

  static final Term ZERO = constant(0);

  public final Form form;
  public final Term left;
  final Term right;
  final Operator operator;
  final Width width;
  final @Nullable Vertex producer;

  /** The same value, without the Ops and Branches that only pass it on. */
  Term plain = this;

  /** The value if it depends on no Load, else unknown. */
  long constant = Values.UNKNOWN;

  /** The value that it has in every execution without a fault ({@code r ^ r}), else unknown. */
  long expected = Values.UNKNOWN;

  boolean mayBeAddress;

  /** Whether one of its own operators may be given an address that it cannot take. */
  boolean mayFault;

  private Term(
      Form form,
      @Nullable Term left,
      @Nullable Term right,
      Operator operator,
      Width width,
      @Nullable Vertex producer) {
    this.form = form;
    this.left = left == null ? this : left;
    this.right = right == null ? this : right;
    this.operator = operator;
    this.width = width;
    this.producer = producer;
  }

  static Term constant(long value) {
    Term term = new Term(Form.CONSTANT, null, null, Operator.ADD, Width.FULL, null);
    term.constant = value;
    term.expected = value;
    term.mayBeAddress = Values.isAddress(value);
    return term;
  }

  static Term result(Vertex producer) {
    Term term = new Term(Form.RESULT, null, null, Operator.ADD, Width.FULL, producer);
    if (producer.kind.isAccess()) {
      term.mayBeAddress = producer.step.mayReadAddress();
    } else {
      term.takeValueOf(producer.value, Width.FULL);
      term.plain = producer.value.plain;
    }
    return term;
  }

  static Term cast(Width width, Term operand) {
    Term term = new Term(Form.CAST, operand, null, Operator.ADD, width, null);
    term.takeValueOf(operand, width);
    term.mayFault = operand.mayFault;
    return term;
  }

  static Term picked(Term value, Term guard) {
    Term term = new Term(Form.PICKED, value, guard, Operator.ADD, Width.FULL, null);
    term.takeValueOf(value, Width.FULL);
    term.plain = value.plain;
    term.mayFault = value.mayFault;
    return term;
  }

  static Term binary(Operator operator, Term left, Term right) {
    Term term = new Term(Form.BINARY, left, right, operator, Width.FULL, null);
    if (Values.exists(left.constant) && Values.exists(right.constant)) {
      term.constant = Values.apply(operator, left.constant, right.constant);
    }
    boolean addressIn = left.mayBeAddress || right.mayBeAddress;
    long expected = expected(operator, left, right);
    term.expected = Values.exists(expected) ? expected : Values.UNKNOWN;
    term.mayBeAddress = operator.givesAddresses() && addressIn && !Values.isInteger(term.expected);
    term.mayFault = left.mayFault || right.mayFault || (addressIn && !takes(operator, left, right));
    return term;
  }

  /** A test that is 1 if {@code operand} faults. */
  static Term guard(Term operand) {
    return new Term(Form.FAULTS, operand, null, Operator.ADD, Width.FULL, null);
  }

  /** A test that is 1 unless {@code address} is one where so many bytes can be accessed. */
  static Term guard(Term address, int bytes) {
    return new Term(Form.NOT_ADDRESS, address, constant(bytes), Operator.ADD, Width.FULL, null);
  }

  /** Whether an operator is sure to take its operands, though one may be an address. */
  private static boolean takes(Operator operator, Term left, Term right) {
    if (Values.exists(left.expected) && Values.exists(right.expected)) {
      return Values.apply(operator, left.expected, right.expected) != Values.FAULT;
    }
    boolean commutes = operator != Operator.SUB_ADDRESS;
    return operator.acceptsAddresses()
        || (operator.givesAddresses() && (right.expected == 0 || (commutes && left.expected == 0)));
  }

  /** Adds the nodes whose registers this term uses, and those that only pick its value. */
  void collect(Collection<Vertex> uses, Collection<Vertex> picks) {
    if (producer != null) {
      uses.add(producer);
    } else if (form != Form.CONSTANT) {
      boolean onlyPicks = form == Form.PICKED && same(left, right);
      left.collect(onlyPicks ? picks : uses, picks);
      if (form == Form.BINARY || form == Form.PICKED) {
        right.collect(form == Form.PICKED ? picks : uses, picks);
      }
    }
  }

  /** Adds the nodes from whose values this term is computed. */
  void collectInputs(Collection<Vertex> inputs) {
    if (producer != null) {
      inputs.add(producer);
    } else if (form != Form.CONSTANT) {
      left.collectInputs(inputs);
      if (form == Form.BINARY) {
        right.collectInputs(inputs);
      }
    }
  }

  /** Adds the indexes of the Loads that feed this term. */
  void collectFeeders(BitSet feeders) {
    List<Vertex> inputs = new ArrayList<>();
    collectInputs(inputs);
    for (Vertex input : inputs) {
      input.feed(feeders);
    }
  }

  /** Whether the two have one value in every execution, as far as their shapes tell. */
  boolean equalsInValue(Term other) {
    return alike(this, other, DEPTH);
  }

  private static boolean alike(Term first, Term second, int depth) {
    Term a = first.plain;
    Term b = second.plain;
    if (a == b || Values.exists(a.constant)) {
      return a.constant == b.constant;
    }
    if (a.producer != null || b.producer != null) {
      return a.producer == b.producer;
    }
    return depth > 0
        && a.form == b.form
        && a.operator == b.operator
        && a.width == b.width
        && alike(a.left, b.left, depth - 1)
        && (a.right == a || alike(a.right, b.right, depth - 1));
  }

  private void takeValueOf(Term other, Width cut) {
    constant = Values.cast(cut, other.constant);
    expected = Values.cast(cut, other.expected);
    mayBeAddress = other.mayBeAddress;
  }

  private static long expected(Operator operator, Term left, Term right) {
    if (Values.exists(left.expected) && Values.exists(right.expected)) {
      return Values.apply(operator, left.expected, right.expected);
    }
    return switch (operator) {
      case XOR, SUB, NE, XOR_ADDRESS, SUB_ADDRESS -> same(left, right) ? 0 : Values.UNKNOWN;
      case AND, MUL -> left.expected == 0 || right.expected == 0 ? 0 : Values.UNKNOWN;
      case ADD, OR_ADDRESS -> addressAmong(left.expected, right.expected);
      default -> Values.UNKNOWN;
    };
  }

  /** Anything but 0 beside an address is a fault, so the result is that address. */
  private static long addressAmong(long a, long b) {
    if (Values.isAddress(a)) {
      return a;
    }
    return Values.isAddress(b) ? b : Values.UNKNOWN;
  }

  private static boolean same(Term a, Term b) {
    if (a.form == Form.CAST && b.form == Form.CAST) {
      return a.width == b.width && same(a.left, b.left);
    }
    return a.producer != null && a.producer == b.producer;
  }
}
