package lampi.calculus.syntax;

import java.util.List;

/**
 * The definition of a constant, which may be recursive. Its body may use the program's free names.
 */
public record Definition(String constant, List<Name> parameters, Process body) {}
