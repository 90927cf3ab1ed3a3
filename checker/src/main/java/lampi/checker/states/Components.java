package lampi.checker.states;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import lampi.calculus.lts.NameUses;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.trace.Lts;
import org.jspecify.annotations.Nullable;

/**
 * Splits a state into parts that share no private name, and joins such parts again.
 *
 * <p>A <i>private server</i> is a replicated input on a private name that every other thread only
 * sends to. Each part that uses it may have a copy of its own, by the replication theorems, which
 * hold for strong bisimilarity. So a server does not hold its clients together.
 */
public final class Components {
  /**
   * One part.
   *
   * @param effects for each public name of the part, the {@link NameUses} that the process can make
   *     of it without the context's help
   * @param lone the part's thread, if it has only one and no private name
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Part(Instance instance, int[] effects, @Nullable ThreadShape lone) {
    public boolean isReplicated() {
      return lone != null && lone.guards[0].isReplicated;
    }
  }

  private final StateSpace space;
  private final Offers unexposed;
  private final Map<Integer, List<Part>> known = new HashMap<>();

  public Components(StateSpace space) {
    this.space = space;
    unexposed = space.lts == Lts.PI ? new Offers(space.table, 0) : space.offers;
  }

  /** Whether some free name may be used both for input and for output. */
  public boolean hasTwoWayFreeName() {
    int both = NameUses.READ | NameUses.WRITTEN;
    return IntStream.range(0, space.table.freeNames().size())
        .anyMatch(name -> (unexposed.effect(space.table.usesOfFree(name)) & both) == both);
  }

  public List<Part> of(Instance whole) {
    List<Part> parts = known.get(whole.state());
    if (parts == null) {
      parts = split(space.states.load(whole.state(), new StandardForm()));
      known.put(whole.state(), parts);
    }
    return parts.stream()
        .map(part -> new Part(part.instance().renamed(whole.names()), part.effects(), part.lone()))
        .toList();
  }

  /**
   * Whether one part is a lone replicated input {@code !P}, and the other is {@code P} or {@code
   * !P}.
   */
  public boolean replicates(Part server, Part other) {
    return server.lone() != null
        && other.lone() != null
        && server.lone().replicates(other.lone())
        && Arrays.equals(server.instance().names(), other.instance().names());
  }

  /** The parallel composition of instances. */
  public Instance join(List<Instance> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    StandardForm whole = new StandardForm();
    Map<Integer, Integer> shared = new HashMap<>();
    for (Instance part : parts) {
      StandardForm form = space.states.load(part.state(), new StandardForm());
      int[] names = new int[form.names()];
      for (int name = 0; name < names.length; name++) {
        int kind = form.kinds.get(name);
        names[name] =
            form.isPrivate(name)
                ? whole.newName(kind, 0)
                : shared.computeIfAbsent(part.names()[name], tag -> whole.newName(kind, tag));
      }
      whole.mark = form.mark;
      for (int thread = 0; thread < form.threads(); thread++) {
        whole.add(form, thread, name -> names[name]);
      }
    }
    return space.instance(whole, false);
  }

  /**
   * The channels on which an instance can act at once. Each is twice its name, plus one to send.
   */
  public Set<Integer> barbs(Instance instance) {
    StandardForm form = space.states.load(instance.state(), new StandardForm());
    Set<Integer> barbs = new HashSet<>();
    for (int thread = 0; thread < form.threads(); thread++) {
      for (ThreadShape.Guard guard : form.shape(thread).guards) {
        int channel = form.channel(thread, guard);
        if (!form.isPrivate(channel)) {
          barbs.add(
              2 * (channel < 0 ? channel : instance.names()[channel]) + (guard.isOutput ? 1 : 0));
        }
      }
    }
    return barbs;
  }

  /**
   * For each name, the thread of its private server, or -1. The private names that a server holds
   * must have servers too, or its copies would not be independent.
   */
  int[] servers(StandardForm form) {
    int[] servers = new int[form.names()];
    Arrays.fill(servers, -1);
    BitSet refused = new BitSet();
    for (int thread = 0; thread < form.threads(); thread++) {
      ThreadShape shape = form.shape(thread);
      for (int slot = 0; slot < shape.slots(); slot++) {
        int name = form.name(thread, slot);
        boolean serves = shape.guards[0].isReplicated && shape.guards[0].channel == slot;
        int effect = space.offers.effect(serves ? shape.laterUses[slot] : shape.uses[slot]);
        if ((effect & ~NameUses.WRITTEN) != 0 || (serves && servers[name] >= 0)) {
          refused.set(name);
        } else if (serves && form.isPrivate(name)) {
          servers[name] = thread;
        }
      }
    }
    refused.stream().forEach(name -> servers[name] = -1);
    for (boolean changed = true; changed; ) {
      changed = false;
      space.effort.spend(form.size());
      for (int name = 0; name < servers.length; name++) {
        for (int slot = 0; servers[name] >= 0 && slot < form.shape(servers[name]).slots(); slot++) {
          int held = form.name(servers[name], slot);
          if (form.isPrivate(held) && servers[held] < 0) {
            servers[name] = -1;
            changed = true;
          }
        }
      }
    }
    return servers;
  }

  private List<Part> split(StandardForm form) {
    int[] servers = servers(form);
    List<List<Integer>> holders = new ArrayList<>();
    for (int name = 0; name < form.names(); name++) {
      holders.add(new ArrayList<>());
    }
    BitSet placed = new BitSet();
    Arrays.stream(servers).filter(thread -> thread >= 0).forEach(placed::set);
    for (int thread = 0; thread < form.threads(); thread++) {
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        int name = form.name(thread, slot);
        if (form.isPrivate(name) && (servers[name] < 0 || servers[name] == thread)) {
          holders.get(name).add(thread);
        }
      }
    }
    List<Part> parts = new ArrayList<>();
    for (int first = placed.nextClearBit(0);
        first < form.threads();
        first = placed.nextClearBit(0)) {
      BitSet members = connected(form, first, holders);
      placed.or(members);
      StandardForm part = new StandardForm();
      part.copy(form);
      space.effort.spend(form.size());
      part.retain(members::get);
      parts.add(part(space.instance(part, false)));
    }
    return parts;
  }

  private static BitSet connected(StandardForm form, int first, List<List<Integer>> holders) {
    BitSet members = new BitSet();
    BitSet names = new BitSet();
    Deque<Integer> todo = new ArrayDeque<>(List.of(first));
    while (!todo.isEmpty()) {
      int thread = todo.pop();
      members.set(thread);
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        int name = form.name(thread, slot);
        if (!names.get(name)) {
          names.set(name);
          todo.addAll(holders.get(name));
        }
      }
    }
    return members;
  }

  private Part part(Instance instance) {
    StandardForm form = space.states.load(instance.state(), new StandardForm());
    int[] effects = new int[form.names()];
    for (int thread = 0; thread < form.threads(); thread++) {
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        effects[form.name(thread, slot)] |= unexposed.effect(form.shape(thread).uses[slot]);
      }
    }
    boolean isLone = form.threads() == 1 && form.names() == instance.names().length;
    return new Part(instance, effects, isLone ? form.shape(0) : null);
  }
}
