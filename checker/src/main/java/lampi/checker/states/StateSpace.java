package lampi.checker.states;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.NameTest;
import lampi.calculus.lts.NameUses;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.Unfolding;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * The labelled transitions of one or two programs, computed as they are asked for. Any method may
 * throw {@link Undecided}, and must be called within {@link InputPolicy#untilStable} unless the
 * policy is frozen.
 *
 * <p>A <i>settling</i> space makes the {@link Offers#inert} steps at the end of each transition.
 * Such a step leads to a state that its source expands, so weak bisimilarity is kept.
 */
public final class StateSpace implements NamedGraph {
  /** After so many inert steps in a row, the next ones are transitions of their own. */
  private static final int MOST_INERT_STEPS = 1024;

  /**
   * So they are once the state has doubled and grown by this much more, as it may grow for ever.
   */
  private static final int MOST_GROWTH = 128;

  /** Inert steps are watched for a cycle once there were so many. */
  private static final int FIRST_WATCH = 16;

  /** Hears of one transition. The form is the target before it was numbered, and is reused. */
  interface Visitor {
    void step(Firing firing, StandardForm after, int move, int target);
  }

  public final ThreadTable table;
  public final Lts lts;
  public final InputPolicy policy;
  public final Effort effort;
  final StateTable states;
  final NameKinds kinds = new NameKinds();
  final Offers offers;
  final FiringRules rules;
  private final boolean settling;
  private final Moves moves = new Moves();
  private final VisibleSteps visible;
  private final List<int @Nullable []> edges = new ArrayList<>();
  private final StandardForm loaded = new StandardForm();
  private final StandardForm successor = new StandardForm();
  private final CanonicalForm watched = new CanonicalForm();
  private final Ints earlier = new Ints();
  private @Nullable String doubt;

  public StateSpace(
      ThreadTable table, Lts lts, InputPolicy policy, boolean settling, Effort effort) {
    this.lts = lts;
    this.table = table;
    this.policy = policy;
    this.settling = settling;
    this.effort = effort;
    states = new StateTable(table, effort);
    // In the local system the context gets a link, which sends to the name.
    offers = new Offers(table, lts == Lts.PI ? Offers.ANY_USE : NameUses.WRITTEN);
    rules = new FiringRules(table, kinds::isFromContext, this::unusual);
    visible = new VisibleSteps(table, lts, policy, kinds, moves, rules);
  }

  public Instance start(int program) {
    return instance(startForm(program), settling);
  }

  StandardForm startForm(int program) {
    StandardForm form = rules.start(program);
    // In the local system the sorts of a program decide which links its outputs leave.
    form.mark =
        lts == Lts.LOCAL && table.system(program).sorts() != table.system(0).sorts() ? program : 0;
    return form;
  }

  /** All numbers of states are below this one. */
  public int size() {
    return states.size();
  }

  /** Why the transitions that were computed so far may not be all that a real context could see. */
  public Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  @Override
  public Moves moves() {
    return moves;
  }

  @Override
  public int[] edges(int state) {
    while (edges.size() <= state) {
      edges.add(null);
    }
    int[] known = edges.get(state);
    if (known == null) {
      Ints found = new Ints();
      forEachStep(
          state,
          (firing, after, move, target) -> {
            found.add(move);
            found.add(target);
          });
      known = NamedGraph.distinct(found);
      edges.set(state, known);
    }
    return known;
  }

  @Override
  public boolean[] sendable(int state) {
    int[] own = states.kinds(state);
    boolean[] sendable = new boolean[own.length];
    for (int name = 0; name < own.length; name++) {
      sendable[name] = !policy.isGround() && !kinds.isOpaque(own[name]);
    }
    return sendable;
  }

  /** The instance after its inert steps. */
  public Instance settled(Instance instance) {
    return instance(states.load(instance.state(), new StandardForm()), true)
        .renamed(instance.names());
  }

  void forEachStep(int state, Visitor visitor) {
    states.load(state, loaded);
    VisibleSteps.Visitor numbering =
        (firing, label, names, after) -> {
          Instance target = instance(after, settling);
          visitor.step(firing, after, moves.number(label, names, target.names()), target.state());
        };
    visible.forEach(loaded, numbering);
    for (Firing firing : offers.communications(loaded)) {
      if (!firing.isMismatch(loaded)) {
        successor.copy(loaded);
        rules.send(successor, firing);
        numbering.step(firing, Label.TAU, Ints.NONE, successor);
      }
    }
  }

  /** Numbers a form, after it has dropped its dead threads and perhaps made its inert steps. */
  Instance instance(StandardForm form, boolean settle) {
    offers.collect(form);
    int earlierSize = -1;
    int largest = 2 * form.size() + MOST_GROWTH;
    for (int steps = 1; settle && steps <= MOST_INERT_STEPS && form.size() <= largest; steps++) {
      Firing inert = offers.inert(form);
      if (inert == null) {
        break;
      }
      effort.spend(form.size());
      rules.send(form, inert);
      if (form.names() > 2 * form.size()) {
        form.dropDeadNames();
      }
      offers.collect(form);
      // Brent's method finds a cycle: compare with the state at the last power of two.
      if (steps >= FIRST_WATCH && Integer.bitCount(steps) == 1) {
        effort.spend(watched.write(form));
        earlier.copy(watched.written);
        earlierSize = form.size();
      } else if (form.size() == earlierSize) {
        effort.spend(watched.write(form));
        if (earlier.sameAs(watched.written)) {
          break;
        }
      }
    }
    return states.instance(form);
  }

  private void unusual(Unfolding unfolding, StandardForm form, Ints names) {
    for (NameTest test : policy.ignoresTests() ? List.<NameTest>of() : unfolding.tests()) {
      boolean decided =
          test.kind() == NameTest.Kind.SAME_NAME || test.kind() == NameTest.Kind.SAME_DATUM;
      for (TraceValue name : test.names()) {
        int kind = form.kinds.get(names.get(((TraceValue.Bound) name).number()));
        decided &= policy.test(kinds.get(kind).position(), test.data());
      }
      if (!decided && doubt == null) {
        String place = test.span().isKnown() ? "At " + test.span().place() + " a" : "A";
        doubt =
            place
                + " process looks at data from the context, and the search does not send every value.";
      }
    }

    if (unfolding.fault() != null && doubt == null) {
      doubt = "A thread goes wrong: " + unfolding.fault() + ".";
    }
  }
}
