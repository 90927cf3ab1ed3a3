package lampi.cluster.simulation;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.cluster.connection.PartExecutor;
import lampi.cluster.transport.RunPart;

/** Makes each call to a part as one event of its host, in place of a thread. */
final class SimulatedExecutor implements PartExecutor {
  private final SimulatedHost host;
  private final Queue<Consumer<RunPart>> calls = new ArrayDeque<>();
  private Supplier<RunPart> maker;
  private Consumer<Throwable> ended;
  private RunPart part;
  private boolean stepping;
  private boolean blocked;
  private boolean closed;
  private boolean finished;

  SimulatedExecutor(SimulatedHost host) {
    this.host = host;
  }

  @Override
  public void start(Supplier<RunPart> maker, Consumer<Throwable> ended) {
    this.maker = maker;
    this.ended = ended;
    host.started(this);
    wake();
  }

  @Override
  public void submit(Consumer<RunPart> call) {
    if (!closed) {
      calls.add(call);
      wake();
    }
  }

  @Override
  public long now() {
    return host.now();
  }

  @Override
  public void schedule(long delayNanos, Runnable action) {
    if (!closed) {
      host.executor().after(delayNanos, () -> submit(unused -> action.run()));
    }
  }

  @Override
  public void close(boolean interrupting) {
    closed = true;
    calls.clear();
    blocked &= !interrupting;
    wake();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public RunPart.Load load() {
    return part == null || finished ? new RunPart.Load(0, 0) : part.load();
  }

  /** A blocked part gets no calls, as if its current one did not return. */
  void setBlocked(boolean blocked) {
    this.blocked = blocked;
    wake();
  }

  private void wake() {
    if (!stepping && canStep()) {
      stepping = true;
      host.executor().after(host.callLag(), this::step);
    }
  }

  private boolean canStep() {
    return maker != null && !blocked && !finished && (part == null || closed || !calls.isEmpty());
  }

  private void step() {
    stepping = false;
    if (!canStep()) {
      return;
    }
    if (closed && part != null) {
      finish(null);
      return;
    }
    try {
      if (part == null) {
        part = maker.get();
      } else {
        calls.remove().accept(part);
      }
    } catch (RuntimeException | Error e) {
      host.threw(e);
      finish(closed ? null : e);
    }
    wake();
  }

  private void finish(Throwable thrown) {
    finished = true;
    close(false);
    ended.accept(thrown);
    if (part != null) {
      part.close();
    }
    host.finished(this);
  }
}
