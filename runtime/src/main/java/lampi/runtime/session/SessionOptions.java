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
  /**
   * Each busy worker has a thread, so without a limit a mistyped count could overload the machine.
   */
  public static final int MOST_WORKERS = 1024;

  public SessionOptions {
    if (workers > MOST_WORKERS) {
      throw new BadInput(
          workers + " workers are too many: at most " + MOST_WORKERS + " on each node");
    }
    if (context == Context.DIRECTED && !traced) {
      throw new IllegalArgumentException("a directed run needs the origins of a traced one");
    }
  }

  /** The workers on this node. */
  public int workerCount() {
    return workers > 0 ? workers : Runtime.getRuntime().availableProcessors();
  }

  /** How closely the code of such a run must follow the process. */
  public Fidelity fidelity() {
    if (engine == Engine.ACTORS || traced) {
      return Fidelity.LITERAL;
    }
    return switch (context) {
      case PLAYING, DIRECTED -> Fidelity.LITERAL;
      case LISTENING -> Fidelity.NAMES;
      case FUNCTIONAL -> Fidelity.FUNCTIONS;
    };
  }

  /** The two engines. */
  public enum Engine {
    FUSED,
    ACTORS
  }

  /** How the caller will behave as the context. This decides which steps the compiler may omit. */
  public enum Context {
    /**
     * The context takes every output on a public name at once, and behaves as an encoded term
     * would: it answers a continuation at most once, and treats a link as the name that it leads
     * to.
     */
    FUNCTIONAL,
    /** The context takes every output on a public name at once, and may compare names. */
    LISTENING,
    /** The context takes an output only by {@link Session#take}. The process runs as written. */
    PLAYING,
    /**
     * The caller chooses every step, internal ones too, through {@link Session#director}. It does
     * not use the session to send, inspect, take or give. Such a run is traced, and on one machine.
     */
    DIRECTED;

    /** Whether the context takes every output on a public name at once. */
    public boolean listens() {
      return this == FUNCTIONAL || this == LISTENING;
    }
  }
}
