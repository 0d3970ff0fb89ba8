package stoat.rewrite;

import java.util.List;
import stoat.program.Expr;
import stoat.program.Origin;
import stoat.program.written.Formula;
import stoat.program.written.Procedure;
import stoat.program.written.Stmt;

/** What the names mean in one thread, or in one expansion of a procedure. */
public interface Scoping {
  /** The value of a name: a constant or a register. */
  Expr read(Formula.Name name);

  /** The register that an assignment to the name sets. */
  String assigned(Formula.Name name);

  /** The address of a location. */
  Expr address(Formula.AddressOf location);

  /** The meaning of names inside a procedure that is called from here. */
  Scoping enter(Procedure procedure, List<Formula> arguments, Caller caller);

  /** The meaning of names in each copy of the body of a runtime's {@code for … in}. */
  default List<Scoping> copies(Stmt.Each each) {
    throw new IllegalArgumentException("only a step has " + each.origin().text());
  }

  /** Adds what a runtime's {@code fail} does here. */
  default void fail(Origin origin) {
    throw new IllegalArgumentException("only a step can fail");
  }

  /** The place of a call, to which {@link #enter} may add instructions. */
  interface Caller {
    /** Runs the accesses and calls of an argument, and returns what is left of it. */
    Expr evaluate(Formula argument);

    /** Adds an Op. */
    void assign(String register, Expr value);

    /** Whether the call is inside a loop, and so may run more than once. */
    boolean repeats();

    /** An ending that makes a register's name one that no program and no other call has. */
    String uniqueEnding();
  }
}
