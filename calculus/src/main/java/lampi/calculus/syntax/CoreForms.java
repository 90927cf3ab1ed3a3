package lampi.calculus.syntax;

import java.util.Set;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;

/**
 * A program without {@link Process.Tau} and {@link Process.Replication}. The transition systems and
 * the compiler both run this form, so that they number names and prefixes alike.
 *
 * <p>{@code tau. P + G} becomes {@code new tau. (tau<> | tau(). P + G)}.
 *
 * <p>{@code !P} takes no step, and unfolds on demand. The {@code !} moves inwards through {@code
 * 0}, {@code |}, {@code !}, matches, conditionals and constants, and makes an input a replicated
 * input. Anything else becomes a constant whose body is one spare copy, and whose first step calls
 * the constant again: {@code !a<1>} is {@code R}, with {@code def R = a<1>. R}. If two copies could
 * communicate with each other, two are started.
 *
 * @param replicas the generated constants. Their unguarded prefixes belong to spare copies, so they
 *     are idle and not stuck.
 */
public record CoreForms(PiProgram program, Set<String> replicas) {
  /**
   * Rewrites a program, or gives the very same one if it has neither form. Throws {@link BadInput}
   * for a replication that contains itself before any prefix and passes its new names inwards.
   */
  public static CoreForms of(PiProgram program) {
    for (Process process : Subterms.of(program)) {
      if (process instanceof Process.Tau || process instanceof Process.Replication) {
        return DeepStack.call(() -> new CoreRewriter(program).rewrite());
      }
    }
    return new CoreForms(program, Set.of());
  }
}
