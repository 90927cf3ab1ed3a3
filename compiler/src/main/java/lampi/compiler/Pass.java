package lampi.compiler;

import java.util.Locale;
import java.util.function.UnaryOperator;
import lampi.calculus.text.DeepStack;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.passes.ArityRaising;
import lampi.compiler.passes.ConstructorDispatch;
import lampi.compiler.passes.DeadCodeRemoval;
import lampi.compiler.passes.ForkRemoval;
import lampi.compiler.passes.FunctionExtraction;
import lampi.compiler.passes.Hoisting;
import lampi.compiler.passes.Inlining;
import lampi.compiler.passes.LinkFinder;
import lampi.compiler.passes.LinkRemoval;
import lampi.compiler.passes.Strictness;
import lampi.compiler.passes.TriggerSimplification;
import lampi.compiler.passes.Uncurrying;

/**
 * The passes of the optimiser, in the order in which they run. Each comment gives the fact that
 * makes the pass sound, and each pass runs only at a {@link Fidelity} for which that fact holds.
 */
public enum Pass {
  /** Marks the constants that are links. It changes no step, so it is always sound. */
  FIND_LINKS(Fidelity.LITERAL, LinkFinder::run),

  /**
   * Replaces a link by its target. The paper shows that a link acts as a substitution, where
   * received names are only sent on and a continuation is used once.
   */
  REMOVE_LINKS(Fidelity.FUNCTIONS, LinkRemoval::run),

  /**
   * Turns a program that only sends one answer into one computation. It is sound for the same
   * reason as {@link #FUNCTIONS}, with a free name as the continuation.
   */
  WHOLE_PROGRAM(Fidelity.FUNCTIONS, FunctionExtraction::wholeProgram),

  /**
   * Turns servers and constants that only answer into functions. A step on a private name with one
   * replicated input, or with one input and one output, is confluent: no other step can prevent it
   * or be prevented by it. So it may be taken at once, as a call or a return.
   */
  FUNCTIONS(Fidelity.NAMES, FunctionExtraction::servers),

  /**
   * Simplifies the triggers of the lazy encodings. A trigger that only asks another is a link, and
   * one that only hands out a value is a replicated input, whose copies cannot be told apart.
   */
  TRIGGERS(Fidelity.FUNCTIONS, TriggerSimplification::run),

  /**
   * Takes confluent steps before the run. It substitutes values for the names that receive them, as
   * in {@code new q. (q<v> | q(x). P) ≈ P{v/x}}, and puts the body of a known function, or of a
   * copy that is specialised to its arguments, in place of a call.
   */
  INLINE(Fidelity.NAMES, Inlining::run),

  /**
   * Moves a lazy function's first request for an argument to its callers. No step comes between the
   * call and that request, and a trigger gives the same answer each time.
   */
  STRICTNESS(Fidelity.FUNCTIONS, Strictness::run),

  /**
   * Joins a chain of calls to an unknown function into one curried call. While the function waits
   * for more arguments, a call only makes a server for the next. So it cannot fail, and nothing can
   * see when it is made.
   */
  UNCURRY(Fidelity.NAMES, Uncurrying::run),

  /**
   * Lets a function wait for further arguments, if all its callers send those next. No step comes
   * between the two messages, so nothing can tell after which of them the function began.
   */
  RAISE_ARITY(Fidelity.NAMES, ArityRaising::run),

  /**
   * Turns a call of a list or a tree that is encoded as a function into a test of its constructor.
   * Each arm does what that constructor's server would do with the message.
   */
  CONSTRUCTORS(Fidelity.NAMES, ConstructorDispatch::run),

  /** Drops what nothing uses: {@code new a. !a(x). P} is bisimilar to {@code 0}. */
  DEAD_CODE(Fidelity.NAMES, DeadCodeRemoval::run),

  /**
   * Keeps a fork only if both sides may take long. A computation that always answers at once gives
   * the same result before, after or beside another.
   */
  BRANCHES(Fidelity.NAMES, ForkRemoval::run),

  /**
   * Makes a function once for the whole program if it depends on nothing of the run. By the
   * replication theorems, one server shared by all is bisimilar to a copy for each.
   */
  HOIST(Fidelity.FUNCTIONS, Hoisting::run);

  private final Fidelity needs;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final UnaryOperator<IrProgram> transformation;

  Pass(Fidelity needs, UnaryOperator<IrProgram> transformation) {
    this.needs = needs;
    this.transformation = transformation;
  }

  public boolean isSoundAt(Fidelity fidelity) {
    return fidelity.compareTo(needs) >= 0;
  }

  public IrProgram apply(IrProgram program) {
    return DeepStack.call(() -> transformation.apply(program));
  }

  /** The name on the command line, such as {@code dead-code}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
