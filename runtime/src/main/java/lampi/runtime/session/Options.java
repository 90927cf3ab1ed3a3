package lampi.runtime.session;

/**
 * How to run a process.
 *
 * @param workers worker actors on each node; 0 for one per core
 * @param traced whether {@link Observer#stepped} hears of every communication
 */
public record Options(Engine engine, int workers, Context context, boolean traced) {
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
