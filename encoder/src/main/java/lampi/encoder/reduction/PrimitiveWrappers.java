package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Name;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the definitions {@code f x y = @word(x, y)}, and the calls that give them all they
 * take.
 */
final class PrimitiveWrappers {
  /** No primitive with a word takes more arguments. */
  private static final int MOST_ARGUMENTS = 3;

  private PrimitiveWrappers() {}

  /** The primitive to which a function only passes its parameters, in their order, or null. */
  static @Nullable Primitive wrapped(Term value) {
    List<Name> parameters = new ArrayList<>();
    Term body = value;
    while (body instanceof Term.Abstraction function) {
      parameters.add(function.parameter());
      body = function.body();
    }
    if (!(body instanceof Term.Builtin call)
        || call.primitive().hasNotation()
        || call.arguments().size() != parameters.size()) {
      return null;
    }
    for (int i = 0; i < parameters.size(); i++) {
      if (!(call.arguments().get(i) instanceof Term.Variable x
          && x.name().equals(parameters.get(i)))) {
        return null;
      }
    }
    return call.primitive();
  }

  /**
   * The primitive that a call comes to, or null if it is not a full call of one of the wrappers.
   */
  static @Nullable Term unwrap(Term.Application call, Map<Name, Primitive> wrappers) {
    List<Term> arguments = new ArrayList<>();
    Term head = call;
    while (head instanceof Term.Application inner && arguments.size() < MOST_ARGUMENTS) {
      arguments.add(0, inner.argument());
      head = inner.function();
    }
    Primitive primitive = head instanceof Term.Variable f ? wrappers.get(f.name()) : null;
    return primitive == null || primitive.arity() != arguments.size()
        ? null
        : new Term.Builtin(primitive, arguments, call.span());
  }
}
