package lampi.cluster.simulation;

import java.util.Random;

/**
 * How the network and the machines' schedulers behave. Times are in nanoseconds, and rates are the
 * chances for one packet.
 *
 * @param latency the least time that a packet takes
 * @param jitter the most that is added to it; packets still keep their order
 * @param lateRate the chance that a packet is held up, so that later ones overtake it
 * @param lateness the most that it is held up, and that a duplicate comes later
 * @param callLag the most that a part's thread waits before each call
 */
public record Weather(
    long latency,
    long jitter,
    double lateRate,
    long lateness,
    double duplicateRate,
    double lossRate,
    long callLag) {
  /** Every packet arrives once, in order, after 50 µs. */
  public static final Weather CALM = new Weather(50_000, 0, 0, 0, 0, 0, 0);

  /** Draws a weather. Each kind of trouble is absent from half of them, as one can hide another. */
  public static Weather draw(Random random) {
    return new Weather(
        between(20_000, 5_000_000, random),
        between(1_000, 5_000_000, random),
        rate(0.2, random),
        between(100_000, 1_000_000_000, random),
        rate(0.2, random),
        rate(0.1, random),
        between(1_000, 500_000, random));
  }

  /** Each order of magnitude is as likely as any other. */
  private static long between(long least, long most, Random random) {
    return (long) (least * StrictMath.pow((double) most / least, random.nextDouble()));
  }

  private static double rate(double most, Random random) {
    return random.nextBoolean() ? 0 : most * StrictMath.pow(0.01, random.nextDouble());
  }
}
