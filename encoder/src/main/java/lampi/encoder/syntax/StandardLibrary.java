package lampi.encoder.syntax;

import java.util.List;
import java.util.Optional;
import lampi.calculus.text.Resource;
import lampi.calculus.text.Source;

/** The standard library, whose modules are λ files among this package's resources. */
public final class StandardLibrary {
  public static final List<String> MODULES = List.of("combinators", "church", "list");

  private StandardLibrary() {}

  static Source source(String module) {
    return Source.of("<" + module + ">", Resource.text(StandardLibrary.class, module + ".lam"));
  }

  /** The module that defines a name. A definition starts its line, so nothing need be parsed. */
  static Optional<String> moduleOf(String name) {
    for (String module : MODULES) {
      if (source(module).text().contains("\n" + name + " ")) {
        return Optional.of(module);
      }
    }
    return Optional.empty();
  }
}
