package lampi.encoder;

import java.util.List;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term;

/** An encoding of pure terms in which equation variables may stand for subterms. */
public final class EncodingSchema {
  private final Translation translation;

  /**
   * For {@link EncodingKind#MILNER} or {@link EncodingKind#INTERNAL}, the two that have equations.
   */
  public EncodingSchema(EncodingKind encoding) {
    translation = Encoder.translation(encoding, EvaluationOrder.LEFT, Contents.PURE);
  }

  /** A term X whose encoding at p is {@code constant(variables, p)}. */
  public Term variable(String constant, List<Name> variables) {
    Name mark = Name.fresh(constant);
    translation.equationVariables.put(mark, variables);
    return new Term.Variable(mark, Span.NONE);
  }

  /** [[term]]p. A name that the term does not bind stays as it is. */
  public Process encode(Term term, Name p) {
    return translation.encode(term, p);
  }

  /** The link between two value names: the constant of Internal π, or else a static link. */
  public Process link(Name from, Name to) {
    return translation instanceof InternalEncoding internal
        ? internal.link(from, to, Span.NONE)
        : BufferedEncoding.link(from, to, Span.NONE);
  }

  /** The constants that the processes made so far refer to, the equation variables apart. */
  public List<Definition> constants() {
    return translation.constants();
  }
}
