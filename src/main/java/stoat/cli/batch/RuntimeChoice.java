package stoat.cli.batch;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.UsageException;
import stoat.cli.terminal.Terminal;
import stoat.table.Tables;
import stoat.verify.Runtimes;
import stoat.verify.Verifier;

/** The runtimes that a command line names, and what they are checked against. */
public final class RuntimeChoice {
  /** It has the name of the option that {@link Settings} reads, and another default. */
  public static final Option TABLE =
      Option.value(
          "--table", "NAME|FILE", "The hardware. Default: " + Verifier.DEFAULT_TABLE + ".");

  public static final Option PROMISE =
      Option.value(
          "--promise",
          "MODEL",
          "The promise to check: TABLE/opacity, TABLE/sgla, TABLE/junk, ss, sss or sfs. Default:"
              + " the runtime's own.");

  private static final String ALL = "all";

  private RuntimeChoice() {}

  /** Removes the leading operands that are runtimes, of which the first must be one. */
  public static List<Runtimes.Loaded> take(List<String> operands) {
    List<Runtimes.Loaded> runtimes = new ArrayList<>();
    do {
      String word = operands.remove(0);
      if (word.endsWith(".stoat") || word.endsWith(".litmus")) {
        throw new UsageException("the runtime comes first, as in 'stoat verify tl2 " + word + "'");
      }
      for (String name : names(word)) {
        runtimes.add(Runtimes.load(name));
      }
    } while (!operands.isEmpty() && isRuntime(operands.get(0)));
    return runtimes;
  }

  /** Warns of what is wrong with the table, and of the tags that it lacks. */
  public static Verifier verifier(Runtimes.Loaded runtime, Arguments arguments, Terminal terminal) {
    String promise = arguments.value(PROMISE);
    Verifier verifier =
        new Verifier(
            runtime.code(),
            promise == null ? runtime.promise() : Runtimes.promise(promise),
            Tables.load(arguments.value(TABLE, Verifier.DEFAULT_TABLE)),
            Settings.of(arguments).options(),
            terminal.progress());
    verifier.unknownTags().forEach(terminal::warn);
    return verifier;
  }

  private static boolean isRuntime(String word) {
    return word.endsWith(Runtimes.ENDING)
        || (Runtimes.names().contains(word) && !new File(word).exists());
  }

  /** A folder stands for the runtimes directly in it, so that its parts can lie below. */
  private static List<String> names(String word) {
    File folder = new File(word);
    if (word.equals(ALL)) {
      return Runtimes.names();
    } else if (Runtimes.names().contains(word) || !folder.isDirectory()) {
      return List.of(word);
    }
    List<String> files =
        Stream.of(Objects.requireNonNullElse(folder.list(), new String[0]))
            .filter(name -> name.endsWith(Runtimes.ENDING) && !name.startsWith("."))
            .sorted()
            .map(name -> new File(folder, name).getPath())
            .toList();
    if (files.isEmpty()) {
      throw new InputException(word, "this folder has no .runtime files; the runtime comes first");
    }
    return files;
  }
}
