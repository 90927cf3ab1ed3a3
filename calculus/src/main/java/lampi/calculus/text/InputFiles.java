package lampi.calculus.text;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The files that one command reads, which no {@link OutputFile} may replace.
 *
 * <p>Files are read in many places and on several threads: a program imports a module, and a
 * cluster's configuration names a key. So the set belongs to the command's thread and to the
 * threads that it starts, and whatever opens a file for reading adds it there.
 */
public final class InputFiles implements AutoCloseable {
  private static final InheritableThreadLocal<@Nullable Set<String>> CURRENT =
      new InheritableThreadLocal<>();

  private final boolean outermost;

  private InputFiles(boolean outermost) {
    this.outermost = outermost;
  }

  /** Collects until it is closed. A command within another, as in the REPL, shares its set. */
  public static InputFiles collect() {
    boolean outermost = CURRENT.get() == null;
    if (outermost) {
      CURRENT.set(ConcurrentHashMap.newKeySet());
    }
    return new InputFiles(outermost);
  }

  /** The name need not be that of a file. Outside a command this does nothing. */
  public static void add(String file) {
    Set<String> files = CURRENT.get();
    if (files != null) {
      files.add(file);
    }
  }

  /** Adds a file that is about to be read, and refuses one that is missing or is a folder. */
  public static void admit(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + ": is a folder, not a file");
    } else if (Files.notExists(file)) {
      throw FileFault.reading(file, new NoSuchFileException(file.toString()));
    }
    add(file.toString());
  }

  static Set<String> current() {
    Set<String> files = CURRENT.get();
    return files == null ? Set.of() : files;
  }

  @Override
  public void close() {
    if (outermost) {
      CURRENT.remove();
    }
  }
}
