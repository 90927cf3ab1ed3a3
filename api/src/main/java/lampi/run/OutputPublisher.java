package lampi.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import lampi.runtime.threads.Daemons;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a process's outputs to any number of subscribers. The process waits while a subscriber
 * is far behind. While there is no subscriber, outputs are kept for the next one, and the process
 * waits in the same way. The JDK's {@code SubmissionPublisher} would drop those, and cannot be
 * closed while it holds a producer back.
 *
 * <p>This object's lock guards its subscriptions too, and is never held during a signal.
 */
public final class OutputPublisher<T> implements Flow.Publisher<T> {
  /** How far the process may be ahead of a subscriber. */
  private static final int CAPACITY = Flow.defaultBufferSize();

  private static final Executor SIGNALS =
      Executors.newCachedThreadPool(Daemons.named("lampi-publisher"));

  private final List<Delivery> deliveries = new ArrayList<>();
  private Deque<T> unclaimed = new ArrayDeque<>();
  private boolean holdsBack = true;
  private boolean ended;
  private @Nullable Throwable failure;

  @Override
  public synchronized void subscribe(Flow.Subscriber<? super T> subscriber) {
    Delivery delivery = new Delivery(requireNonNull(subscriber), unclaimed);
    unclaimed = new ArrayDeque<>();
    deliveries.add(delivery);
    SIGNALS.execute(delivery::begin);
  }

  /** Waits for room. An interrupt ends the wait, and stays set. */
  public synchronized void publish(T item) {
    try {
      while (holdsBack && isFull()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (ended) {
      return;
    } else if (deliveries.isEmpty()) {
      unclaimed.add(item);
    }
    for (Delivery delivery : List.copyOf(deliveries)) {
      delivery.items.add(item);
      delivery.wake();
    }
  }

  private boolean isFull() {
    for (Delivery delivery : deliveries) {
      if (delivery.items.size() >= CAPACITY) {
        return true;
      }
    }
    return unclaimed.size() >= CAPACITY;
  }

  /** Stops holding the process back, as it is about to be stopped. */
  public synchronized void release() {
    holdsBack = false;
    notifyAll();
  }

  /** Each subscriber gets what it has not had yet, and then this error, or else completion. */
  public synchronized void end(@Nullable Throwable error) {
    ended = true;
    failure = error;
    release();
    List.copyOf(deliveries).forEach(Delivery::wake);
  }

  private final class Delivery implements Flow.Subscription {
    private final Deque<T> items;

    /** It is null once the subscription is over. */
    private Flow.@Nullable Subscriber<? super T> subscriber;

    private long demand;
    private @Nullable Throwable misuse;

    /** Whether a thread has the right to signal, which at first is the one that calls begin. */
    private boolean signalling = true;

    Delivery(Flow.Subscriber<? super T> subscriber, Deque<T> items) {
      this.subscriber = subscriber;
      this.items = items;
    }

    void begin() {
      signal(() -> requireNonNull(subscriber).onSubscribe(this));
    }

    @Override
    public void request(long count) {
      synchronized (OutputPublisher.this) {
        if (count <= 0) {
          misuse = new IllegalArgumentException("a request must be positive (rule 3.9): " + count);
        } else {
          demand = demand + count < 0 ? Long.MAX_VALUE : demand + count;
        }
        wake();
      }
    }

    @Override
    public void cancel() {
      synchronized (OutputPublisher.this) {
        // What the last subscriber has not had is kept for the next one.
        if (deliveries.remove(this) && deliveries.isEmpty()) {
          unclaimed.addAll(items);
        }
        subscriber = null;
        items.clear();
        OutputPublisher.this.notifyAll();
      }
    }

    void wake() {
      if (!signalling) {
        Runnable first = nextSignal();
        if (first != null) {
          SIGNALS.execute(() -> signal(first));
        }
      }
    }

    /** A subscriber that throws has cancelled, and the thread's handler hears of the exception. */
    private void signal(Runnable first) {
      try {
        for (Runnable next = first; next != null; next = nextSignal()) {
          next.run();
        }
      } catch (RuntimeException | Error e) {
        cancel();
        throw e;
      }
    }

    /** The caller gets the right to signal with a signal, and loses it with null. */
    private @Nullable Runnable nextSignal() {
      synchronized (OutputPublisher.this) {
        Flow.Subscriber<? super T> to = subscriber;
        signalling = true;
        if (to != null && (misuse != null || (ended && items.isEmpty()))) {
          Throwable error = misuse != null ? misuse : failure;
          cancel();
          return error == null ? to::onComplete : () -> to.onError(error);
        } else if (to != null && demand > 0 && !items.isEmpty()) {
          T item = items.remove();
          demand--;
          OutputPublisher.this.notifyAll();
          return () -> to.onNext(item);
        }
        signalling = false;
        return null;
      }
    }
  }
}
