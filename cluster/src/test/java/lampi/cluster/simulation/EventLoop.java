package lampi.cluster.simulation;

import java.time.Duration;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Runs events on the caller's thread, in virtual time. Events of the same instant run in the order
 * in which they were scheduled, so the seed decides everything. Every failure names the seed.
 */
public final class EventLoop {
  private static final long DEFAULT_BOUND = Duration.ofMinutes(2).toNanos();

  /** More events than this in one instant are taken for a loop in which time stands still. */
  private static final int MOST_AT_ONCE = 10_000_000;

  private record Event(long time, long number, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return time == other.time
          ? Long.compare(number, other.number)
          : Long.compare(time, other.time);
    }
  }

  private final long seed;
  private final Random random;
  private final Queue<Event> events = new PriorityQueue<>();
  private long now;
  private long scheduled;
  private long digest;
  private int atOnce;
  private boolean running;

  public EventLoop(long seed) {
    this.seed = seed;
    // The first numbers of a Random are alike for seeds that are close, so the seed is scrambled.
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns the nanoseconds since the start. */
  public long now() {
    return now;
  }

  public Random random() {
    return random;
  }

  public void after(long nanos, Runnable action) {
    events.add(new Event(later(nanos), scheduled++, action));
  }

  /** Like {@link #runUntil(BooleanSupplier, long)}, with a bound of two minutes. */
  public void runUntil(BooleanSupplier condition) {
    runUntil(condition, DEFAULT_BOUND);
  }

  /** Runs until the condition holds, which is asked after every event. Fails if it is too late. */
  public void runUntil(BooleanSupplier condition, long boundNanos) {
    long deadline = later(boundNanos);
    while (!condition.getAsBoolean()) {
      if (events.isEmpty()) {
        throw failure("the condition does not hold, and no event is left", null);
      } else if (events.element().time() > deadline) {
        throw failure("the condition does not hold within " + Duration.ofNanos(boundNanos), null);
      }
      step();
    }
  }

  public void runFor(long nanos) {
    long end = later(nanos);
    while (!events.isEmpty() && events.element().time() <= end) {
      step();
    }
    now = end;
  }

  /** Returns a hash of the time and order of all events so far, and of all that was recorded. */
  public long digest() {
    return digest;
  }

  /** Makes a value part of the digest. */
  public void record(long value) {
    digest = Long.rotateLeft((digest ^ value) * 0x9e3779b97f4a7c15L, 29);
  }

  /** Makes an error that names the seed and the time. The cause may be null. */
  public AssertionError failure(String what, Throwable cause) {
    return new AssertionError(
        "seed " + seed + ", at " + Duration.ofNanos(now) + ": " + what, cause);
  }

  /** Returns the time after a delay. One that is too long to add means never. */
  long later(long nanos) {
    return now + Math.max(0, Math.min(nanos, Long.MAX_VALUE - now));
  }

  private void step() {
    if (running) {
      throw new IllegalStateException("an event may not run the loop");
    }
    Event event = events.remove();
    atOnce = event.time() == now ? atOnce + 1 : 0;
    if (atOnce > MOST_AT_ONCE) {
      throw failure("events keep coming, and no time passes", null);
    }
    now = event.time();
    record(now);
    record(event.number());
    running = true;
    try {
      event.action().run();
    } catch (RuntimeException | Error e) {
      throw failure(e.toString(), e);
    } finally {
      running = false;
    }
  }
}
