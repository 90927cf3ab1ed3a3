package lampi.encoder;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.encoder.reduction.Desugaring;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.encoder.tree.Divergence;

/** Encodes a term as a π program. A free variable becomes the free name with the same text. */
public final class Encoder {
  /** A program that outputs its result on the free name {@code continuation}. */
  public record Encoded(PiProgram program, Name continuation, List<Name> freeVariables) {}

  private Encoder() {}

  public static Encoded encode(Term term, EncodingKind encoding, EvaluationOrder order) {
    List<Name> free = FreeVariables.of(term);
    Name p = continuation(free);
    return new Encoded(encode(term, encoding, order, p), p, free);
  }

  /** Encodes at a chosen continuation, which must not be free in the term. */
  public static PiProgram encode(Term term, EncodingKind encoding, EvaluationOrder order, Name p) {
    return encode(term, encoding, order, p, false);
  }

  /**
   * Encodes for a context that sends data in. Links must then copy data, even if the term has none.
   */
  public static PiProgram encodeForData(
      Term term, EncodingKind encoding, EvaluationOrder order, Name p) {
    return encode(term, encoding, order, p, true);
  }

  private static PiProgram encode(
      Term term, EncodingKind encoding, EvaluationOrder order, Name p, boolean data) {
    if (encoding.isLazy() && order != EvaluationOrder.LEFT) {
      throw new BadInput(
          "the encoding `"
              + encoding
              + "` evaluates an argument only when it is used, so it has"
              + " no order `"
              + order
              + "`; leave out --order, or choose an encoding by value");
    }
    return DeepStack.call(
        () -> {
          Term core = Desugaring.of(term, encoding.strategy());
          Translation translation = translation(encoding, order, data || Terms.holdsData(core));
          Process main = translation.encode(core, p);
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
              translation(encoding, EvaluationOrder.LEFT, Terms.holdsData(core));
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

  static Translation translation(EncodingKind encoding, EvaluationOrder order, boolean data) {
    return switch (encoding) {
      case MILNER -> new MilnerEncoding(order);
      case BUFFERED -> new BufferedEncoding(order, data);
      case INTERNAL -> new InternalEncoding(order, data);
      case OPTIMISED -> new OptimisedEncoding(order, data);
      case NAME -> new ByNameEncoding();
      case NEED -> new ByNeedEncoding();
    };
  }
}
