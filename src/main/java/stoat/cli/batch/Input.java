package stoat.cli.batch;

import java.nio.file.Path;
import stoat.base.InputException;
import stoat.program.Source;
import stoat.text.Sources;

/** One thing that a PATH stands for. Its name is what reports call it. */
public sealed interface Input {
  String name();

  Source read();

  /** A file, which may turn out not to exist. */
  record File(String name, Path path) implements Input {
    @Override
    public Source read() {
      return Sources.read(path, name);
    }
  }

  /** Standard input, which is read before any test runs. */
  record Piped(String name, Source source) implements Input {
    @Override
    public Source read() {
      return source;
    }
  }

  /** A folder or an index that gives no tests. Its message keeps its place among the results. */
  record Refused(String name, InputException why) implements Input {
    @Override
    public Source read() {
      throw why;
    }
  }
}
