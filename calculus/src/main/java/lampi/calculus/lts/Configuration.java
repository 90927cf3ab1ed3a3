package lampi.calculus.lts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import lampi.calculus.lts.PrefixTable.Continuation;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * A process in standard form, and its strong transitions. It is changed in place, so that a long
 * run costs no more than its steps; a search copies it where there is a choice.
 */
final class Configuration {
  private static final int FIRST_COLLECTION = 4096;

  /** What waits at one channel, oldest first. */
  private record Queues(Deque<Prefix> outputs, Deque<Prefix> inputs) {
    Deque<Prefix> side(boolean output) {
      return output ? outputs : inputs;
    }

    boolean canCommunicate() {
      return oldestSender() != null;
    }

    /** The oldest output that some input can receive. */
    @Nullable Prefix oldestSender() {
      if (!inputs.isEmpty()) {
        for (Prefix output : outputs) {
          if (oldestReceiver(output) != null) {
            return output;
          }
        }
      }
      return null;
    }

    @Nullable Prefix oldestReceiver(Prefix output) {
      for (Prefix input : inputs) {
        if (!input.excludes(output)) {
          return input;
        }
      }
      return null;
    }
  }

  final PublicNames publicNames;
  @Nullable Fault fault;

  /**
   * Whether a thread was dropped because it reached the step limit, so that actions may be missing.
   */
  boolean cut;

  /** See {@link WeakState#undecidedMatch}. */
  @Nullable Span undecidedMatch;

  /** If set, it hears of each prefix that {@link #collect} drops. A copy does not inherit it. */
  @Nullable Consumer<Prefix> onCollect;

  private final TransitionSystem system;
  private final Map<TraceValue, Queues> channels = new LinkedHashMap<>();

  /** The channels with an output and an input that can communicate, in the order of their turns. */
  private final Set<TraceValue> ready = new LinkedHashSet<>();

  private long step;
  private int size;
  private int nextCollection = FIRST_COLLECTION;

  /**
   * The names made from this step on are sealed: every prefix that holds one waits at one, so the
   * rest of the process and the context cannot reach them.
   */
  private long sealedFrom;

  Configuration(TransitionSystem system) {
    this.system = system;
    publicNames = new PublicNames(system);
    release(system.prefixTable().main, null, Origin.Side.RECEIVER);
  }

  Configuration(Configuration original) {
    system = original.system;
    budget().spend(2L * original.size + SearchBudget.CHANNEL * original.channels.size());
    publicNames = new PublicNames(original.publicNames);
    fault = original.fault;
    cut = original.cut;
    undecidedMatch = original.undecidedMatch;
    step = original.step;
    size = original.size;
    nextCollection = original.nextCollection;
    sealedFrom = step + 1;
    ready.addAll(original.ready);
    original.channels.forEach(
        (channel, queues) ->
            channels.put(
                channel,
                new Queues(new ArrayDeque<>(queues.outputs), new ArrayDeque<>(queues.inputs))));
  }

  SearchBudget budget() {
    return system.budget();
  }

  int size() {
    return size;
  }

  Collection<TraceValue> ready() {
    return ready;
  }

  Collection<Prefix> waiting(TraceValue channel, boolean outputs) {
    Queues queues = channels.get(channel);
    return queues == null ? List.of() : queues.side(outputs);
  }

  List<Prefix> prefixes() {
    List<Prefix> all = new ArrayList<>(size);
    for (Queues queues : channels.values()) {
      all.addAll(queues.outputs);
      all.addAll(queues.inputs);
    }
    return all;
  }

  /** The ground actions that need no internal step first. */
  List<Action> actions() {
    List<Action> actions = new ArrayList<>();
    for (Prefix prefix : prefixes()) {
      if (publicNames.isPublic(prefix.channel)) {
        budget().spend(SearchBudget.ACTION + SearchBudget.NAME * prefix.arity);
        actions.add(publicNames.action(prefix));
      }
    }
    return actions;
  }

  /**
   * At most {@code most} of the prefixes that can do an action without a step first, oldest first.
   */
  List<Prefix> performers(Action action, int most) {
    List<Prefix> found = new ArrayList<>(1);
    for (Prefix prefix : waiting(publicNames.inside(action.channel()), action.isOutput())) {
      budget().spend(2L + prefix.weight());
      if (performs(prefix, action) && found.add(prefix) && found.size() == most) {
        break;
      }
    }
    return found;
  }

  boolean performs(Prefix prefix, Action action) {
    return !(action.channel() instanceof TraceValue.Private)
        && (action.isOutput()
            ? publicNames.action(prefix).equals(action)
            : prefix.arity == action.values().size() && publicNames.admits(action.names()));
  }

  /** A visible step. */
  void perform(Prefix prefix, Action action) {
    sealedFrom = ++step;
    remove(prefix);
    if (prefix.isOutput()) {
      publicNames.take(prefix, step).forEach(this::add);
      release(prefix.next.body, prefix.bindings, Origin.Side.SENDER);
    } else {
      deliver(prefix, publicNames.give(prefix, action.values()));
    }
    finishStep();
  }

  /**
   * An internal step between the oldest output and input of a ready channel that can communicate.
   */
  void communicate(TraceValue channel) {
    Queues queues = requireNonNull(channels.get(channel));
    Prefix output = requireNonNull(queues.oldestSender());
    communicate(output, requireNonNull(queues.oldestReceiver(output)));
  }

  /** An internal step. */
  void communicate(Prefix output, Prefix input) {
    boolean sealed = isSealed(output.channel);
    step++;
    sealedFrom = sealed ? sealedFrom : step;
    remove(output);
    remove(input);
    if (output.arity == input.arity) {
      deliver(input, output.values);
      release(output.next.body, output.bindings, Origin.Side.SENDER);
    } else {
      fault = new Fault("a message meets an input of another length", Span.NONE);
    }
    finishStep();
  }

  boolean isSealed(TraceValue channel) {
    return channel instanceof TraceValue.Private name && name.origin().step() >= sealedFrom;
  }

  /** Drops the outputs of a ready channel, and with them the threads that would run next. */
  void abandon(TraceValue channel) {
    List.copyOf(waiting(channel, true)).forEach(this::remove);
  }

  private void deliver(Prefix input, List<TraceValue> values) {
    if (input.kind == Prefix.Kind.LINK) {
      Origin origin = new Origin(step, Origin.Side.RECEIVER, 0);
      add(Prefix.output(null, origin, input.values.get(0), values, Continuation.NONE, null));
    } else {
      Bindings scope = ThreadUnfolder.bind(input.next.parameters, values, input.bindings);
      release(input.next.body, scope, Origin.Side.RECEIVER);
    }
  }

  private void release(Process process, @Nullable Bindings scope, Origin.Side side) {
    if (!(process instanceof Process.Nil)) {
      ThreadUnfolder unfolding = new ThreadUnfolder(system, step, side);
      unfolding.run(process, scope);
      unfolding.prefixes.forEach(this::add);
      fault = fault == null ? unfolding.fault : fault;
      cut |= unfolding.cutAt != null;
      undecidedMatch =
          undecidedMatch == null ? ReceivedNames.undecided(unfolding.tests) : undecidedMatch;
    }
  }

  private void add(Prefix prefix) {
    Queues queues =
        channels.computeIfAbsent(
            prefix.channel, unused -> new Queues(new ArrayDeque<>(1), new ArrayDeque<>(1)));
    queues.side(prefix.isOutput()).add(prefix);
    budget().hold(++size);
    if (queues.canCommunicate()) {
      ready.add(prefix.channel);
    }
    if (!isSealed(prefix.channel)) {
      sealedFrom = step + 1;
    }
  }

  /**
   * Removes a prefix that has fired, and withdraws the other branches of its choice. A replicated
   * input stays, but moves to the back of its queue. The channel moves to the back of the ready
   * set, so that scheduling is fair.
   */
  private void remove(Prefix prefix) {
    if (!dequeue(prefix)) {
      throw new IllegalStateException("the prefix " + prefix.origin + " does not wait");
    }
    for (Prefix branch : prefix.branches) {
      if (!branch.origin.equals(prefix.origin)) {
        dequeue(branch);
      }
    }
  }

  /** Gives false if the prefix does not wait, as when it is a branch that was collected. */
  private boolean dequeue(Prefix prefix) {
    Queues queues = channels.get(prefix.channel);
    if (queues == null || !queues.side(prefix.isOutput()).remove(prefix)) {
      return false;
    }
    if (prefix.replicated) {
      queues.inputs.add(prefix);
    } else {
      size--;
    }
    ready.remove(prefix.channel);
    if (queues.canCommunicate()) {
      ready.add(prefix.channel);
    } else if (queues.outputs.isEmpty() && queues.inputs.isEmpty()) {
      channels.remove(prefix.channel);
    }
    return true;
  }

  private void finishStep() {
    budget().spend(4);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (size >= nextCollection) {
      collect();
    }
  }

  /** Drops the prefixes that can never fire: nothing that can fire leads to their channel. */
  void collect() {
    Set<TraceValue> live = new HashSet<>(ready);
    channels.keySet().stream().filter(publicNames::isPublic).forEach(live::add);
    Deque<TraceValue> todo = new ArrayDeque<>(live);
    size = 0;
    while (!todo.isEmpty()) {
      TraceValue channel = todo.pop();
      for (Collection<Prefix> side : List.of(waiting(channel, true), waiting(channel, false))) {
        size += side.size();
        for (Prefix prefix : side) {
          List<TraceValue> names = prefix.names();
          budget().spend(1L + Math.max(prefix.weight(), names.size()));
          for (TraceValue held : names) {
            if (live.add(held)) {
              todo.push(held);
            }
          }
        }
      }
    }
    if (onCollect != null) {
      prefixes().stream().filter(prefix -> !live.contains(prefix.channel)).forEach(onCollect);
    }
    channels.keySet().retainAll(live);
    publicNames.retain(live);
    nextCollection = 2 * size + FIRST_COLLECTION;
  }
}
