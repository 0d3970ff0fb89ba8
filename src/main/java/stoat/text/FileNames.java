package stoat.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/** Finds a file whose name is not in the locale's encoding, and says why a file cannot be read. */
public final class FileNames {
  /** What Java makes of a byte in a name that it cannot decode. */
  private static final char LOST = 0xFFFD;

  private FileNames() {}

  /**
   * The file that a path stands for. The bytes of a Latin-1 name are lost on their way through a
   * string, so the folder is asked for the one entry that reads the same.
   */
  public static Path find(Path path) {
    Path name = path.getFileName();
    if (name == null || isAscii(path.toString()) || Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return path;
    }
    Path folder = path.getParent() == null ? Path.of("") : find(path.getParent());
    // An index that lists such a name is Latin-1 itself, and has been decoded as that.
    String garbled =
        new String(name.toString().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    List<Path> alike = new ArrayList<>();
    try {
      for (Path entry : list(folder)) {
        String text = String.valueOf(entry.getFileName());
        if (text.indexOf(LOST) >= 0 && (text.equals(name.toString()) || text.equals(garbled))) {
          alike.add(entry);
        }
      }
    } catch (IOException e) {
      return path;
    }
    return alike.size() == 1 ? alike.get(0) : folder.resolve(name);
  }

  /** The entries of a folder, in no order. */
  public static List<Path> list(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        entries.add(entry);
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return entries;
  }

  /** Whether the path survives being made a string, as {@code java.io} needs. */
  static boolean isAscii(String path) {
    for (int i = 0; i < path.length(); i++) {
      if (path.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** What to tell the user when opening or reading a file has failed. */
  public static String whyUnreadable(Path path, IOException cause) {
    try {
      if (Files.readAttributes(path, BasicFileAttributes.class).isDirectory()) {
        return "is a folder, not a file";
      }
      return Files.isReadable(path) ? "cannot be read: " + cause.getMessage() : "permission denied";
    } catch (NoSuchFileException e) {
      if (Files.isSymbolicLink(path)) {
        return "is a symbolic link to a file that does not exist";
      }
      return path.toString().indexOf(LOST) < 0
          ? "no such file"
          : "the name is not in the locale's encoding, and fits no one file; give its folder, or rename it";
    } catch (AccessDeniedException e) {
      return "permission denied";
    } catch (FileSystemException e) {
      return Files.isSymbolicLink(path)
          ? "is a loop of symbolic links, or a link that cannot be followed"
          : "cannot be read: " + e.getReason();
    } catch (IOException e) {
      return "cannot be read: " + e.getMessage();
    }
  }
}
