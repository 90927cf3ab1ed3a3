package lampi.cli;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.util.ContextInitializer;
import ch.qos.logback.core.joran.spi.JoranException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMDCAdapter;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * An SLF4J provider that starts Logback only at the first message that reaches {@code
 * lampi.log-level}. Most runs log nothing, and starting Logback would double the time that they
 * take.
 */
public final class LazyLogging implements SLF4JServiceProvider {
  private static final MDCAdapter MDC = new BasicMDCAdapter();
  private static volatile Level threshold = Level.WARN;

  private final IMarkerFactory markers = new BasicMarkerFactory();

  /** Called by SLF4J. */
  public LazyLogging() {}

  /** Makes this SLF4J's provider, in a JVM that has not logged yet. */
  static void install() {
    System.setProperty("slf4j.provider", "lampi.cli.LazyLogging");
    System.setProperty("slf4j.internal.verbosity", "WARN");
  }

  static void logFrom(Level level) {
    threshold = level;
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return ThresholdLogger::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return MDC;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}

  /** Holds Logback's context. The JVM initialises this class when the first message is logged. */
  private static final class Logback {
    static final LoggerContext CONTEXT = start();

    private static LoggerContext start() {
      Path file = Path.of(System.getProperty("lampi.home", ""), "conf", "logback.xml");
      if (System.getProperty("logback.configurationFile") == null && Files.exists(file)) {
        System.setProperty("logback.configurationFile", file.toString());
      }
      LoggerContext context = new LoggerContext();
      context.setMDCAdapter(MDC);
      try {
        new ContextInitializer(context).autoConfig();
      } catch (JoranException e) {
        System.err.println("lampi: logging is off: " + e.getMessage());
      }
      context.start();
      return context;
    }
  }

  private static final class ThresholdLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    ThresholdLogger(String name) {
      this.name = name;
    }

    private static boolean passes(Level level) {
      return level.toInt() >= threshold.toInt();
    }

    @Override
    public boolean isTraceEnabled() {
      return passes(Level.TRACE);
    }

    @Override
    public boolean isDebugEnabled() {
      return passes(Level.DEBUG);
    }

    @Override
    public boolean isInfoEnabled() {
      return passes(Level.INFO);
    }

    @Override
    public boolean isWarnEnabled() {
      return passes(Level.WARN);
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return ThresholdLogger.class.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable thrown) {
      Logback.CONTEXT
          .getLogger(name)
          .log(marker, getFullyQualifiedCallerName(), level.toInt(), pattern, arguments, thrown);
    }
  }
}
