package lampi.calculus.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Keeps a trace, a page or an export from being written over what it was made from. */
public final class Overwriting {
  private static final List<String> PROGRAMS = List.of(".lam", ".pi", ".blc", ".blc8", ".ulamb");

  private Overwriting() {}

  /** Throws {@link BadInput} if the file is a program, or one of these inputs under any name. */
  public static void refuse(Path file, List<String> inputs) {
    if (Files.isRegularFile(file)
        && (isProgram(file) || inputs.stream().anyMatch(i -> is(file, i)))) {
      throw new BadInput(
          file + ": is a source, and is not overwritten; name another file for the output");
    }
  }

  private static boolean isProgram(Path file) {
    try {
      return hasProgramName(file) || hasProgramName(file.toRealPath());
    } catch (IOException noSuchFile) {
      return false;
    }
  }

  private static boolean hasProgramName(Path file) {
    return PROGRAMS.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
  }

  private static boolean is(Path file, String input) {
    try {
      return Files.isSameFile(file, Path.of(input));
    } catch (IOException | InvalidPathException noSuchFile) {
      return false;
    }
  }
}
