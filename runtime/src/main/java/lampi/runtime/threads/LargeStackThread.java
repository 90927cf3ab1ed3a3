package lampi.runtime.threads;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/** A thread of the runtime, with room on its stack for compiled code and deep expressions. */
public final class LargeStackThread extends Thread {
  /** This only reserves address space. A page takes memory when the stack first reaches it. */
  private static final long STACK_BYTES = 256L << 20;

  private LargeStackThread(Runnable work, String name) {
    super(null, work, name, STACK_BYTES);
    setDaemon(true);
  }

  /** A pool with a thread for every task under way. */
  public static ExecutorService pool(String name) {
    return Executors.newCachedThreadPool(named(name));
  }

  public static ThreadFactory named(String name) {
    return work -> new LargeStackThread(work, name);
  }
}
