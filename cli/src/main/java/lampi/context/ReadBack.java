package lampi.context;

import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.encoder.Encoder.Encoded;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * Learns a result as a λ-term, by calling it with fresh names and watching what it does with them.
 *
 * <p>It asks about the parts of the term breadth first, so that an endless branch hides no other. A
 * part is known as a supplier of its term, since that holds parts which are asked about later.
 */
public abstract sealed class ReadBack implements RunContext permits ValueReadBack, LazyReadBack {
  /**
   * How far to read.
   *
   * @param steps for one body; all together get a few times as many
   * @param size the number of functions and calls in the term
   */
  public record Limits(long steps, int size) {}

  /** Why a part was left out. */
  private enum Gap {
    STEPS,
    SIZE,
    WRONG
  }

  /** The note on a result with a part that has no term. */
  public static final String GOES_WRONG =
      "`…` stands for what needs the value of an unknown argument, or goes wrong";

  static final Term ELLIPSIS = variable(Name.free("…"));

  /** Of a term that is too large, most likely endless, only the top is of use. */
  private static final int EXCERPT = 24;

  private static final int BODIES_IN_ALL = 4;
  private static final int FEWEST_STEPS = 1000;
  private static final String LETTERS = "xyzuvwabcdefghijkmnst";

  private final Encoded encoded;
  private final Limits limits;
  private final Consumer<String> notes;
  private final Queue<Consumer<ContextSession>> questions = new ArrayDeque<>();
  private final Set<Gap> gaps = EnumSet.noneOf(Gap.class);
  private long allowance;
  private long attempts;
  private boolean exhausted;
  private int size;

  ReadBack(Encoded encoded, Limits limits, Consumer<String> notes) {
    this.encoded = encoded;
    this.limits = limits;
    this.notes = notes;
    this.allowance = limits.steps();
  }

  public static RunContext of(
      Encoded encoded,
      EncodingKind encoding,
      EvaluationOrder order,
      Limits limits,
      Consumer<String> notes) {
    return encoding.isLazy()
        ? new LazyReadBack(encoded, limits, notes)
        : new ValueReadBack(encoded, order, limits, notes);
  }

  /** Makes a name stand for a variable, whose value no one knows. */
  abstract void declare(ContextSession dialogue, Port name, Name variable);

  /** Whether the process waits for the context to answer a call. */
  abstract boolean isCalling();

  /** The term of a body that has run until nothing moved, under so many binders. */
  abstract Supplier<Term> body(ContextSession dialogue, PendingAnswer answer, int depth);

  @Override
  public final PiProgram program() {
    return encoded.program();
  }

  @Override
  public final void converse(ContextSession dialogue, OutputBuffer out) {
    for (Name variable : encoded.freeVariables()) {
      declare(dialogue, dialogue.free(variable.text()), variable);
    }
    PendingAnswer answer = new PendingAnswer();
    dialogue.once(dialogue.free(encoded.continuation().text()), answer);
    Outcome.Quiescent end = dialogue.run();
    if (answer.value == null && !isCalling() && !gaps.contains(Gap.SIZE)) {
      throw new RunHalted(end);
    }
    dialogue.beginReadBack();
    if (answer.value instanceof Value.Data data && !isCalling()) {
      out.line(data.datum().toString());
      return;
    }
    Supplier<Term> term = body(dialogue, answer, 0);
    while (!questions.isEmpty() && !exhausted) {
      questions.remove().accept(dialogue);
    }
    out.line(LambdaPrinter.print(DeepStack.call(term)));
    out.flush();
    gaps.forEach(gap -> notes.accept(explain(gap)));
  }

  /** Calls a function with a new variable. */
  final Supplier<Term> function(Port function, int depth) {
    Name parameter = Name.fresh(parameterAt(depth));
    Supplier<Term> body =
        ask(
            depth + 1,
            (dialogue, continuation) -> {
              Port argument = dialogue.fresh();
              declare(dialogue, argument, parameter);
              dialogue.send(function, argument, continuation);
            });
    return () -> new Term.Abstraction(parameter, body.get(), Span.NONE);
  }

  /** Sets a body going, whose value is to go to the continuation. */
  interface Question {
    void pose(ContextSession dialogue, Port continuation);
  }

  /** A part that is asked about when its turn comes. */
  final Supplier<Term> ask(int depth, Question question) {
    Part part = new Part(size);
    if (grow()) {
      questions.add(
          dialogue -> {
            PendingAnswer answer = new PendingAnswer();
            question.pose(dialogue, dialogue.once(dialogue.fresh(), answer));
            if (settle(dialogue)) {
              part.term = body(dialogue, answer, depth);
            }
          });
    }
    return part;
  }

  private final class Part implements Supplier<Term> {
    private final int number;
    private Supplier<Term> term = () -> ELLIPSIS;

    Part(int number) {
      this.number = number;
    }

    @Override
    public Term get() {
      return isShown(number) ? term.get() : ELLIPSIS;
    }
  }

  /** The number of the next part. */
  final int size() {
    return size;
  }

  /** Counts a part, unless the term is as large as it may be. */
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
  boolean settle(ContextSession dialogue) {
    if (exhausted) {
      return false;
    }
    Outcome outcome = dialogue.attempt(allowance);
    if (outcome instanceof Outcome.OutOfSteps) {
      // Where one body diverges, many may: each costs half as much as the last.
      allowance = Math.max(allowance / 2, Math.min(allowance, FEWEST_STEPS));
      gaps.add(Gap.STEPS);
    } else if (outcome instanceof Outcome.Wrong) {
      gaps.add(Gap.WRONG);
    }
    if (outcome instanceof Outcome.OutOfMemory || (++attempts % 16 == 0 && isSpent(dialogue))) {
      exhausted = true;
      gaps.add(Gap.STEPS);
    }
    return outcome instanceof Outcome.Quiescent;
  }

  private boolean isSpent(ContextSession dialogue) {
    long spent = dialogue.steps() - dialogue.statistics().communications();
    return spent / BODIES_IN_ALL > limits.steps();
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

  static Supplier<Term> literal(Value.Data data) {
    return () -> new Term.Literal(data.datum(), Span.NONE);
  }
}
