package lampi.runtime.threads;

/**
 * A superclass for an object whose fields one worker writes at every step. It keeps those fields
 * out of the cache line of the object before it, which another worker may be using as often.
 */
@SuppressWarnings({"unused", "MultiVariableDeclaration"})
public abstract class CacheLinePadding {
  private int fillsTheHeader;
  private long p1, p2, p3, p4, p5, p6, p7;

  protected CacheLinePadding() {}
}
