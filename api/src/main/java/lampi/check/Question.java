package lampi.check;

import com.typesafe.config.Config;
import lampi.calculus.trace.Lts;
import lampi.checker.CheckLimits;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.settings.SettingValues;
import lampi.settings.SettingsReader;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of two programs, and how far the search for an answer may go.
 *
 * @param method null to compare states if the relation needs them, trees if both are λ-terms, and
 *     otherwise traces
 * @param lts null for the transition system of the encoding, or for the plain one if both are
 *     processes
 * @param ground whether the context of a bisimulation game sends only new names
 */
public record Question(
    CheckRelation relation,
    @Nullable Method method,
    EncodingKind encoding,
    EvaluationOrder order,
    @Nullable Lts lts,
    boolean ground,
    Config settings) {

  /** What is compared. */
  public enum Method {
    TREES,
    TRACES,
    STATES
  }

  /** A question with the encoding, the order and the limits that the settings give. */
  public static Question of(CheckRelation relation, Config settings) {
    return new Question(
        relation,
        null,
        SettingsReader.choice(settings, "lampi.encoding", EncodingKind.class),
        SettingsReader.choice(settings, "lampi.order", EvaluationOrder.class),
        null,
        false,
        settings);
  }

  CheckLimits limits(Method chosen) {
    String prefix = "lampi.check." + SettingValues.of(chosen) + ".";
    return new CheckLimits(
        limit(prefix + "max-steps"),
        (int) Math.min(limit(prefix + "max-pairs"), Integer.MAX_VALUE),
        (int) Math.min(limit(prefix + "depth"), Integer.MAX_VALUE));
  }

  private long limit(String path) {
    return SettingsReader.read(settings, path, SettingValues::limit);
  }
}
