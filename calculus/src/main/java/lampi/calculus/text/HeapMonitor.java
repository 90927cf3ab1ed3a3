package lampi.calculus.text;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/**
 * Detects that the heap is nearly full. A JVM near its limit collects garbage for minutes before it
 * gives up, and may then throw on any thread, Akka's included. Stopping the run a little earlier
 * avoids both.
 */
public final class HeapMonitor {
  private static final double FULL = 0.92;

  /** Below this share of the heap there is no need to load the management classes. */
  private static final double WORTH_A_LOOK = 0.5;

  private HeapMonitor() {}

  /** Whether long-lived data nearly fill their space, even after a full collection. */
  public static synchronized boolean isFull() {
    if (!mayBeMuchGarbage() || !wasFullWhenLastCollected()) {
      return false;
    }
    // The measurement may come from a run that has since ended and freed its memory.
    System.gc();
    return wasFullWhenLastCollected();
  }

  /** Whether so much of the heap is in use that a full collection could make much room. */
  public static boolean mayBeMuchGarbage() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() >= WORTH_A_LOOK * runtime.maxMemory();
  }

  private static boolean wasFullWhenLastCollected() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      // Of the heap's pools, only the one for old objects supports a threshold.
      if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
        MemoryUsage usage = pool.getCollectionUsage();
        if (usage != null && usage.getMax() > 0 && usage.getUsed() > FULL * usage.getMax()) {
          return true;
        }
      }
    }
    return false;
  }
}
