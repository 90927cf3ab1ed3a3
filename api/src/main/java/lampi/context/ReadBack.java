package lampi.context;

import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * Turns a result back into a λ-term, by calling it with fresh names and watching what it does with
 * them.
 *
 * <p>It probes the parts of the term breadth first, so that an infinite branch does not hide the
 * others. Each part is a supplier of its term, since its own parts are probed only later.
 */
public abstract sealed class ReadBack implements RunContext permits ValueReadBack, LazyReadBack {
  /**
   * How far to read.
   *
   * @param steps the limit for one body; all bodies together get a few times as many
   * @param size the largest number of functions and calls in the term
   */
  public record Limits(long steps, int size) {}

  /** Why a part of the result was left out of the term that is read back. */
  private enum Gap {
    STEPS,
    SIZE,
    WRONG,
    JAVA
  }

  /** The note that is printed when a part of the result goes wrong, and so has no term. */
  public static final String GOES_WRONG =
      "`…` stands for what needs the value of an unknown argument, or goes wrong";

  static final Term ELLIPSIS = variable(Name.free("…"));

  /**
   * The number of parts shown of a term that is too large. Such a term is probably infinite, so
   * only its top is useful.
   */
  private static final int EXCERPT = 24;

  private static final int BODIES_IN_ALL = 4;
  private static final int FEWEST_STEPS = 1000;

  /** About what it costs to wake a process for one question, in the steps of a compiled one. */
  private static final int STEPS_PER_LAZY_PART = 400;

  private static final String LETTERS = "xyzuvwabcdefghijkmnst";

  private final ProgramCall call;
  private final Limits limits;
  private final Consumer<String> notes;
  private final Queue<Consumer<ContextSession>> probes = new ArrayDeque<>();
  private final Set<Gap> gaps = EnumSet.noneOf(Gap.class);
  private long stepsPerBody;
  private long attempts;
  private boolean exhausted;
  private int size;
  private int lazyParts;

  ReadBack(ProgramCall call, Limits limits, Consumer<String> notes) {
    this.call = call;
    this.limits = limits;
    this.notes = notes;
    this.stepsPerBody = limits.steps();
  }

  public static RunContext of(
      ProgramCall call,
      EncodingKind encoding,
      EvaluationOrder order,
      Limits limits,
      Consumer<String> notes) {
    return encoding.isLazy()
        ? new LazyReadBack(call, limits, notes)
        : new ValueReadBack(call, order, limits, notes);
  }

  /** Makes a name stand for a variable, whose value no one knows. */
  abstract void declare(ContextSession session, Port name, Name variable);

  /** Whether the process waits for the context to answer a call. */
  abstract boolean isCalling();

  /** The term of a name inside a structure. */
  abstract Supplier<Term> nameInside(ContextSession session, Port name, int depth);

  /** The term of a body that has run until nothing moved. It is under {@code depth} binders. */
  abstract Supplier<Term> body(ContextSession session, PendingAnswer answer, int depth);

  @Override
  public final PiProgram program() {
    return call.program();
  }

  @Override
  public final void runAndPrint(ContextSession session, OutputBuffer out) {
    for (Name variable : call.freeVariables()) {
      declare(session, session.free(variable.text()), variable);
    }
    PendingAnswer answer = call.start(session);
    Outcome.Quiescent end = session.run();
    if (answer.value == null && !isCalling() && !gaps.contains(Gap.SIZE)) {
      throw new RunHalted(end);
    }
    session.beginReadBack();
    call.functions().withhold(() -> gaps.add(Gap.JAVA));
    if (answer.value instanceof Value.Data data && !isCalling()) {
      printValue(session, data, out);
    } else {
      Supplier<Term> term = body(session, answer, 0);
      probeAll(session);
      out.line(LambdaPrinter.print(DeepStack.call(term)));
    }
    if (!gaps.isEmpty()) {
      out.noteGap();
      out.flush();
      gaps.forEach(gap -> notes.accept(explain(gap)));
    }
  }

  /** The process has made the result whole, so each name in it stands for a term. */
  private void printValue(ContextSession session, Value.Data data, OutputBuffer out) {
    if (Values.isData(data.plain())) {
      out.setResult(data.plain());
      out.line(data.datum().toString());
    } else {
      StructureTerm structure = structure(session, data, 0);
      probeAll(session);
      out.line(DeepStack.call(structure::print));
    }
  }

  private void probeAll(ContextSession session) {
    while (!probes.isEmpty() && !exhausted) {
      probes.remove().accept(session);
    }
  }

  /** Reads each name in a value. Its data cost nothing against the limit on size. */
  final StructureTerm structure(ContextSession session, Value.Data data, int depth) {
    return new StructureTerm(
        Values.mapNames(data.plain(), name -> nameInside(session, (Port) name, depth)));
  }

  /** Calls a function with a new variable. */
  final Supplier<Term> function(Port function, int depth) {
    Name parameter = Name.fresh(parameterAt(depth));
    Supplier<Term> body =
        ask(
            depth + 1,
            (session, continuation) -> {
              Port argument = session.fresh();
              declare(session, argument, parameter);
              session.send(function, argument, continuation);
            });
    return () -> new Term.Abstraction(parameter, body.get(), Span.NONE);
  }

  /** Starts the evaluation of a body, which will send its value to the continuation. */
  interface Probe {
    void send(ContextSession session, Port continuation);
  }

  /** Queues a probe, and returns the part of the term that it will fill in. */
  final Supplier<Term> ask(int depth, Probe probe) {
    int number = nextNumber();
    return grow() ? queue(new Part(number), depth, probe) : () -> ELLIPSIS;
  }

  /**
   * The same for a lazy part of a structure, which does not count against the size. It is charged
   * steps instead, so that an endless list ends.
   */
  final Supplier<Term> askForPart(int depth, Probe probe) {
    return queue(new Part(size + lazyParts++), depth, probe);
  }

  private Part queue(Part part, int depth, Probe probe) {
    probes.add(
        session -> {
          PendingAnswer answer = new PendingAnswer();
          probe.send(session, session.once(session.fresh(), answer));
          if (settle(session)) {
            part.term = body(session, answer, depth);
          }
        });
    return part;
  }

  private final class Part implements StructureTerm.LatePart {
    private final int number;
    private Supplier<Term> term = () -> ELLIPSIS;

    Part(int number) {
      this.number = number;
    }

    @Override
    public Supplier<Term> content() {
      return isShown(number) ? term : () -> ELLIPSIS;
    }
  }

  /** The number of the next part. */
  final int nextNumber() {
    return size + lazyParts;
  }

  /** Counts one more function or call. Returns false if the term has reached its size limit. */
  final boolean grow() {
    if (size == limits.size()) {
      gaps.add(Gap.SIZE);
      return false;
    }
    size++;
    return true;
  }

  final boolean isShown(int number) {
    return number < EXCERPT || !(exhausted || gaps.contains(Gap.SIZE));
  }

  /** Lets a body run, and says whether it came to rest. */
  boolean settle(ContextSession session) {
    if (exhausted) {
      return false;
    }
    Outcome outcome = session.attempt(stepsPerBody);
    if (outcome instanceof Outcome.OutOfSteps) {
      // If one body diverges then many may, so each such body halves the limit for the next.
      stepsPerBody = Math.max(stepsPerBody / 2, Math.min(stepsPerBody, FEWEST_STEPS));
      gaps.add(Gap.STEPS);
    } else if (outcome instanceof Outcome.Wrong) {
      gaps.add(Gap.WRONG);
    }
    if (outcome instanceof Outcome.OutOfMemory || (++attempts % 16 == 0 && isOverBudget(session))) {
      exhausted = true;
      gaps.add(Gap.STEPS);
    }
    return outcome instanceof Outcome.Quiescent;
  }

  private boolean isOverBudget(ContextSession session) {
    long spent = session.steps() - session.statistics().communications();
    return (spent + (long) STEPS_PER_LAZY_PART * lazyParts) / BODIES_IN_ALL > limits.steps();
  }

  private String explain(Gap gap) {
    return switch (gap) {
      case STEPS ->
          "`…` stands for what did not answer in time; --read-steps raises the limit of "
              + Phrases.grouped(limits.steps());
      case SIZE ->
          "only the top of the term is shown, as it has more than "
              + Phrases.grouped(limits.size())
              + " parts and may be endless; --read-size raises the limit";
      case WRONG -> GOES_WRONG;
      case JAVA -> "`…` stands for what calls a Java function, which read-back never does";
    };
  }

  private static String parameterAt(int depth) {
    String letter = String.valueOf(LETTERS.charAt(depth % LETTERS.length()));
    return depth < LETTERS.length() ? letter : letter + depth / LETTERS.length();
  }

  static Term variable(Name name) {
    return new Term.Variable(name, Span.NONE);
  }

  static Term application(Term function, Term argument) {
    return new Term.Application(function, argument, Span.NONE);
  }
}
