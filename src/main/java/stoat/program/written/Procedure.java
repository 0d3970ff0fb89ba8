package stoat.program.written;

import java.util.List;
import stoat.base.Position;

/** A named block of code: a {@code proc}, or a thread, which has no parameters. */
public record Procedure(
    Position position,
    String name,
    List<Formula.Name> parameters,
    List<Stmt> body,
    Mentions mentions) {
  public Procedure(Position position, String name, List<Formula.Name> parameters, List<Stmt> body) {
    this(position, name, parameters, body, new Mentions(body));
  }

  public boolean hasParameter(String wanted) {
    for (Formula.Name parameter : parameters) {
      if (parameter.text().equals(wanted)) {
        return true;
      }
    }
    return false;
  }
}
