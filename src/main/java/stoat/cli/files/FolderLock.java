package stoat.cli.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Lets one run at a time change a folder. The system releases the lock of a run that is killed, and
 * any other run removes its lock file, so nothing is left to tidy up.
 */
final class FolderLock {
  static final String FILE = ".stoat-lock";

  private FolderLock() {}

  /** A change to the folder. */
  interface Change<T> {
    T make() throws IOException;
  }

  /** Synchronized, because the system's lock belongs to the whole process. */
  static synchronized <T> T holding(Path folder, Change<T> change) throws IOException {
    Files.createDirectories(folder);
    Path file = folder.resolve(FILE);
    while (true) {
      try (FileChannel channel =
          FileChannel.open(
              file,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS)) {
        lock(channel);
        if (channel.size() == 0) {
          try {
            return change.make();
          } finally {
            retire(file, channel);
          }
        }
      }
      // A retired file is gone from the folder. One that has content and stays is someone else's.
      if (file.toFile().length() > 0) {
        throw new IOException(file + " was not written by stoat; move it away");
      }
    }
  }

  private static void lock(FileChannel channel) {
    try {
      channel.lock();
    } catch (IOException unsupported) {
      // Some network file systems have no locks, and one run at a time still works there.
    }
  }

  /** Content tells the runs that wait on the removed file to start again with a new one. */
  private static void retire(Path file, FileChannel channel) throws IOException {
    Files.deleteIfExists(file);
    try {
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException full) {
      // Then the change has failed too, and its message names the file that matters.
    }
  }
}
