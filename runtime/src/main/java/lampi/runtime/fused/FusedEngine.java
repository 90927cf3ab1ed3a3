package lampi.runtime.fused;

import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lampi.compiler.Fidelity;
import lampi.runtime.machine.ActorCounter;
import lampi.runtime.machine.RunEngine;
import lampi.runtime.machine.RunState;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** The {@code fused} engine: the workers of one run on one node. */
public final class FusedEngine implements RunEngine {
  final RunState state;
  final SharingPolicy policy;
  final ActorCounter actors = new ActorCounter();

  /** Whether the program has parallel branches of functions, which another worker may take. */
  final boolean hasBranches;

  private final WorkerHandle[] workers;
  final AtomicInteger idle = new AtomicInteger();

  /**
   * Workers start when they first get work, under this name and their number.
   *
   * @param shareAfter how long the run stays on one worker at first
   */
  public FusedEngine(RunState state, ActorSystem<?> system, String name, Duration shareAfter) {
    this(state, shareAfter, (engine, i) -> new WorkerMailbox(engine, i, system, name + "-" + i));
  }

  FusedEngine(
      RunState state, Duration shareAfter, BiFunction<FusedEngine, Integer, WorkerHandle> handles) {
    this.state = state;
    policy = new SharingPolicy(System.nanoTime(), shareAfter.toNanos());
    hasBranches = state.executable.hasWorkToShare();

    // A run that takes every step is kept repeatable.
    boolean alone = state.options.fidelity() == Fidelity.LITERAL;
    workers = new WorkerHandle[alone ? 1 : state.options.workerCount()];
    for (int i = 0; i < workers.length; i++) {
      workers[i] = handles.apply(this, i);
    }
    idle.set(workers.length);
  }

  @Override
  public void submit(List<Work> work) {
    workers[0].post(work);
  }

  @Override
  public int queued() {
    int all = 0;
    for (WorkerHandle worker : workers) {
      all += queued(worker);
    }
    return all;
  }

  private static int queued(WorkerHandle worker) {
    ReadyQueue queue = worker.queue();
    return queue == null ? 0 : queue.size();
  }

  @Override
  public void forEachQueued(Consumer<Work> reader) {
    queues().forEach(queue -> queue.forEach(reader));
  }

  @Override
  public void removeQueued(Predicate<Work> which) {
    queues().forEach(queue -> queue.removeIf(which));
  }

  private Stream<ReadyQueue> queues() {
    return Arrays.stream(workers).map(WorkerHandle::queue).filter(Objects::nonNull);
  }

  @Override
  public void resume(List<Work> more) {
    // All are chosen before any is woken, since a running worker gives work to others.
    List<WorkerHandle> woken = new ArrayList<>();
    for (WorkerHandle worker : workers) {
      if (queued(worker) > 0 || (worker.number == 0 && !more.isEmpty())) {
        worker.claim();
        woken.add(worker);
      }
    }
    woken.forEach(worker -> worker.post(worker.number == 0 ? more : List.of()));
  }

  boolean hasIdleWorker() {
    return idle.get() > 0;
  }

  int busyWorkers() {
    return workers.length - idle.get();
  }

  /** An idle worker, which the caller must give work to, or null if there is none. */
  @Nullable WorkerHandle claimIdleWorker() {
    for (WorkerHandle worker : workers) {
      if (worker.claim()) {
        return worker;
      }
    }
    return null;
  }

  @Nullable WorkerHandle busyWorkerBesides(WorkerHandle caller) {
    for (WorkerHandle worker : workers) {
      if (worker != caller && !worker.isIdle()) {
        return worker;
      }
    }
    return null;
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
