package lampi.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Lts;
import lampi.check.Question.Method;
import lampi.checker.CheckInterrupted;
import lampi.checker.CheckVerdict;
import lampi.checker.Equations;
import lampi.checker.Experiment;
import lampi.checker.Side;
import lampi.checker.TermRelation;
import lampi.checker.TraceCheck;
import lampi.checker.TreeCheck;
import lampi.checker.Witness;
import lampi.checker.bisimulation.PlayFinder;
import lampi.checker.bisimulation.ProcessCheck;
import lampi.context.DataAdapter;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.tree.EagerTree;
import lampi.load.LoadedProgram;
import lampi.play.TracedProcess;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;

/** One question about two programs. */
public final class Comparison {
  private final LoadedProgram left;
  private final LoadedProgram right;
  private final Question question;
  private final Method method;
  private final Lts lts;

  /** Null unless states are compared. */
  private final @Nullable StateComparison states;

  /** Throws {@link BadInput} if the question cannot be asked of these programs. */
  public Comparison(LoadedProgram left, LoadedProgram right, Question question) {
    this.left = left;
    this.right = right;
    this.question = question;
    boolean processes = left instanceof LoadedProgram.Pi && right instanceof LoadedProgram.Pi;
    Method asked = question.method();
    Method usual = areTerms() ? Method.TREES : Method.TRACES;
    method = asked != null ? asked : question.relation().isOfStates() ? Method.STATES : usual;
    Lts given = question.lts();
    lts = given != null ? given : processes ? Lts.PI : question.encoding().lts();
    if (question.order() == EvaluationOrder.PARALLEL) {
      throw refusal("the theory says nothing of --order parallel", "leave it out");
    } else if ((method == Method.STATES) != question.relation().isOfStates()) {
      String relation = SettingValues.of(question.relation());
      throw refusal(
          "--by " + SettingValues.of(method) + " does not decide " + relation, "leave out --by");
    } else if (method == Method.TREES) {
      refuseWhatTreesCannotTell();
    } else if (question.relation() == CheckRelation.ENF) {
      throw refusal("traces cannot see η, so they do not decide enf", "use --relation eta");
    } else if (question.ground() && method == Method.TRACES && !areTerms()) {
      throw refusal(
          "--ground is for bisimilarity and expansion", "add --relation weak, or leave it out");
    }
    states = method == Method.STATES ? new StateComparison(question, this::subject) : null;
  }

  private void refuseWhatTreesCannotTell() {
    String traces = "compare its processes with --by traces";
    if (!areTerms()) {
      throw refusal("a π process has no Eager Tree", "use --by traces");
    } else if (question.encoding().isLazy()) {
      String encoding = "--encoding " + question.encoding();
      throw refusal("the tree relations are about call by value, and not " + encoding, traces);
    } else if (question.order() != EvaluationOrder.LEFT) {
      throw refusal("Eager Trees evaluate from the left, and not in --order right", traces);
    } else if (lts == Lts.PI && !question.encoding().isInternal()) {
      throw refusal(
          "in --lts pi the encoding " + question.encoding() + " tells equal trees apart", traces);
    }
  }

  private static BadInput refusal(String cause, String hint) {
    return new BadInput("lampi check: " + cause + "; " + hint);
  }

  public CheckVerdict verdict() {
    return states != null ? states.verdict() : verdict(question.relation().ofTerms());
  }

  /** How many states the search has met so far. Any thread may ask. */
  public int states() {
    return states == null ? 0 : states.effort.states();
  }

  /** What finds the schedule of a play, if that can be made step by step on the actors. */
  Optional<PlayFinder> plays() {
    return states != null && lts == Lts.PI ? states.plays() : Optional.empty();
  }

  /**
   * The verdict on the traces. It differs from the given verdict only for a `no` under enf: trees
   * that differ only by η have the same traces.
   */
  CheckVerdict ofTraces(CheckVerdict verdict) {
    return question.relation() == CheckRelation.ENF && verdict instanceof CheckVerdict.No
        ? verdict(TermRelation.ETA)
        : verdict;
  }

  private CheckVerdict verdict(TermRelation relation) {
    return method == Method.TREES
        ? trees(relation).verdict()
        : TraceCheck.verdict(
            system(Side.LEFT),
            system(Side.RIGHT),
            relation != TermRelation.BELOW,
            question.limits(method));
  }

  /** The verdict of a check that was interrupted with this exception, as its time was up. */
  public CheckVerdict timedOut(Exception interruption) {
    if (states != null) {
      return ProcessCheck.unknown(StateSettings.timedOut(states.effort));
    }
    int depth = interruption instanceof CheckInterrupted stopped ? stopped.depth() : 0;
    return new CheckVerdict.Unknown(
        "They agree to depth " + depth + ". There the time ran out. Raise --timeout.", depth);
  }

  /** Saves the witness of a verdict as a dump. Returns false if it has none. */
  public boolean saveWitness(CheckVerdict verdict, OutputFile file) {
    Witness witness = verdict instanceof CheckVerdict.No no ? no.shown().orElse(null) : null;
    if (witness == null) {
      return false;
    }
    TracedProcess subject = subject(witness.side(), witness.experiment());
    DumpRecorder.save(file, subject.run(null, null, true), subject.program(), witness.trace());
    return true;
  }

  /** Throws {@link BadInput} if this comparison cannot give equations. */
  public void requireTrees() {
    if (method != Method.TREES) {
      throw new BadInput(
          "lampi check: equations come from the trees of two λ-terms, not from "
              + SettingValues.of(method));
    }
  }

  /** The equations that prove a yes by trees, if the paper defines them for this case. */
  public Optional<Equations> equations() {
    return trees(question.relation().ofTerms()).equations();
  }

  /**
   * The traces with which to test a yes that rests on arithmetic. See {@link TreeCheck#samples}.
   */
  Optional<List<Experiment>> samples(long firstSeed, int count, int length) {
    if (method != Method.TREES) {
      return Optional.empty();
    }
    TermRelation asked = question.relation().ofTerms();
    return trees(asked == TermRelation.ENF ? TermRelation.ETA : asked)
        .samples(firstSeed, count, length);
  }

  private TreeCheck trees(TermRelation relation) {
    return new TreeCheck(left.term(), right.term(), relation, question.limits(Method.TREES));
  }

  /** One side's process. Two terms give their results on the same name. */
  public TracedProcess subject(Side side) {
    LoadedProgram program = side.of(left, right);
    EncodingKind encoding = question.encoding();
    if (program instanceof LoadedProgram.Pi) {
      return TracedProcess.of(program, encoding, question.order(), lts);
    }
    Name p = continuation();
    return new TracedProcess(
        program.source().name(),
        Encoder.encode(program.term(), encoding, question.order(), p),
        encoding.sorts(p),
        lts,
        encoding,
        question.order(),
        null);
  }

  /** One side's process, ready for the data of an experiment. */
  TracedProcess subject(Side side, Experiment experiment) {
    if (method != Method.TREES || experiment.numbers().isEmpty()) {
      return subject(side);
    }
    LoadedProgram program = side.of(left, right);
    EncodingKind encoding = question.encoding();
    Name p = continuation();
    return new TracedProcess(
        program.source().name(),
        Encoder.encodeForData(experiment.prepare(program.term()), encoding, question.order(), p),
        encoding.sorts(p),
        lts,
        encoding,
        question.order(),
        DataAdapter.DATA);
  }

  private TransitionSystem system(Side side) {
    LoadedProgram program = side.of(left, right);
    EncodingKind encoding = question.encoding();
    if (program instanceof LoadedProgram.Pi
        || encoding.isLazy()
        || question.order() != EvaluationOrder.LEFT) {
      return subject(side).system();
    }
    Name p = continuation();
    return TransitionSystem.ofEncoded(
        Encoder.withoutDivergence(program.term(), encoding, p, !isDeterminate(side)),
        encoding.sorts(p),
        lts);
  }

  private Name continuation() {
    List<Name> variables = new ArrayList<>();
    for (LoadedProgram program : List.of(left, right)) {
      variables.addAll(program instanceof LoadedProgram.Lambda ? program.free() : List.of());
    }
    return Encoder.continuation(variables);
  }

  /**
   * Whether a side that has shown no action yet may just be slow. That is so if trees are compared
   * and its term is not known to diverge.
   */
  boolean mayAct(Side side) {
    return method == Method.TREES
        && !EagerTree.diverges(side.of(left, right).term(), question.limits(method).steps());
  }

  /** Whether every run of this side has all of its traces, whatever the order of its steps. */
  boolean isDeterminate(Side side) {
    return side.of(left, right) instanceof LoadedProgram.Lambda
        && (lts == Lts.LOCAL || question.encoding().isInternal());
  }

  public Question question() {
    return question;
  }

  public Method method() {
    return method;
  }

  private boolean areTerms() {
    return left instanceof LoadedProgram.Lambda && right instanceof LoadedProgram.Lambda;
  }
}
