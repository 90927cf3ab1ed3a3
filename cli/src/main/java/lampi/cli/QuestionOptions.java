package lampi.cli;

import com.typesafe.config.Config;
import java.util.List;
import lampi.calculus.trace.Lts;
import lampi.check.CheckRelation;
import lampi.check.Question;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a check asks, and when it gives up. */
final class QuestionOptions {
  @Option(
      names = "--relation",
      paramLabel = "RELATION",
      description =
          "enf (the same Eager Tree), eta (the same up to η, which is trace equivalence; the"
              + " default), below (trace inclusion), strong or weak (bisimilarity), or expansion (weak, and"
              + " the right takes at least as many steps).")
  CheckRelation relation = CheckRelation.ETA;

  @Option(
      names = "--ground",
      description = "For bisimilarity and expansion, let the context send only new names.")
  boolean ground;

  @Option(
      names = "--by",
      paramLabel = "METHOD",
      description =
          "Compare trees, or the traces or the states of the processes. Default: states for"
              + " bisimilarity and expansion, and otherwise trees for λ-terms.")
  Question.@Nullable Method method;

  @Mixin EncodingOptions encoding = new EncodingOptions();

  @Option(
      names = "--lts",
      paramLabel = "SYSTEM",
      description =
          "The transition system: pi or local. Default: pi for internal, optimised and two .pi"
              + " files, and otherwise local.")
  @Nullable Lts lts;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "The most levels of a tree, actions of a trace, or moves of a game.")
  @Nullable Long depth;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description =
          "The most steps for a node of a tree or between two actions of a trace, or calls of constants"
              + " before a prefix.")
  @Nullable Long maxSteps;

  @Option(
      names = "--max-pairs",
      paramLabel = "N",
      description = "The most pairs of terms, or of states. For each limit, 0 is none.")
  @Nullable Long maxPairs;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "The most states of the two processes.")
  @Setting("lampi.check.states.max-states")
  long maxStates;

  @Mixin TimeoutOption timeout = new TimeoutOption();

  Question question(Config settings) {
    Config limited =
        limit(limit(limit(settings, "depth", depth), "max-steps", maxSteps), "max-pairs", maxPairs);
    return new Question(relation, method, encoding.encoding, encoding.order, lts, ground, limited);
  }

  /** Each method has a setting of its own, and the flag is for all of them. */
  private static Config limit(Config settings, String name, @Nullable Long flag) {
    Config limited = settings;
    for (String method :
        flag == null ? List.<String>of() : SettingValues.choices(Question.Method.class)) {
      limited =
          SettingsReader.with(limited, "lampi.check." + method + "." + name, String.valueOf(flag));
    }
    return limited;
  }
}
