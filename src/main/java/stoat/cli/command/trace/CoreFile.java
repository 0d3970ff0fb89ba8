package stoat.cli.command.trace;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import stoat.base.InputException;
import stoat.cli.args.UsageException;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceResult;
import stoat.report.trace.Cores;

/** The file of {@code --core}. Each core is written at one stroke, as soon as it is known. */
final class CoreFile implements AutoCloseable {
  private final String name;
  private final OutputStream out;

  CoreFile(String name, List<String> inputs) {
    this.name = name;
    File file = new File(name);
    try {
      for (String input : file.isFile() ? inputs : List.<String>of()) {
        File read = new File(input.equals("-") ? "/dev/stdin" : input);
        if (read.exists() && Files.isSameFile(file.toPath(), read.toPath())) {
          throw new UsageException("--core would overwrite " + name + ", which is being checked");
        }
      }
      out = new FileOutputStream(file);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  void add(String file, TraceResult result) {
    TraceCore core = result.core();
    try {
      if (core != null) {
        String text = Cores.asTrace(file, result.trace(), result.table(), core);
        out.write(text.getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private InputException unwritable(IOException cause) {
    return new InputException(name, "cannot write the cores: " + cause.getMessage());
  }
}
