package lampi.encoder.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import lampi.calculus.text.Source;

/** The standard library, whose modules are λ files among this package's resources. */
public final class Library {
  public static final List<String> MODULES = List.of("combinators", "church", "list");

  private Library() {}

  static Source source(String module) {
    try (InputStream in = Library.class.getResourceAsStream(module + ".lam")) {
      return Source.decode("<" + module + ">", Objects.requireNonNull(in).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The module that defines a name. */
  static Optional<String> moduleOf(String name) {
    return MODULES.stream()
        .filter(module -> Scope.EMPTY.importing(module).names().contains(name))
        .findFirst();
  }
}
