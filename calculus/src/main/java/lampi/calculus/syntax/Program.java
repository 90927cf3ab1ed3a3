package lampi.calculus.syntax;

import java.util.List;

/** A process with the constants that it uses. */
public record Program(List<Definition> definitions, Process main) {}
