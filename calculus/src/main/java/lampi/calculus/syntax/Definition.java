package lampi.calculus.syntax;

import java.util.List;

/** A recursive constant. Free names of the program may occur in its body. */
public record Definition(String constant, List<Name> parameters, Process body) {}
