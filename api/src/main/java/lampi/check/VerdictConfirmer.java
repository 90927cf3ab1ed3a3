package lampi.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import lampi.calculus.lts.Replay;
import lampi.calculus.trace.Action;
import lampi.check.Confirmation.Agreement;
import lampi.check.Confirmation.Trial;
import lampi.checker.CheckVerdict;
import lampi.checker.Experiment;
import lampi.checker.Side;
import lampi.checker.Witness;
import lampi.checker.bisimulation.PlayFinder;
import lampi.cluster.ClusterFailure;
import lampi.play.ContextPlayer;
import lampi.play.PlaySettings;
import lampi.play.PlayStrategies;
import lampi.play.Recording;
import lampi.play.TracedProcess;
import lampi.runtime.session.Outcome;
import org.jspecify.annotations.Nullable;

/** Tests a verdict by playing traces against the running processes. */
public final class VerdictConfirmer {
  /**
   * How a yes is tested: {@code rounds} random traces of each side, with seeds that count up from
   * {@code seed}.
   */
  public record Sampling(long seed, int rounds, int length) {}

  /** What a process did, and whether a limit may have kept it from doing more. */
  private record Play(List<Action> trace, boolean cut, String remark) {
    static Play of(ContextPlayer player) {
      Outcome failure = player.failure().orElse(null);
      String detail = player.ending().detail();
      if (failure instanceof Outcome.Lost) {
        throw new ClusterFailure(detail);
      }
      return new Play(
          List.copyOf(player.trace()),
          player.isCut() || failure instanceof Outcome.OutOfMemory,
          detail.isEmpty() ? "" : " (" + detail + ")");
    }

    boolean isShortOf(int actions) {
      return cut && trace.size() < actions;
    }
  }

  private static final long FIRST_STEPS = 2_000;
  private static final long GROWTH = 16;

  private final Comparison comparison;
  private final PlaySettings playSettings;
  private final Function<String, @Nullable Path> dumps;
  private final TracedProcess left;
  private final TracedProcess right;

  /** Null unless the actors can be made to take given internal steps. */
  private final @Nullable PlayFinder plays;

  private final List<Trial> trials = new ArrayList<>();

  /**
   * @param dumps gives the file for a play with this name, or null if none is kept
   */
  public VerdictConfirmer(
      Comparison comparison, PlaySettings playSettings, Function<String, @Nullable Path> dumps) {
    this.comparison = comparison;
    this.playSettings = playSettings;
    this.dumps = dumps;
    left = comparison.subject(Side.LEFT);
    right = comparison.subject(Side.RIGHT);
    plays = playSettings.runner().canDirect() ? comparison.plays().orElse(null) : null;
  }

  /** Plays the witness of a no, or random traces for a yes. An unknown verdict gets no trials. */
  public Confirmation confirm(CheckVerdict verdict, Sampling sampling) {
    CheckVerdict ofTraces = comparison.ofTraces(verdict);
    if (ofTraces instanceof CheckVerdict.No no && plays != null) {
      String origin = no.strategy() == null ? "the witness" : "the first play of the game";
      for (PlayFinder.Play play : plays.of(no)) {
        trials.add(direct("witness", origin, no.shown().orElseThrow().trace(), play));
      }
    } else if (ofTraces instanceof CheckVerdict.No no) {
      no.witness().ifPresentOrElse(this::witness, () -> trials.add(unplayable(no)));
    } else if (ofTraces instanceof CheckVerdict.Yes) {
      comparison
          .samples(sampling.seed(), 2 * sampling.rounds(), sampling.length())
          .ifPresentOrElse(this::sampleWithNumbers, () -> sampleWithNames(sampling));
    }
    return new Confirmation(
        List.copyOf(trials),
        verdict instanceof CheckVerdict.No && ofTraces instanceof CheckVerdict.Yes);
  }

  private void sampleWithNames(Sampling sampling) {
    for (int round = 0; round < sampling.rounds(); round++) {
      sample(Side.LEFT, sampling.seed() + round, sampling.length());
      if (comparison.question().relation() != CheckRelation.BELOW) {
        sample(Side.RIGHT, sampling.seed() + sampling.rounds() + round, sampling.length());
      }
    }
  }

  private void sampleWithNumbers(List<Experiment> samples) {
    for (int i = 0; i < samples.size(); i++) {
      Experiment sample = samples.get(i);
      String name = "sample-" + (i + 1);
      String origin =
          "sample " + (i + 1) + (sample.given().isEmpty() ? "" : ", where " + sample.numbers());
      int length = sample.trace().size();
      for (Side side : Side.values()) {
        Play play = retryWithMoreSteps(along(name, side, sample), length);
        addTrial(origin, sample.trace(), side, play, length, play.isShortOf(length));
      }
    }
  }

  private void witness(Witness witness) {
    List<Action> trace = witness.trace();
    Side other = witness.side().other();
    Play has =
        retryWithMoreSteps(along("witness", witness.side(), witness.experiment()), trace.size());
    // A side lacks an action only if it comes to rest without it, or is proved to diverge first.
    int awaited = witness.otherIsSilent() ? trace.size() - 1 : trace.size();
    Play lacks = retryWithMoreSteps(along("witness", other, witness.experiment()), awaited);
    addTrial("the witness", trace, witness.side(), has, trace.size(), has.isShortOf(trace.size()));
    addTrial("the witness", trace, other, lacks, trace.size() - 1, lacks.isShortOf(awaited));
  }

  private void sample(Side side, long seed, int length) {
    String name = "seed-" + seed;
    int awaited = length > 0 && comparison.mayAct(side) ? 1 : 0;
    Play recorded = retryWithMoreSteps(steps -> atRandom(name, side, seed, length, steps), awaited);
    if (plays != null && recorded.cut()) {
      // The run would not come to rest, so its internal steps are chosen for it.
      List<Action> walked = plays.randomTrace(side, seed, length);
      for (Side player : walked.isEmpty() ? List.<Side>of() : List.of(side, side.other())) {
        trials.add(
            direct(
                name,
                "the " + side + "'s trace of seed " + seed,
                walked,
                plays.along(player, walked)));
      }
      if (!walked.isEmpty()) {
        return;
      }
    }
    List<Action> trace = recorded.trace();
    Play played =
        retryWithMoreSteps(
            along(name, side.other(), new Experiment(Map.of(), trace)),
            plays == null ? trace.size() : 0);
    String origin = "the " + side + "'s trace of seed " + seed + recorded.remark();
    boolean limited = recorded.isShortOf(awaited) || played.isShortOf(trace.size());
    if (plays != null && played.trace().size() < trace.size()) {
      // The run made other internal choices, so it is given a schedule that has the trace.
      trials.add(direct(name, origin, trace, plays.along(side.other(), trace)));
    } else {
      addTrial(origin, trace, side.other(), played, trace.size(), limited);
    }
  }

  private Trial direct(String name, String origin, List<Action> trace, PlayFinder.Play play) {
    Path dump = dumps.apply(name + "-" + play.side());
    return PlayConfirmer.trial(
        origin, trace, play, play.side().of(left, right), playSettings, dump);
  }

  private static Trial unplayable(CheckVerdict.No no) {
    Witness play = no.shown().orElseThrow();
    String remark = " (the moves of a game are played only on one machine, and with --lts pi)";
    return new Trial(
        "the first play of the game",
        play.trace(),
        play.side(),
        -1,
        remark,
        Agreement.INCONCLUSIVE);
  }

  /** Records a trial. If the verdict is right, the side does exactly {@code expected} actions. */
  private void addTrial(
      String origin, List<Action> trace, Side side, Play play, int expected, boolean limited) {
    int performed = play.trace().size();
    Agreement agreement;
    if (performed > expected) {
      agreement = Agreement.CONTRADICTS;
    } else if (limited) {
      agreement = Agreement.INCONCLUSIVE;
    } else if (performed == expected) {
      agreement = Agreement.CONFIRMS;
    } else {
      agreement = comparison.isDeterminate(side) ? Agreement.CONTRADICTS : Agreement.INCONCLUSIVE;
    }
    String remark = performed < trace.size() ? play.remark() : "";
    trials.add(new Trial(origin, trace, side, performed, remark, agreement));
  }

  /**
   * Plays with a small step limit first, since a diverging thread uses up any limit. While the
   * limit keeps the play from the awaited number of actions, tries again with a larger one.
   */
  private Play retryWithMoreSteps(LongFunction<Play> attempt, int awaited) {
    long steps = Math.min(FIRST_STEPS, playSettings.steps());
    Play play = attempt.apply(steps);
    while (play.isShortOf(awaited) && steps < playSettings.steps()) {
      steps = steps > playSettings.steps() / GROWTH ? playSettings.steps() : steps * GROWTH;
      play = attempt.apply(steps);
    }
    return play;
  }

  /** The play of an experiment, given a step limit. */
  private LongFunction<Play> along(String name, Side side, Experiment experiment) {
    TracedProcess subject = comparison.subject(side, experiment);
    return steps -> {
      try (Recording recording = recording(name + "-" + side, subject, null, steps)) {
        recording.end(PlayStrategies.along(experiment.trace(), recording::start));
        return Play.of(recording.player());
      }
    };
  }

  private Play atRandom(String name, Side side, long seed, int length, long steps) {
    try (Recording recording = recording(name + "-" + side, side.of(left, right), seed, steps)) {
      PlayStrategies.atRandom(recording.start(), seed, length);
      recording.end(new Replay.Accepted());
      return Play.of(recording.player());
    }
  }

  private Recording recording(String name, TracedProcess subject, @Nullable Long seed, long steps) {
    PlaySettings limited =
        new PlaySettings(
            playSettings.runner(), playSettings.engine(), playSettings.workers(), steps);
    return new Recording(limited, subject, dumps.apply(name), seed, false);
  }
}
