package lampi.calculus.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file that lampi is to write, and the one rule for what it may replace.
 *
 * <ol>
 *   <li>An input is never replaced, under any of its names.
 *   <li>Nothing is lost with an empty file, an earlier output of the same kind, or the same bytes.
 *   <li>Text and pages also replace a file that the user named, unless it is a dump or a program.
 *   <li>Anything else is replaced only by force.
 * </ol>
 *
 * <p>The new file is written as a {@link TemporaryOutput}, so a failure leaves the old one as it
 * was. Every refusal and every fault is a {@link BadInput}.
 */
public final class OutputFile {
  private static final List<String> PROGRAMS = List.of(".lam", ".pi", ".blc", ".blc8", ".ulamb");

  private final Path path;
  private final FileKind kind;
  private final boolean named;
  private final boolean force;
  private final List<String> inputs;

  /** What writes a text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;

    /** In UTF-8. The stream is flushed, and stays open. */
    default void encodeTo(OutputStream stream) throws IOException {
      Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
      try {
        writeTo(out);
      } finally {
        out.flush();
      }
    }
  }

  private OutputFile(Path path, FileKind kind, boolean named, boolean force, List<String> inputs) {
    this.path = path;
    this.kind = kind;
    this.named = named;
    this.force = force;
    this.inputs = inputs;
  }

  /** A file whose name the user gave. */
  public static OutputFile named(Path path, FileKind kind, boolean force) {
    return new OutputFile(path, kind, true, force, List.of());
  }

  /** A file whose name lampi chose, so that the user may not know what is there. */
  public static OutputFile unnamed(Path path, FileKind kind, boolean force) {
    return new OutputFile(path, kind, false, force, List.of());
  }

  /** Counts these as inputs, besides the {@link InputFiles}. They need not name files. */
  public OutputFile madeFrom(List<String> names) {
    List<String> all = new ArrayList<>(inputs);
    all.addAll(names);
    return new OutputFile(path, kind, named, force, all);
  }

  public Path path() {
    return path;
  }

  /** Refuses now what would be refused later, and touches nothing. */
  public void check() {
    checkPlace();
    objection().ifPresent(this::refuse);
  }

  /** Writes a whole text, which takes the file's place only if that succeeds. */
  public void write(Content content) {
    checkPlace();
    Optional<String> objection = objection();
    if (kind.mark() != null) {
      objection.ifPresent(this::refuse);
    }
    try (TemporaryOutput temporary = TemporaryOutput.of(path, kind.isSecret())) {
      content.encodeTo(temporary);
      // This kind of file has no recognisable start, so only equal bytes show an earlier output.
      if (objection.isEmpty()) {
        temporary.install();
      } else if (!temporary.changesNothing()) {
        refuse(objection.get());
      }
    } catch (IOException e) {
      throw FileFault.writing(path, e);
    }
  }

  /** Writes files that belong together. None takes its place until all have been written. */
  public static void writeAll(Map<OutputFile, String> texts) {
    writeAll(List.copyOf(texts.entrySet()));
  }

  /** Each temporary file stays open while the rest are written, so a failure discards them all. */
  private static void writeAll(List<Map.Entry<OutputFile, String>> texts) {
    if (texts.isEmpty()) {
      return;
    }
    OutputFile file = texts.get(0).getKey();
    try (TemporaryOutput temporary = file.open()) {
      temporary.write(texts.get(0).getValue().getBytes(UTF_8));
      writeAll(texts.subList(1, texts.size()));
      temporary.install();
    } catch (IOException e) {
      throw FileFault.writing(file.path, e);
    }
  }

  /**
   * Opens a file that is written bit by bit at its final path, such as a dump. The caller writes
   * its start, and then installs it.
   */
  public TemporaryOutput open() {
    check();
    try {
      return TemporaryOutput.of(path, kind.isSecret());
    } catch (IOException e) {
      throw FileFault.writing(path, e);
    }
  }

  /** Makes the refusals that apply even when the user forces the write. */
  private void checkPlace() {
    if (Files.isRegularFile(path) && isInput()) {
      throw new BadInput(
          path + ": is an input, and is not overwritten; name another file for the output");
    }
    try {
      if (Files.isDirectory(path)) {
        throw new FileSystemException(path.toString(), null, "it is a folder; name a file in it");
      }
      Path writable =
          Files.exists(path) ? path : TemporaryOutput.folderOf(TemporaryOutput.followLinks(path));
      if (!Files.exists(path) && !Files.isDirectory(writable)) {
        throw new NoSuchFileException(path.toString());
      } else if (!Files.isWritable(writable)) {
        throw new AccessDeniedException(path.toString());
      }
      if (kind.isSecret()) {
        checkReplaceable();
      }
    } catch (IOException e) {
      throw FileFault.writing(path, e);
    }
  }

  /** A secret is never written into something that exists, which others may already have open. */
  private void checkReplaceable() throws IOException {
    if (TemporaryOutput.isStream(path)) {
      throw new FileSystemException(path.toString(), null, "a key goes only into an ordinary file");
    } else if (!Files.isWritable(TemporaryOutput.folderOf(TemporaryOutput.followLinks(path)))) {
      throw new AccessDeniedException(path.toString());
    }
  }

  /** What the file is, if only force may replace it. */
  private Optional<String> objection() {
    try {
      if (force
          || !Files.exists(path)
          || TemporaryOutput.isStream(path)
          || Files.size(path) == 0
          || kind.describes(path)) {
        return Optional.empty();
      } else if (FileKind.DUMP.describes(path)) {
        return Optional.of("is a dump");
      } else if (hasProgramName(path) || hasProgramName(path.toRealPath())) {
        return Optional.of("may be a program of yours");
      } else if (named && kind.replacesText()) {
        return Optional.empty();
      }
      return Optional.of(
          kind.mark() == null ? "exists" : "is not a " + kind.noun() + " that lampi wrote");
    } catch (IOException e) {
      throw FileFault.writing(path, e);
    }
  }

  private void refuse(String objection) {
    throw new BadInput(
        "%s: %s, and is not overwritten; name another file for the output, or add --force"
            .formatted(path, objection));
  }

  private boolean isInput() {
    return Stream.concat(inputs.stream(), InputFiles.current().stream()).anyMatch(this::isSameFile);
  }

  private boolean isSameFile(String input) {
    try {
      return Files.isSameFile(path, path.getFileSystem().getPath(input));
    } catch (IOException | InvalidPathException noSuchFile) {
      return false;
    }
  }

  private static boolean hasProgramName(Path file) {
    return PROGRAMS.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
  }
}
