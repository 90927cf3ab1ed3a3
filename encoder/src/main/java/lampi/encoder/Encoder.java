package lampi.encoder;

import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.encoder.reduction.Desugaring;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.Term;
import lampi.encoder.tree.Divergence;

/**
 * Encodes a term as a π program. A free variable becomes the free name with the same text.
 *
 * <p>The result that a program sends is whole under every encoding: the only names in a structure
 * stand for functions. Under a lazy encoding such a name is a trigger, which answers with the
 * function.
 */
public final class Encoder {
  /** A program that outputs its result on the free name {@code continuation}. */
  public record Encoded(PiProgram program, Name continuation, List<Name> freeVariables) {}

  /** What the context does with a program, beside taking its result. */
  private enum Context {
    /** It sends only names. */
    NAMES,
    /** It sends data too. */
    DATA,
    /** It also calls the result with data, in one way under all encodings. */
    CALLS
  }

  private Encoder() {}

  public static Encoded encode(Term term, EncodingKind encoding, EvaluationOrder order) {
    List<Name> free = FreeVariables.of(term);
    Name p = continuation(free);
    return new Encoded(encode(term, encoding, order, p), p, free);
  }

  /** Encodes at a chosen continuation, which must not be free in the term. */
  public static PiProgram encode(Term term, EncodingKind encoding, EvaluationOrder order, Name p) {
    return encode(term, encoding, order, p, Context.NAMES, Set.of());
  }

  /**
   * Encodes for a context that sends data in. Links must then copy data, even if the term has none.
   */
  public static PiProgram encodeForData(
      Term term, EncodingKind encoding, EvaluationOrder order, Name p) {
    return encodeForData(term, encoding, order, p, Set.of());
  }

  /**
   * Encodes for a context that sends data in, and serves functions.
   *
   * @param served free variables of the term. Under every encoding, a call of such an f is the
   *     output {@code f<x, k>} with one whole value x, and the context answers with data on k. The
   *     value holds names only if the program passes a function.
   */
  public static PiProgram encodeForData(
      Term term, EncodingKind encoding, EvaluationOrder order, Name p, Set<Name> served) {
    return encode(term, encoding, order, p, Context.DATA, served);
  }

  /**
   * Encodes for a context that calls the result, in one way under all encodings. If the result is a
   * name f, the context may send {@code f<x, k>} any number of times, with data x and a new name k.
   * The answer on k is a whole value, or else a name that is called in the same way, for a further
   * argument.
   *
   * @param served as for {@link #encodeForData(Term, EncodingKind, EvaluationOrder, Name, Set)}
   */
  public static PiProgram encodeForCalls(
      Term term, EncodingKind encoding, EvaluationOrder order, Name p, Set<Name> served) {
    return encode(term, encoding, order, p, Context.CALLS, served);
  }

  private static PiProgram encode(
      Term term,
      EncodingKind encoding,
      EvaluationOrder order,
      Name p,
      Context context,
      Set<Name> served) {
    if (encoding.isLazy() && order == EvaluationOrder.RIGHT) {
      throw new BadInput(
          "the encoding `"
              + encoding
              + "` evaluates an argument only when it is used, so it has"
              + " no order `"
              + order
              + "`; use --order left or parallel, or choose an encoding by value");
    }
    return DeepStack.call(
        () -> {
          Term core = Desugaring.of(term, encoding.strategy());
          Contents contents = Contents.of(core, encoding.strategy(), context != Context.NAMES);
          Translation translation = translation(encoding, order, contents);
          Process main = translation.program(core, p, served, context == Context.CALLS);
          return new PiProgram(translation.constants(), main);
        });
  }

  /**
   * A process with the traces of the encoding by value from the left, in which a part that is
   * proved to diverge is 0. A transition system could follow such a part for ever.
   *
   * @param overheard whether the context can take a message that is meant for a function, so that a
   *     part which calls a definition from outside itself is not silent
   */
  public static PiProgram withoutDivergence(
      Term term, EncodingKind encoding, Name p, boolean overheard) {
    return DeepStack.call(
        () -> {
          Term core = Desugaring.of(term, Strategy.VALUE);
          Translation translation =
              translation(encoding, EvaluationOrder.LEFT, Contents.of(core, Strategy.VALUE, false));
          for (Term part : Divergence.within(core)) {
            if (!overheard || FreeVariables.of(part).stream().allMatch(Name::isFree)) {
              translation.silent.add(part);
            }
          }
          Process main = translation.encode(core, p);
          return new PiProgram(translation.constants(), main);
        });
  }

  /** The name {@code p}, with a number if one of these variables is called that. */
  public static Name continuation(List<Name> freeVariables) {
    Name p = Name.free("p");
    for (int n = 1; freeVariables.contains(p); n++) {
      p = Name.free("p" + n);
    }
    return p;
  }

  static Translation translation(EncodingKind encoding, EvaluationOrder order, Contents contents) {
    return switch (encoding) {
      case MILNER -> new MilnerEncoding(order);
      case BUFFERED -> new BufferedEncoding(order, contents);
      case INTERNAL -> new InternalEncoding(order, contents);
      case OPTIMISED -> new OptimisedEncoding(order, contents);
      case NAME -> new ByNameEncoding(order, contents);
      case NEED -> new ByNeedEncoding(order, contents);
    };
  }
}
