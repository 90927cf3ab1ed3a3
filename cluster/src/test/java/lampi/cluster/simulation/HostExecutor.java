package lampi.cluster.simulation;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;

/**
 * Runs the work of one process. The work waits, in order, while the process is paused, and is
 * dropped once it is killed. A node that is restarted has a new executor.
 */
public final class HostExecutor implements Executor {
  private final EventLoop loop;
  private final Queue<Runnable> held = new ArrayDeque<>();
  private long pausedUntil;
  private boolean killed;

  HostExecutor(EventLoop loop) {
    this.loop = loop;
  }

  @Override
  public void execute(Runnable action) {
    after(0, action);
  }

  public void after(long nanos, Runnable action) {
    if (!killed) {
      loop.after(nanos, () -> offer(action));
    }
  }

  public boolean isKilled() {
    return killed;
  }

  public boolean isPaused() {
    return loop.now() < pausedUntil;
  }

  /** Runs the action at once, if the process can. */
  void offer(Runnable action) {
    if (killed) {
      return;
    }
    if (isPaused() || !held.isEmpty()) {
      held.add(action);
    } else {
      action.run();
    }
  }

  void pause(long nanos) {
    pausedUntil = Math.max(pausedUntil, loop.later(nanos));
    loop.after(nanos, this::resume);
  }

  void kill() {
    killed = true;
    held.clear();
  }

  private void resume() {
    if (!isPaused() && !held.isEmpty()) {
      loop.after(0, this::resume);
      held.remove().run();
    }
  }
}
