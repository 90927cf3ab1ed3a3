package lampi.runtime.fused;

import akka.actor.typed.ActorSystem;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.runtime.machine.Census;
import lampi.runtime.machine.Engine;
import lampi.runtime.machine.Site;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Work;

/** The {@code fused} engine: the workers of one run on one node. */
public final class Crew implements Engine {
  final Site site;
  final Census census = new Census();

  /** Whether fibers may move between workers. */
  final boolean shares;

  private final Mailbox[] workers;
  private final AtomicInteger idle = new AtomicInteger();

  /** Workers start when they first get work, under this name and their number. */
  public Crew(Site site, ActorSystem<?> system, String name) {
    this.site = site;
    shares = site.image.library().hasWorkToShare();
    int wanted = site.options.workers();
    int count = wanted > 0 ? wanted : Runtime.getRuntime().availableProcessors();
    workers = new Mailbox[shares ? count : 1];
    for (int i = 0; i < workers.length; i++) {
      workers[i] = new Mailbox(this, system, name + "-" + i, i, idle);
    }
  }

  @Override
  public void submit(List<Work> work) {
    workers[0].post(work);
  }

  /** Whether a worker, here or on another node, would take a branch. */
  boolean isHungry() {
    return shares && (idle.get() > 0 || site.neighbours().isHungry());
  }

  /** Gives a fiber to an idle worker on this node, if there is one. */
  boolean give(Fiber fiber) {
    if (shares && idle.get() > 0) {
      for (Mailbox worker : workers) {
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
    return census.counters();
  }

  @Override
  public void close() {
    for (Mailbox worker : workers) {
      worker.close();
    }
    census.awaitNone();
  }
}
