package lampi;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.Lts;
import lampi.check.CheckRelation;
import lampi.check.Question;
import lampi.check.Solutions;
import lampi.run.CheckRun;
import lampi.settings.SettingValues;
import lampi.settings.SettingsFiles;
import org.jspecify.annotations.Nullable;

/**
 * What a check or a verification asks, and what it does with its verdict. Options are immutable:
 * each method returns new options. What is not chosen here comes from the settings that the {@link
 * Lampi} was made with.
 */
public final class CheckOptions {
  /** What is compared. */
  public enum By {
    /** The Eager Trees of two λ-terms. */
    TREES,
    /** The traces of the two processes. */
    TRACES,
    /** The states of the two processes, which decide bisimilarity and expansion. */
    STATES
  }

  /** The transition system that gives a process its traces. */
  public enum Transitions {
    /** The plain one. */
    PI,
    /** That of Asynchronous Local π. */
    LOCAL
  }

  // Each is set only on a copy that no one else has yet seen.
  private Config settings = ConfigFactory.empty();
  private Relation relation = Relation.ETA;
  private @Nullable By by;
  private @Nullable Transitions lts;
  private boolean ground;
  private boolean equations;
  private boolean confirm;
  private boolean force;
  private @Nullable Path witness;
  private @Nullable Path solution;
  private @Nullable Path keep;

  private CheckOptions() {}

  /** Options that ask for {@link Relation#ETA}, and leave every other choice to the settings. */
  public static CheckOptions create() {
    return new CheckOptions();
  }

  /** The relation to decide. */
  public CheckOptions relation(Relation chosen) {
    return with(copy -> copy.relation = chosen);
  }

  /**
   * In a verification, counts a constant that waits for ever at its first input as stuck, and not
   * as idle.
   */
  public CheckOptions strict(boolean chosen) {
    return set("lampi.verify.strict", chosen);
  }

  /** For bisimilarity and expansion, lets the context send only new names, as the paper does. */
  public CheckOptions ground(boolean chosen) {
    return with(copy -> copy.ground = chosen);
  }

  /**
   * What to compare. By default it is states if the relation needs them, trees for two λ-terms, and
   * otherwise traces.
   */
  public CheckOptions by(By chosen) {
    return with(copy -> copy.by = chosen);
  }

  /** The transition system. By default it is that of the encoding, or the plain one for π. */
  public CheckOptions lts(Transitions chosen) {
    return with(copy -> copy.lts = chosen);
  }

  /** How a λ-program becomes a process. */
  public CheckOptions encoding(Encoding encoding) {
    return set("lampi.encoding", SettingValues.of(encoding));
  }

  /** The order of evaluation, by value. */
  public CheckOptions order(Order order) {
    return set("lampi.order", SettingValues.of(order));
  }

  /**
   * The most levels of a tree, actions of a trace, moves of a game or steps of a schedule; 0 for no
   * limit.
   */
  public CheckOptions depth(long depth) {
    return limit("depth", depth).set("lampi.verify.depth", depth);
  }

  /**
   * The most steps for a node of a tree or between two actions of a trace, or calls of constants
   * before a prefix; 0 for no limit.
   */
  public CheckOptions maxSteps(long steps) {
    return limit("max-steps", steps).set("lampi.verify.max-steps", steps);
  }

  /** The most states that bisimilarity, expansion or a verification may need; 0 for no limit. */
  public CheckOptions maxStates(long states) {
    return set("lampi.check.states.max-states", states).set("lampi.verify.max-states", states);
  }

  /** The most pairs of terms, or of states; 0 for no limit. */
  public CheckOptions maxPairs(long pairs) {
    return limit("max-pairs", pairs);
  }

  /** After this long the verdict is unknown, or stays unconfirmed; zero for no limit. */
  public CheckOptions timeout(Duration time) {
    return set("lampi.timeout", SettingValues.of(time.plusNanos(999_999)));
  }

  /** For a no that has a witness, saves that as a dump. */
  public CheckOptions witness(Path file) {
    return with(copy -> copy.witness = file);
  }

  /** For a yes by trees, gives the paper's equations in {@link Verdict#equations}. */
  public CheckOptions equations(boolean wanted) {
    return with(copy -> copy.equations = wanted);
  }

  /** For a yes by trees, writes the solution of the optimised equations as a π program. */
  public CheckOptions solution(Path file) {
    return with(copy -> copy.solution = file);
  }

  /** Lets the witness and the solution replace any file, as {@code --force} does. */
  public CheckOptions force(boolean chosen) {
    return with(copy -> copy.force = chosen);
  }

  /** Plays the witness, or random traces of each side on the other, on the actors. */
  public CheckOptions confirm(boolean wanted) {
    return with(copy -> copy.confirm = wanted);
  }

  /** Confirms, and keeps the dump of each play in this folder. */
  public CheckOptions keep(Path folder) {
    return with(copy -> copy.keep = folder);
  }

  /** The traces of each side that confirm a yes. */
  public CheckOptions rounds(int rounds) {
    return set("lampi.check.rounds", rounds);
  }

  /** The seed of the first of those traces. */
  public CheckOptions seed(long seed) {
    return set("lampi.trace.seed", seed);
  }

  /** The most actions in each of those traces. */
  public CheckOptions length(int actions) {
    return set("lampi.trace.length", actions);
  }

  /** In a play, the most internal steps to wait for an action; 0 for no limit. */
  public CheckOptions playSteps(long steps) {
    return set("lampi.check.play-steps", steps);
  }

  /** The engine of the plays. */
  public CheckOptions engine(Engine engine) {
    return set("lampi.engine", SettingValues.of(engine));
  }

  /** Worker actors on each node for the plays; 0 for one per core. */
  public CheckOptions workers(int workers) {
    return set("lampi.workers", workers);
  }

  CheckRun.Plan plan(Config defaults) {
    Config whole = settings.withFallback(defaults);
    Question plain = Question.of(CheckRelation.valueOf(relation.name()), whole);
    Question question =
        new Question(
            plain.relation(),
            by == null ? null : Question.Method.valueOf(by.name()),
            plain.encoding(),
            plain.order(),
            lts == null ? null : Lts.valueOf(lts.name()),
            ground,
            whole);
    return new CheckRun.Plan(
        question,
        equations,
        file(witness, FileKind.DUMP, whole),
        file(solution, Solutions.KIND, whole),
        confirm || keep != null,
        keep);
  }

  private @Nullable OutputFile file(@Nullable Path path, FileKind kind, Config whole) {
    return path == null
        ? null
        : OutputFile.named(path, kind, force).madeFrom(SettingsFiles.of(whole));
  }

  private CheckOptions limit(String name, long value) {
    return set("lampi.check.trees." + name, value)
        .set("lampi.check.traces." + name, value)
        .set("lampi.check.states." + name, value);
  }

  private CheckOptions set(String path, Object value) {
    Config changed = settings.withValue(path, ConfigValueFactory.fromAnyRef(value, "CheckOptions"));
    return with(copy -> copy.settings = changed);
  }

  private CheckOptions with(Consumer<CheckOptions> change) {
    CheckOptions copy = new CheckOptions();
    copy.settings = settings;
    copy.relation = relation;
    copy.by = by;
    copy.lts = lts;
    copy.ground = ground;
    copy.equations = equations;
    copy.confirm = confirm;
    copy.force = force;
    copy.witness = witness;
    copy.solution = solution;
    copy.keep = keep;
    change.accept(copy);
    return copy;
  }
}
