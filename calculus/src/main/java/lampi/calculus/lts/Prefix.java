package lampi.calculus.lts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lampi.calculus.data.Structure;
import lampi.calculus.lts.PrefixTable.Continuation;
import lampi.calculus.syntax.Process;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/** An output or an input that waits at a channel. It never changes, and compares by identity. */
final class Prefix {
  /** What a prefix does. A link passes its message on to the one name in its {@code values}. */
  enum Kind {
    OUTPUT,
    INPUT,
    LINK
  }

  final Kind kind;
  final Origin origin;
  final TraceValue channel;
  final int arity;
  final boolean replicated;
  final List<TraceValue> values;
  final Continuation next;
  final @Nullable Bindings bindings;

  /** The branches of its choice, itself included. It is empty for a prefix outside any choice. */
  final List<Prefix> branches;

  private final @Nullable Process source;

  private Prefix(Prefix lone, List<Prefix> branches) {
    source = lone.source;
    kind = lone.kind;
    origin = lone.origin;
    channel = lone.channel;
    arity = lone.arity;
    replicated = lone.replicated;
    values = lone.values;
    next = lone.next;
    bindings = lone.bindings;
    this.branches = branches;
  }

  private Prefix(
      @Nullable Process source,
      Kind kind,
      Origin origin,
      TraceValue channel,
      int arity,
      boolean replicated,
      List<TraceValue> values,
      Continuation next,
      @Nullable Bindings scope) {
    this.source = source;
    this.kind = kind;
    this.origin = origin;
    this.channel = channel;
    this.arity = arity;
    this.replicated = replicated;
    this.values = values;
    this.next = next;
    this.bindings = next.capture(scope);
    this.branches = List.of();
  }

  static Prefix output(
      Process.@Nullable Output source,
      Origin origin,
      TraceValue channel,
      List<TraceValue> values,
      Continuation next,
      @Nullable Bindings scope) {
    return new Prefix(
        source, Kind.OUTPUT, origin, channel, values.size(), false, values, next, scope);
  }

  static Prefix input(
      Process.Input source,
      Origin origin,
      TraceValue channel,
      Continuation next,
      @Nullable Bindings scope) {
    int arity = next.parameters.size();
    return new Prefix(
        source, Kind.INPUT, origin, channel, arity, source.replicated(), List.of(), next, scope);
  }

  static Prefix link(Origin origin, TraceValue from, TraceValue to, int arity, boolean replicated) {
    return new Prefix(
        null, Kind.LINK, origin, from, arity, replicated, List.of(to), Continuation.NONE, null);
  }

  /** Makes these prefixes the branches of one choice. */
  static List<Prefix> choice(List<Prefix> prefixes) {
    if (prefixes.size() < 2) {
      return prefixes;
    }
    List<Prefix> branches = new ArrayList<>(prefixes.size());
    for (Prefix prefix : prefixes) {
      branches.add(new Prefix(prefix, branches));
    }
    return branches;
  }

  /** The prefix as the program has it. A link and the messages that it forwards have none. */
  Process source() {
    return requireNonNull(source);
  }

  boolean isBranch() {
    return !branches.isEmpty();
  }

  /** Identifies its choice by the origin of the first branch. A lone prefix gives its own. */
  Origin choice() {
    return isBranch() ? branches.get(0).origin : origin;
  }

  /** Whether both are branches of one choice, and so cannot communicate with each other. */
  boolean excludes(Prefix other) {
    return isBranch() && other.isBranch() && choice().equals(other.choice());
  }

  boolean isOutput() {
    return kind == Kind.OUTPUT;
  }

  /** The values that the prefix keeps: its message, and the names that its continuation uses. */
  List<TraceValue> held() {
    List<TraceValue> held = new ArrayList<>(values);
    for (Bindings binding = bindings; binding != null; binding = binding.outer) {
      held.add(binding.value);
    }
    return held;
  }

  /** The names among the {@link #held} values and inside them. One may come more than once. */
  List<TraceValue> names() {
    List<TraceValue> names = new ArrayList<>();
    held().forEach(value -> names.addAll(namesIn(value)));
    return names;
  }

  /** The names in a value, in no order. A part that occurs many times is searched once. */
  static List<TraceValue> namesIn(TraceValue value) {
    if (!(value.plain() instanceof Structure root && root.holdsNames())) {
      return value.names();
    }
    List<TraceValue> names = new ArrayList<>();
    Set<Structure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Structure> todo = new ArrayDeque<>(List.of(root));
    while (!todo.isEmpty()) {
      for (Object part : todo.pop().parts()) {
        if (part instanceof TraceValue name) {
          names.add(name);
        } else if (part instanceof Structure inner && inner.holdsNames() && seen.add(inner)) {
          todo.push(inner);
        }
      }
    }
    return names;
  }

  /** How many values it holds. */
  int weight() {
    return values.size() + Bindings.length(bindings);
  }

  /** Two prefixes of one program with the same shape differ only in their channel and names. */
  long shape() {
    return ((long) next.number << 32) + arity * 8L + kind.ordinal() * 2L + (replicated ? 1 : 0);
  }
}
