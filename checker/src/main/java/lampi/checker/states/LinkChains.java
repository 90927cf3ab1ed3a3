package lampi.checker.states;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.sorts.Sort;

/**
 * Shortens chains of links by the law that {@code new b. (L(a, b) | L(b, c))} expands {@code L(a,
 * c)}. Here L is any input on its first name that holds one other. No thread is taken for a link by
 * its looks: the law is used for two shapes only once it has been proved for them.
 */
public final class LinkChains {
  /** One instance of the law, to be stated in the space of the proof. */
  public interface Law {
    /** The side with one thread, and the side with the link before it. */
    List<Instance> sides(StateSpace space);
  }

  private final StateSpace space;
  private final Components components;
  private final Predicate<Law> prover;
  private final Map<List<ThreadShape>, Boolean> laws = new HashMap<>();
  private final Map<Integer, Instance> known = new HashMap<>();

  /**
   * @param prover says whether it could prove the second side an early expansion of the first
   */
  public LinkChains(StateSpace space, Components components, Predicate<Law> prover) {
    this.space = space;
    this.components = components;
    this.prover = prover;
  }

  /** An instance that the given one expands, or the same one. */
  public Instance shortened(Instance whole) {
    Instance result = known.get(whole.state());
    if (result == null) {
      StandardForm form = space.states.load(whole.state(), new StandardForm());
      // Links that form a circle could be bypassed for ever, so the number of rounds is bounded.
      for (int rounds = 2 * form.threads(); rounds > 0 && shortenOnce(form); rounds--) {
        space.offers.collect(form);
      }
      result = space.instance(form, false);
      known.put(whole.state(), result);
    }
    return result.renamed(whole.names());
  }

  /** The middle name must be held by the two alone, or else be that of a private server. */
  private boolean shortenOnce(StandardForm form) {
    int[] servers = components.servers(form);
    int[] holders = new int[form.names()];
    int[] receivers = new int[form.names()];
    Arrays.fill(receivers, -1);
    for (int thread = 0; thread < form.threads(); thread++) {
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        holders[form.name(thread, slot)]++;
      }
      if (isInputAlone(form, thread)) {
        receivers[form.name(thread, 0)] = thread;
      }
    }
    for (int link = 0; link < form.threads(); link++) {
      if (isInputAlone(form, link) && form.shape(link).slots() == 2) {
        int from = form.name(link, 0);
        int middle = form.name(link, 1);
        int target = receivers[middle];
        if (target >= 0
            && form.isPrivate(middle)
            && (holders[middle] == 2 || servers[middle] == target)
            && IntStream.range(0, form.shape(target).slots())
                .allMatch(slot -> form.name(target, slot) != from)
            && holdsFor(form.shape(link), form.shape(target))) {
          int dropped = link;
          form.add(form, target, name -> name == middle ? from : name);
          form.retain(thread -> thread != dropped && (thread != target || holders[middle] > 2));
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a thread is one input, on its first slot, which it uses for nothing else. */
  private boolean isInputAlone(StandardForm form, int thread) {
    ThreadShape shape = form.shape(thread);
    return shape.guards.length == 1
        && !shape.guards[0].isOutput
        && shape.guards[0].channel == 0
        && shape.laterUses[0] == 0
        && IntStream.range(0, shape.slots())
            .noneMatch(slot -> space.kinds.isOpaque(form.kinds.get(form.name(thread, slot))));
  }

  private boolean holdsFor(ThreadShape link, ThreadShape target) {
    List<ThreadShape> key = List.of(link, target);
    Boolean holds = laws.get(key);
    if (holds == null) {
      holds =
          link.guards[0].isReplicated == target.guards[0].isReplicated
              && link.guards[0].template == target.guards[0].template
              && prover.test(proof -> sides(proof, link, target));
      laws.put(key, holds);
    }
    return holds;
  }

  private static List<Instance> sides(StateSpace proof, ThreadShape link, ThreadShape target) {
    int open = proof.kinds.number(new NameKinds.Kind(NameKinds.Role.PUBLIC, null, Sort.UNUSED));
    StandardForm direct = new StandardForm();
    direct.add(target);
    for (int slot = 0; slot < target.slots(); slot++) {
      direct.fillSlot(direct.newName(open, slot));
    }
    StandardForm linked = new StandardForm();
    linked.copy(direct);
    linked.retain(thread -> false);
    int middle = linked.newName(StandardForm.PRIVATE, 0);
    linked.add(direct, 0, name -> name == 0 ? middle : name);
    linked.add(link);
    linked.fillSlot(0);
    linked.fillSlot(middle);
    return List.of(proof.instance(direct, false), proof.instance(linked, false));
  }
}
