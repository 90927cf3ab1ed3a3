package lampi.runtime.session;

import lampi.calculus.text.BadInput;
import lampi.compiler.Fidelity;

/**
 * How to run a process.
 *
 * @param workers worker actors on each node; 0 for one per core
 * @param traced whether {@link Observer#stepped} hears of every communication
 */
public record SessionOptions(Engine engine, int workers, Context context, boolean traced) {
  /** Each busy worker has a thread, so a slip of the finger could bring a machine down. */
  public static final int MOST_WORKERS = 1024;

  public SessionOptions {
    if (workers > MOST_WORKERS) {
      throw new BadInput(
          workers + " workers are too many: at most " + MOST_WORKERS + " on each node");
    }
  }

  /** How closely the code of such a run must follow the process. */
  public Fidelity fidelity() {
    if (engine == Engine.ACTORS || traced) {
      return Fidelity.LITERAL;
    }
    return switch (context) {
      case PLAYING -> Fidelity.LITERAL;
      case LISTENING -> Fidelity.NAMES;
      case FUNCTIONAL -> Fidelity.FUNCTIONS;
    };
  }

  /** The two engines. */
  public enum Engine {
    FUSED,
    ACTORS
  }

  /** What the caller will do as the context, which decides the steps that may be left out. */
  public enum Context {
    /**
     * It takes every output on a public name at once, and behaves as an encoded term would: it
     * answers a continuation at most once, and looks through links.
     */
    FUNCTIONAL,
    /** It takes every output on a public name at once, and tells names apart. */
    LISTENING,
    /** It takes an output only by {@link Session#take}. The process runs as written. */
    PLAYING
  }
}
