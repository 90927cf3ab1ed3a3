package lampi.check;

import com.typesafe.config.Config;
import lampi.calculus.trace.Lts;
import lampi.checker.Limits;
import lampi.checker.Relation;
import lampi.encoder.Encoding;
import lampi.encoder.Order;
import lampi.settings.Settings;
import lampi.settings.Words;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of two programs, and how far the search for an answer may go.
 *
 * @param method null for trees, unless a program is a process
 * @param lts null for the system of the encoding, or between two processes the plain one
 */
public record Question(
    Relation relation,
    @Nullable Method method,
    Encoding encoding,
    Order order,
    @Nullable Lts lts,
    Config settings) {

  /** What is compared. */
  public enum Method {
    TREES,
    TRACES
  }

  /** With the encoding, the order and the limits that the settings give. */
  public static Question of(Relation relation, Config settings) {
    return new Question(
        relation,
        null,
        Settings.choice(settings, "lampi.encoding", Encoding.class),
        Settings.choice(settings, "lampi.order", Order.class),
        null,
        settings);
  }

  Limits limits(Method chosen) {
    String prefix = "lampi.check." + Words.of(chosen) + ".";
    return new Limits(
        limit(prefix + "max-steps"),
        (int) Math.min(limit(prefix + "max-pairs"), Integer.MAX_VALUE),
        (int) Math.min(limit(prefix + "depth"), Integer.MAX_VALUE));
  }

  private long limit(String path) {
    return Settings.read(settings, path, Words::limit);
  }
}
