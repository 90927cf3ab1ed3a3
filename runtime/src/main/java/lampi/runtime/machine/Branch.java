package lampi.runtime.machine;

import lampi.calculus.trace.Origin;
import lampi.runtime.routine.Closure;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * An offer that is one branch of a {@link Choice}. Its message and its closure may be read only
 * under a claim of that choice, as they are cleared when another branch wins.
 */
public final class Branch extends Offer {
  public final Choice choice;
  private final @Nullable Origin origin;

  /** The branch that is offered after this one. */
  @Nullable Branch sibling;

  public Branch(
      Choice choice,
      Object subject,
      @Nullable Object message,
      @Nullable Closure next,
      Place place,
      @Nullable Origin origin) {
    super(subject, message, next, place);
    this.choice = choice;
    this.origin = origin;
  }

  @Override
  public @Nullable Origin origin() {
    return origin;
  }

  @Override
  public boolean isOutput() {
    return place.isOutput();
  }

  @Override
  public boolean isWithdrawn() {
    return choice.isOver();
  }

  /** The branch that is to be offered once this one waits. */
  public @Nullable Branch sibling() {
    return sibling;
  }

  /** The choice counts as waiting, and not each of its branches. */
  @Override
  public boolean blocks() {
    return false;
  }
}
