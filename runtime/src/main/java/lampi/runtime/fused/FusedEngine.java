package lampi.runtime.fused;

import akka.actor.typed.ActorSystem;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.runtime.machine.ActorCounter;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Work;

/** The {@code fused} engine: the workers of one run on one node. */
public final class FusedEngine implements RunEngine {
  final RunState state;
  final ActorCounter actors = new ActorCounter();

  /** Whether fibers may move between workers. */
  final boolean shares;

  private final WorkerHandle[] workers;
  private final AtomicInteger idle = new AtomicInteger();

  /** Workers start when they first get work, under this name and their number. */
  public FusedEngine(RunState state, ActorSystem<?> system, String name) {
    this.state = state;
    shares = state.executable.routines().hasWorkToShare();
    int wanted = state.options.workers();
    int count = wanted > 0 ? wanted : Runtime.getRuntime().availableProcessors();
    workers = new WorkerHandle[shares ? count : 1];
    for (int i = 0; i < workers.length; i++) {
      workers[i] = new WorkerHandle(this, system, name + "-" + i, i, idle);
    }
  }

  @Override
  public void submit(List<Work> work) {
    workers[0].post(work);
  }

  /** Whether a worker, here or on another node, would take a branch. */
  boolean hasIdleWorker() {
    return shares && (idle.get() > 0 || state.remoteNodes().hasIdleWorker());
  }

  /** Gives a fiber to an idle worker on this node, if there is one. */
  boolean give(Fiber fiber) {
    if (shares && idle.get() > 0) {
      for (WorkerHandle worker : workers) {
        if (worker.claim()) {
          worker.post(List.of(fiber));
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Map<String, Long> counters() {
    return actors.counters();
  }

  @Override
  public void close() {
    for (WorkerHandle worker : workers) {
      worker.close();
    }
    actors.awaitNone();
  }
}
