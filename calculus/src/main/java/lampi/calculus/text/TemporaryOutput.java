package lampi.calculus.text;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an {@link OutputFile}. They go to a temporary file beside the target until {@link
 * #install} moves that into place, and to the target from then on. Closing before that leaves the
 * target as it was. A device, a pipe or an open descriptor cannot be replaced, and is written
 * directly.
 */
public final class TemporaryOutput extends OutputStream {
  private static final int MOST_LINKS = 40;

  /** The folders of open file descriptors, to which paths such as /dev/stdout lead. */
  private static final Pattern DESCRIPTORS = Pattern.compile("/dev/fd|/proc/.+/fd");

  private final Path target;
  private final boolean secret;
  private @Nullable Path temporary;
  private OutputStream out;

  private TemporaryOutput(Path target, boolean secret, @Nullable Path temporary, OutputStream out) {
    this.target = target;
    this.secret = secret;
    this.temporary = temporary;
    this.out = out;
  }

  /** A secret takes neither the owner nor the permissions of the file that it replaces. */
  static TemporaryOutput of(Path file, boolean secret) throws IOException {
    if (isStream(file)) {
      // Behind a descriptor there may be a file that the shell opened with >>.
      return new TemporaryOutput(file, secret, null, Files.newOutputStream(file, WRITE, APPEND));
    }
    Path target = followLinks(file);
    boolean beside = Files.isWritable(folderOf(target));
    Path temporary = beside ? createBeside(target, secret) : Files.createTempFile("lampi-", "");
    try {
      return new TemporaryOutput(target, secret, temporary, Files.newOutputStream(temporary));
    } catch (IOException e) {
      Files.deleteIfExists(temporary);
      throw e;
    }
  }

  /** What will replace a file is private until it takes that file's permissions. */
  private static Path createBeside(Path target, boolean secret) throws IOException {
    Path temporary =
        target.resolveSibling(".lampi-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    if ((secret || Files.exists(target)) && posix(target) != null) {
      var permissions = PosixFilePermissions.fromString("rw-------");
      return Files.createFile(temporary, PosixFilePermissions.asFileAttribute(permissions));
    }
    return Files.createFile(temporary);
  }

  /** Whether this is a device, a pipe, or a name for a descriptor that is already open. */
  static boolean isStream(Path file) throws IOException {
    return Files.exists(file) && (!Files.isRegularFile(file) || isDescriptor(followLinks(file)));
  }

  /** Where a chain of symbolic links ends, whether or not a file is there yet. */
  static Path followLinks(Path file) throws IOException {
    Path at = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(at) && !isDescriptor(at); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links go round in a circle");
      }
      at = at.resolveSibling(Files.readSymbolicLink(at));
    }
    return at;
  }

  static Path folderOf(Path absolute) {
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  private static boolean isDescriptor(Path absolute) throws IOException {
    return DESCRIPTORS.matcher(folderOf(absolute).toRealPath().toString()).matches();
  }

  /** Whether the target holds just what has been written. */
  boolean changesNothing() throws IOException {
    return temporary != null && Files.mismatch(temporary, target) < 0;
  }

  /** Puts what has been written in the target's place. */
  public void install() throws IOException {
    Path written = temporary;
    if (written == null) {
      return;
    }
    boolean inheriting = !secret && Files.exists(target);
    try {
      if (inheriting) {
        copyAccess(written);
      }
      Files.move(written, target, ATOMIC_MOVE);
    } catch (FileSystemException e) {
      if (!inheriting) {
        throw e;
      }
      overwriteWith(written);
    }
    temporary = null;
  }

  private void copyAccess(Path written) throws IOException {
    PosixFileAttributeView view = posix(written);
    if (view != null) {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      PosixFileAttributes made = view.readAttributes();
      if (!old.owner().equals(made.owner())) {
        view.setOwner(old.owner());
      }
      if (!old.group().equals(made.group())) {
        view.setGroup(old.group());
      }
      view.setPermissions(old.permissions());
    }
  }

  /**
   * For a target that may be written but not replaced: it is someone else's, its folder is
   * read-only, or it is mounted into a container.
   */
  private void overwriteWith(Path written) throws IOException {
    out.close();
    out = Files.newOutputStream(target);
    Files.copy(written, out);
    Files.delete(written);
  }

  private static @Nullable PosixFileAttributeView posix(Path file) {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class);
  }

  @Override
  public void write(int b) throws IOException {
    out.write(b);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      if (temporary != null) {
        Files.deleteIfExists(temporary);
      }
    }
  }
}
