package lampi.runtime.flow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.runtime.routine.Library;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Places;

/** Compiles the flows of one program to routines that general code can start. */
public final class Units {
  /**
   * Where routines and places go.
   *
   * @param anonymous whether nothing tells two names with the same server apart, so that one may
   *     stand for both
   */
  public record Setting(Library library, Places places, boolean anonymous) {}

  /** A routine whose parameters are the values of these names. */
  public record Unit(Routine routine, List<Name> inputs) {}

  private final Recogniser recogniser;
  private final Setting setting;
  private final Pruning pruning = new Pruning(new Allowance());

  public Units(Recogniser recogniser, Setting setting) {
    this.recogniser = recogniser;
    this.setting = setting;
  }

  public Recogniser recogniser() {
    return recogniser;
  }

  /** A unit that answers with the flow's value. */
  public Unit evaluation(Flow flow) {
    return unit(new Simplifier(recogniser, setting).evaluation(flow));
  }

  /** A unit that only makes closures: those of the servers are its last instruction's operands. */
  public Unit installation(List<Flow.Server> servers) {
    return unit(new Simplifier(recogniser, setting).installation(servers));
  }

  private Unit unit(Handler root) {
    pruning.prune(root);
    List<Name> inputs = new ArrayList<>();
    for (Variable variable : root.free) {
      if (variable.constant == null) {
        root.parameters.add(variable);
        inputs.add(requireNonNull(variable.outside));
      }
    }
    root.free.clear();
    Routine routine = setting.library().add(inputs.size(), false);
    root.routine = routine;
    Layout.define(root, setting);
    return new Unit(routine, inputs);
  }
}
