package lampi.encoder;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.encoder.reduction.Core;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.encoder.tree.Divergence;

/** Encodes a term as a π program. A free variable becomes the free name with the same text. */
public final class Encoder {
  /** A program that outputs its result on the free name {@code continuation}. */
  public record Encoded(Program program, Name continuation, List<Name> freeVariables) {}

  private Encoder() {}

  public static Encoded encode(Term term, Encoding encoding, Order order) {
    List<Name> free = FreeVariables.of(term);
    Name p = continuation(free);
    return new Encoded(encode(term, encoding, order, p), p, free);
  }

  /** Encodes at a chosen continuation, which must not be free in the term. */
  public static Program encode(Term term, Encoding encoding, Order order, Name p) {
    return encode(term, encoding, order, p, false);
  }

  /** The same for a context that sends data in, which links must copy even in a pure term. */
  public static Program encodeForData(Term term, Encoding encoding, Order order, Name p) {
    return encode(term, encoding, order, p, true);
  }

  private static Program encode(Term term, Encoding encoding, Order order, Name p, boolean data) {
    if (encoding.isLazy() && order != Order.LEFT) {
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
          Term core = Core.of(term, encoding.strategy());
          Translation translation = translation(encoding, order, data || Terms.holdsData(core));
          Process main = translation.encode(core, p);
          return new Program(translation.constants(), main);
        });
  }

  /**
   * A process with the traces of the encoding by value from the left, in which a part that is
   * proved to diverge is 0. A transition system could follow such a part for ever.
   *
   * @param overheard whether the context can take a message that is meant for a function, so that a
   *     part which calls a definition from outside itself is not silent
   */
  public static Program withoutDivergence(Term term, Encoding encoding, Name p, boolean overheard) {
    return DeepStack.call(
        () -> {
          Term core = Core.of(term, Strategy.VALUE);
          Translation translation = translation(encoding, Order.LEFT, Terms.holdsData(core));
          for (Term part : Divergence.within(core)) {
            if (!overheard || FreeVariables.of(part).stream().allMatch(Name::isFree)) {
              translation.silent.add(part);
            }
          }
          Process main = translation.encode(core, p);
          return new Program(translation.constants(), main);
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

  static Translation translation(Encoding encoding, Order order, boolean data) {
    return switch (encoding) {
      case MILNER -> new Milner(order);
      case BUFFERED -> new Buffered(order, data);
      case INTERNAL -> new Internal(order, data);
      case OPTIMISED -> new Optimised(order, data);
      case NAME -> new ByName();
      case NEED -> new ByNeed();
    };
  }
}
