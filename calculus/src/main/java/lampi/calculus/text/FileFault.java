package lampi.calculus.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Says in the user's words why a file could not be read or written. */
public final class FileFault {
  private FileFault() {}

  public static BadInput reading(Path file, IOException fault) {
    if (fault instanceof NoSuchFileException) {
      String hint = neighbour(file).map(near -> "; did you mean `" + near + "`?").orElse("");
      return new BadInput(file + ": no such file" + hint);
    }
    return reading(file.toString(), fault);
  }

  /** For a stream, which need not be a file. */
  static BadInput reading(String name, IOException fault) {
    return new BadInput(name + ": cannot be read: " + reason(fault));
  }

  public static BadInput writing(Path file, IOException fault) {
    return new BadInput(file + ": cannot be written: " + reason(fault));
  }

  static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such folder";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = fault instanceof FileSystemException e ? e.getReason() : fault.getMessage();
    return Objects.requireNonNullElse(reason, "input/output error");
  }

  /** A file in the same folder whose name is nearly this one's, or has an extension more. */
  private static Optional<Path> neighbour(Path file) {
    String wanted = String.valueOf(file.getFileName());
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> folder = Files.newDirectoryStream(file.resolveSibling("."))) {
      folder.forEach(entry -> names.add(String.valueOf(entry.getFileName())));
    } catch (IOException e) {
      return Optional.empty();
    }
    return names.stream()
        .filter(name -> name.startsWith(wanted + "."))
        .sorted()
        .findFirst()
        .or(() -> SpellingSuggestions.nearest(wanted, names))
        .map(file::resolveSibling);
  }
}
