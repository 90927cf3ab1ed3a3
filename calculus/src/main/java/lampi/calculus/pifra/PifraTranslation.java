package lampi.calculus.pifra;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;

/**
 * Copies a parsed program with new binders, and a {@link GuardedChoice} for each choice. Only the
 * constants that the result can call are written, since one that is only ever unfolded could cost
 * as much again. The translation recurses, so it runs on a {@link DeepStack}.
 *
 * <p>A process that a choice needs in several places becomes a constant such as {@code A_1}, so
 * that nested choices do not multiply. No name of pifra has that form.
 *
 * <p>{@code A = a(x).0 + A} has no guarded form. It becomes {@code A' = a(x) | A} with {@code A =
 * A}. The endless constant gets the user's name, because that is the one which messages quote.
 */
final class PifraTranslation {
  /** The work that the choices of any text may take, counted in processes and names. */
  private static final long BASE_WORK = 2_000_000;

  private static final long WORK_PER_CHARACTER = 4;

  /** A definition that is still to be translated, and the constant in whose text it stands. */
  private record Pending(Definition definition, String owner) {}

  private final Map<String, Definition> constants;

  /** The constants that give up their names to an endless one. */
  private final Set<String> primed;

  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Set<String> called = new HashSet<>();
  private final IdentityHashMap<Process, String> shared = new IdentityHashMap<>();
  private final OuterNames outerNames = new OuterNames();
  private final Set<Name> restricted = new HashSet<>();

  /** For each constant that recurses through a choice, the first call that does so. */
  private final Map<String, Process.Call> loops = new LinkedHashMap<>();

  private long workLeft;

  private PifraTranslation(PiProgram written, Source source, Set<String> primed) {
    this.constants = written.constants();
    this.primed = primed;
    this.workLeft = BASE_WORK + WORK_PER_CHARACTER * source.text().length();
  }

  /** Translates a program in which every call fits a definition. */
  static PiProgram of(PiProgram written, Source source, PifraNotes notes) {
    PifraTranslation first = new PifraTranslation(written, source, Set.of());
    PiProgram program = first.program(written.main());
    if (first.loops.isEmpty()) {
      return program;
    }
    first.loops.values().forEach(notes::unguardedRecursion);
    return new PifraTranslation(written, source, first.loops.keySet()).program(written.main());
  }

  private PiProgram program(Process writtenMain) {
    Process main = translate(writtenMain, new BodyCopy("Main"), Set.of());
    List<Definition> definitions = new ArrayList<>();
    while (!pending.isEmpty()) {
      definitions.add(define(pending.remove()));
    }
    loops.forEach((constant, call) -> definitions.add(new Definition(constant, List.of(), call)));
    return new PiProgram(List.copyOf(definitions), main);
  }

  private Definition define(Pending next) {
    DeepStack.stopIfInterrupted();
    Definition written = next.definition();
    BodyCopy instance = new BodyCopy(next.owner());
    List<Name> parameters = instance.bind(written.parameters());
    Process body = translate(written.body(), instance, Set.of(written.constant()));
    return new Definition(spelling(written.constant()), parameters, body);
  }

  private String spelling(String constant) {
    return primed.contains(constant) ? constant + "'" : constant;
  }

  /** The constant in {@code entered}, if any, reaches this process with no prefix on the way. */
  Process translate(Process process, BodyCopy instance, Set<String> entered) {
    if (process instanceof Process.Output it) {
      return new Process.Output(
          instance.name(it.channel()),
          instance.names(it.values()),
          translate(it.next(), instance, Set.of()),
          it.span());
    } else if (process instanceof Process.Input it) {
      return new Process.Input(
          instance.name(it.channel()),
          instance.bind(it.parameters()),
          translate(it.body(), instance, Set.of()),
          false,
          it.span());
    } else if (process instanceof Process.Restriction it) {
      List<Name> names = instance.bind(it.names());
      restricted.addAll(names);
      return new Process.Restriction(names, translate(it.body(), instance, entered));
    } else if (process instanceof Process.Parallel it) {
      List<Process> parts = new ArrayList<>();
      for (Process part : it.parts()) {
        parts.add(translate(part, instance, entered));
      }
      return new Process.Parallel(List.copyOf(parts));
    } else if (process instanceof Process.Match it) {
      return new Process.Match(
          instance.name(it.left()),
          instance.name(it.right()),
          it.equal(),
          translate(it.body(), instance, entered),
          it.span());
    } else if (process instanceof Process.Choice it) {
      return new GuardedChoice(this, it, entered).write(instance);
    }
    return process instanceof Process.Call it ? call(it, instance) : Process.NIL;
  }

  private Process call(Process.Call call, BodyCopy instance) {
    String constant = call.constant();
    if (called.add(constant)) {
      pending.add(new Pending(definition(constant), constant));
    }
    return new Process.Call(spelling(constant), instance.names(call.arguments()), call.span());
  }

  /** A small process that behaves as this one: a call of a constant that is written only once. */
  Process share(Process process, BodyCopy instance, IntConsumer spend) {
    if (process instanceof Process.Nil) {
      return process;
    } else if (process instanceof Process.Call call) {
      spend.accept(call.arguments().size());
      return call(call, instance);
    }
    List<Name> parameters = outerNames.of(process, spend);
    spend.accept(parameters.size());
    String constant = shared.get(process);
    if (constant == null) {
      constant = instance.constant() + "_" + (shared.size() + 1);
      shared.put(process, constant);
      pending.add(new Pending(new Definition(constant, parameters, process), instance.constant()));
    }
    return new Process.Call(constant, instance.names(parameters), place(process));
  }

  /** A restriction and a parallel composition have no span, so their first part gives the place. */
  private static Span place(Process process) {
    Process first = process;
    while (!Subterms.span(first).isKnown() && !Subterms.parts(first).isEmpty()) {
      first = Subterms.parts(first).get(0);
    }
    return Subterms.span(first);
  }

  /** A call, in the place of this one, that recurses for ever and does nothing else. */
  Process loop(Process.Call call) {
    Process.Call endless = new Process.Call(call.constant(), List.of(), call.span());
    loops.putIfAbsent(call.constant(), endless);
    return endless;
  }

  Definition definition(String constant) {
    return requireNonNull(constants.get(constant));
  }

  /** Whether a name of the translation may stand for another one at run time. */
  boolean isVariable(Name name) {
    return !name.isFree() && !restricted.contains(name);
  }

  /** Counts some work, and says whether the total is still within the limit. */
  boolean affords(int work) {
    DeepStack.stopIfInterrupted();
    workLeft -= work;
    return workLeft >= 0;
  }
}
