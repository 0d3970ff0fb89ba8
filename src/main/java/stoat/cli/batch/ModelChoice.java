package stoat.cli.batch;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.analysis.check.Finding;
import stoat.analysis.check.TableCheck;
import stoat.base.InputException;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.report.Model;
import stoat.report.output.Words;
import stoat.table.Tables;

/** A model as the user asked for it. Without a table, each test gets its own default. */
public final class ModelChoice {
  private final @Nullable Model fixed;
  private final Semantics semantics;
  private final List<String> warnings = new ArrayList<>();

  /** {@code table} is the name of a built-in table or of a file. */
  ModelChoice(@Nullable String table, Semantics semantics) {
    this.semantics = semantics;
    this.fixed = table == null ? null : new Model(Tables.load(table), semantics);
    if (fixed != null && semantics.usesTable() && !Tables.isBuiltIn(fixed.table().name())) {
      for (Finding error : TableCheck.errorsOf(fixed.table())) {
        warnings.add(
            table + ": 'stoat table check' finds an error in this table. " + error.message());
      }
    }
  }

  /** What is wrong with the table, whatever the test. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Reads {@code TABLE}, {@code TABLE/SEMANTICS} or {@code SEMANTICS}.
   *
   * @param folder where a table file is looked for before the current folder
   */
  public static ModelChoice parse(String model, @Nullable String folder) {
    int slash = model.lastIndexOf('/');
    String last = model.substring(slash + 1);
    Semantics semantics = semantics(last);
    if (semantics != null) {
      return new ModelChoice(
          slash <= 0 ? null : locate(model.substring(0, slash), folder), semantics);
    }
    String table = locate(model, folder);
    if (slash > 0 && Tables.isBuiltIn(model.substring(0, slash)) && !new File(table).exists()) {
      throw new InputException(
          model, "no such semantics; expected " + Words.either(semanticsNames()) + " after the /");
    }
    return new ModelChoice(table, Semantics.STRICT);
  }

  private static String locate(String table, @Nullable String folder) {
    boolean beside = folder != null && !Tables.isBuiltIn(table) && !new File(table).isAbsolute();
    return beside && new File(folder, table).exists() ? new File(folder, table).getPath() : table;
  }

  static @Nullable Semantics semantics(String name) {
    for (Semantics semantics : Semantics.values()) {
      if (semantics.toString().equalsIgnoreCase(name)) {
        return semantics;
      }
    }
    return null;
  }

  static List<String> semanticsNames() {
    List<String> names = new ArrayList<>();
    for (Semantics semantics : Semantics.values()) {
      names.add(semantics.toString());
    }
    return names;
  }

  Model of(Program program) {
    return fixed != null ? fixed : new Model(Tables.named(program.defaultTable()), semantics);
  }

  @Override
  public String toString() {
    return fixed != null ? fixed.toString() : semantics.toString();
  }
}
