package lampi.runtime.code;

import java.util.function.Supplier;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.DeepStack;
import lampi.runtime.flow.Allowance;
import lampi.runtime.flow.Contraction;
import lampi.runtime.flow.Flow;
import lampi.runtime.flow.Recogniser;
import lampi.runtime.routine.Library;
import lampi.runtime.session.Options;

/** Decides how much of a program may become routines, and compiles it so. */
public final class Compiler {
  /** How closely the code must follow the process. */
  public enum Fidelity {
    /** Every step is taken as written. */
    LITERAL,
    /** Steps may be left out, but the context tells names apart. */
    NAMES,
    /** The context looks through links, and uses a continuation once. */
    FUNCTIONS;

    public static Fidelity of(Options options) {
      if (options.engine() == Options.Engine.ACTORS || options.traced()) {
        return LITERAL;
      }
      return switch (options.context()) {
        case PLAYING -> LITERAL;
        case LISTENING -> NAMES;
        case FUNCTIONAL -> FUNCTIONS;
      };
    }
  }

  private final Supplier<Library> libraries;

  public Compiler(Supplier<Library> libraries) {
    this.libraries = libraries;
  }

  public Image compile(Program program, Fidelity fidelity) {
    return DeepStack.call(
        () -> {
          try {
            return fidelity == Fidelity.LITERAL
                ? new Generator(program, libraries.get(), false).literal()
                : fused(program, fidelity);
          } catch (Allowance.Exceeded e) {
            return new Generator(program, libraries.get(), true).literal();
          }
        });
  }

  private Image fused(Program program, Fidelity fidelity) {
    Program contracted = Contraction.of(program);
    Name result = Recogniser.likelyResult(contracted);
    // One answer on the only public name leaves even a listener nothing to tell apart.
    if (result != null && (fidelity == Fidelity.FUNCTIONS || FreeNames.of(program).size() == 1)) {
      Recogniser recogniser = new Recogniser(contracted, result);
      Flow whole = recogniser.flow(contracted.main(), result);
      if (whole != null) {
        return new Generator(contracted, libraries.get(), false).whole(recogniser, whole, result);
      }
    }
    Program source = fidelity == Fidelity.FUNCTIONS ? contracted : program;
    return new Generator(source, libraries.get(), false).mixed(new Recogniser(source, null));
  }
}
