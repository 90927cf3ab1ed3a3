package lampi.checker.deadlock;

import java.util.List;
import lampi.calculus.lts.Fault;
import lampi.calculus.lts.Stepper;
import lampi.calculus.trace.Event;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a run that ends badly.
 *
 * @param fault why it goes wrong after the last step, or null if it is stuck there
 * @param blocked the stuck threads, each with the prefixes that it offers
 * @param isShortest false if the search for a shorter one was given up
 */
public record Schedule(
    List<Event> events,
    @Nullable Fault fault,
    List<List<Stepper.Wait>> blocked,
    boolean isShortest) {}
