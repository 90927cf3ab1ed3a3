package lampi.calculus.lts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of the threads of one or two programs, and what each releases when it fires. A search
 * over millions of states meets few shapes, so it can treat a thread as a number with some names,
 * and leave the meaning of the syntax to the unfolding that all transition systems share. It needs
 * a {@link DeepStack}.
 */
public final class ThreadTable {
  /** The price of keeping a guard that holds data. The size of the program bounds the others. */
  private static final long GUARD = 150;

  /** Stands for a dead name, which is passed on to constants and never used. */
  private static final TraceValue DEAD = TraceValue.of(false);

  private final List<PrefixTemplates> programs = new ArrayList<>();
  private final Map<String, Integer> templateNumbers = new HashMap<>();
  private final Map<TraceValue, Integer> freeNumbers = new LinkedHashMap<>();
  private final List<TraceValue> freeNames;
  private final Map<List<Object>, ThreadShape> shapesByKey = new HashMap<>();
  private final List<ThreadShape> shapes = new ArrayList<>();
  private final Map<List<TraceValue>, MessageShape> messages = new HashMap<>();
  private final Map<List<Object>, Unfolding> links = new HashMap<>();
  private final SearchBudget budget;
  private int guards;

  /** A thread as a shape, with the name in each slot. */
  record Filled(ThreadShape shape, List<TraceValue> names) {}

  private ThreadTable(List<TransitionSystem> systems, Set<String> differing, BitSet blocking) {
    budget = systems.get(0).budget();
    for (TransitionSystem system : systems) {
      String own = " " + programs.size();
      programs.add(
          new PrefixTemplates(
              system, templateNumbers, it -> differing.contains(it) ? it + own : it, blocking));
      for (Name name : FreeNames.of(system.prefixTable().source)) {
        freeNumbers.putIfAbsent(new TraceValue.Free(name.text()), freeNumbers.size());
      }
    }
    freeNames = List.copyOf(freeNumbers.keySet());
  }

  /** The table of one program, given the prefixes that block a run, counted in written order. */
  public static ThreadTable of(TransitionSystem system, BitSet blocking) {
    return new ThreadTable(List.of(system), Set.of(), blocking);
  }

  /** A table in which equal code of two programs has one shape. */
  public static ThreadTable of(TransitionSystem left, TransitionSystem right) {
    Set<String> differing =
        DifferingConstants.of(left.prefixTable().source, right.prefixTable().source);
    return new ThreadTable(List.of(left, right), differing, new BitSet());
  }

  public TransitionSystem system(int program) {
    return programs.get(program).system;
  }

  public List<TraceValue> freeNames() {
    return freeNames;
  }

  public ThreadShape shape(int number) {
    return shapes.get(number);
  }

  /** The {@link NameUses} of a free name in any of the programs. */
  public int usesOfFree(int number) {
    Name name = Name.free(((TraceValue.Free) freeNames.get(number)).text());
    return programs.stream().mapToInt(it -> it.uses.of(name)).reduce(0, (a, b) -> a | b);
  }

  /** The {@link NameUses} of all the names that any of the programs receives. */
  public int usesOfReceived() {
    return programs.stream().mapToInt(it -> it.uses.ofReceived()).reduce(0, (a, b) -> a | b);
  }

  /** Whether some match may compare a received name with another name. */
  public boolean comparesNames() {
    return programs.stream().anyMatch(it -> it.system.prefixTable().comparesNames());
  }

  /** The threads of a main process. */
  public Unfolding start(int program) {
    return unfold(programs.get(program), system(program).prefixTable().main, null, 0);
  }

  /**
   * What a guard releases. The step begins with the thread's names, in the order of its slots, and
   * then any other names of the message.
   *
   * @param values what an input receives, with a {@code Bound} position for each name
   * @param fromContext for each position, whether tests of that name are to be reported
   */
  public Unfolding fire(ThreadShape.Guard guard, List<TraceValue> values, boolean[] fromContext) {
    IntFunction<TraceValue> name = it -> fromContext[it] ? new TraceValue.Bound(it) : given(it);
    Bindings scope = null;
    for (Bindings it = guard.example.bindings; it != null; it = it.outer) {
      scope = new Bindings(it.name, DEAD, scope);
    }
    List<Name> captured = guard.program.after(guard.example.source()).captured();
    scope = ThreadUnfolder.bind(captured, fill(guard.captured, name), scope);
    scope = ThreadUnfolder.bind(guard.example.next.parameters, fill(values, name), scope);
    return unfold(guard.program, guard.example.next.body, scope, fromContext.length);
  }

  /**
   * A link of the local transition system, from the name at position 0. Its target is this free
   * name, or else the name at position 1.
   */
  public Unfolding link(int arity, boolean replicated, TraceValue target) {
    TraceValue to = target instanceof TraceValue.Free ? target : given(1);
    return links.computeIfAbsent(
        List.of(arity, replicated, to),
        any -> {
          List<Name> ends = List.of(Name.fresh("a"), Name.fresh("b"));
          List<Name> message = Stream.generate(() -> Name.fresh("x")).limit(arity).toList();
          Process forward =
              new Process.Output(ends.get(1), List.copyOf(message), Process.NIL, Span.NONE);
          Process link = new Process.Input(ends.get(0), message, forward, replicated, Span.NONE);
          PiProgram program = new PiProgram(List.of(), new Process.Restriction(ends, link));
          PrefixTemplates code =
              new PrefixTemplates(
                  TransitionSystem.of(program, Lts.LOCAL), templateNumbers, it -> it, new BitSet());
          return unfold(code, link, ThreadUnfolder.bind(ends, List.of(given(0), to), null), 2);
        });
  }

  /** The shape of a message whose names are numbered already. */
  public MessageShape message(List<TraceValue> values, int names) {
    return messages.computeIfAbsent(values, it -> new MessageShape(messages.size(), it, names));
  }

  private static TraceValue given(int position) {
    return new TraceValue.Private("", new Origin(0, Origin.Side.RECEIVER, position));
  }

  private static List<TraceValue> fill(List<TraceValue> values, IntFunction<TraceValue> name) {
    return values.stream().map(value -> MessageShape.fill(value, name)).toList();
  }

  private Unfolding unfold(
      PrefixTemplates program, Process process, @Nullable Bindings scope, int given) {
    ThreadUnfolder unfolding = new ThreadUnfolder(program.system, 1, Origin.Side.RECEIVER);
    unfolding.run(process, scope);
    List<Filled> threads = new ArrayList<>();
    for (Prefix prefix : unfolding.cutAt == null ? unfolding.prefixes : List.<Prefix>of()) {
      if (prefix.choice().equals(prefix.origin)) {
        threads.add(threadOf(prefix, program));
      }
    }
    Map<Integer, Integer> created = new LinkedHashMap<>();
    int[][] names = new int[threads.size()][];
    for (int i = 0; i < names.length; i++) {
      names[i] =
          threads.get(i).names().stream().mapToInt(it -> position(it, given, created)).toArray();
    }
    return new Unfolding(
        threads.stream().map(Filled::shape).toArray(ThreadShape[]::new),
        names,
        created.keySet().stream().mapToInt(it -> it).toArray(),
        List.copyOf(unfolding.tests),
        unfolding.fault,
        unfolding.cutAt);
  }

  private static int position(TraceValue name, int given, Map<Integer, Integer> created) {
    if (!(name instanceof TraceValue.Private own)) {
      return ((TraceValue.Bound) name).number();
    }
    int ordinal = own.origin().ordinal();
    return own.origin().step() == 0
        ? ordinal
        : created.computeIfAbsent(ordinal, any -> given + created.size());
  }

  /** The thread of which this prefix of a program is a guard. */
  Filled threadOf(Prefix prefix, int program) {
    return threadOf(prefix, programs.get(program));
  }

  private Filled threadOf(Prefix member, PrefixTemplates program) {
    List<Prefix> prefixes = member.isBranch() ? member.branches : List.of(member);
    Map<TraceValue, Integer> slots = new LinkedHashMap<>();
    List<Object> key = new ArrayList<>();
    for (Prefix prefix : prefixes) {
      key.add(prefix.isOutput() ? "<>" : prefix.replicated ? "!()" : "()");
      key.add(program.blocks(prefix.source()));
      key.add(program.after(prefix.source()).number());
      key.add(number(List.of(prefix.channel), slots));
      key.add(number(prefix.values, slots));
      key.add(number(captured(prefix, program), slots));
    }
    ThreadShape shape = shapesByKey.get(key);
    if (shape == null) {
      shape = newShape(prefixes, program, slots);
      shapesByKey.put(key, shape);
      shapes.add(shape);
    }
    return new Filled(shape, List.copyOf(slots.keySet()));
  }

  private ThreadShape newShape(
      List<Prefix> prefixes, PrefixTemplates program, Map<TraceValue, Integer> slots) {
    List<ThreadShape.Guard> made = new ArrayList<>();
    int[] uses = new int[slots.size()];
    for (Prefix prefix : prefixes) {

      Map<TraceValue, Integer> sent = new LinkedHashMap<>();
      MessageShape message = message(number(prefix.values, sent), sent.size());
      int[] sentSlots =
          sent.keySet().stream().mapToInt(it -> requireNonNull(slots.get(it))).toArray();
      Arrays.stream(sentSlots).forEach(slot -> uses[slot] |= NameUses.SENT);
      List<TraceValue> captured = number(captured(prefix, program), slots);
      for (int i = 0; i < captured.size(); i++) {
        for (TraceValue name : Prefix.namesIn(captured.get(i))) {
          if (name instanceof TraceValue.Bound slot) {
            uses[slot.number()] |= program.after(prefix.source()).uses().get(i);
          }
        }
      }
      if (Stream.concat(captured.stream(), prefix.values.stream())
          .anyMatch(TraceValue.Data.class::isInstance)) {
        budget.spend(GUARD);
      }
      Integer slot = slots.get(prefix.channel);
      int channel = slot != null ? slot : -1 - requireNonNull(freeNumbers.get(prefix.channel));
      made.add(
          new ThreadShape.Guard(guards++, prefix, program, channel, message, sentSlots, captured));
    }
    boolean blocks = prefixes.stream().anyMatch(prefix -> program.blocks(prefix.source()));
    return new ThreadShape(shapes.size(), made.toArray(ThreadShape.Guard[]::new), uses, blocks);
  }

  private static List<TraceValue> captured(Prefix prefix, PrefixTemplates program) {
    return program.after(prefix.source()).captured().stream()
        .map(name -> Bindings.lookUp(prefix.bindings, name))
        .toList();
  }

  /** Replaces each name that is not free by its number, and gives new names the next numbers. */
  private List<TraceValue> number(List<TraceValue> values, Map<TraceValue, Integer> numbers) {
    UnaryOperator<TraceValue> numbering =
        name ->
            name instanceof TraceValue.Free
                ? name
                : new TraceValue.Bound(numbers.computeIfAbsent(name, any -> numbers.size()));
    List<TraceValue> numbered = new ArrayList<>(values.size());
    for (TraceValue value : values) {
      budget.spendOnCopy(value.plain());
      numbered.add(value.mapNames(numbering));
    }
    return List.copyOf(numbered);
  }
}
