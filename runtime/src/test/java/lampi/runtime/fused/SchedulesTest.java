package lampi.runtime.fused;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.text.Span;
import lampi.runtime.assembler.Executable;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.Task;
import lampi.runtime.machine.ThreadRunner;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Routine;
import lampi.runtime.routine.RoutineTable;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;

/**
 * Lincheck runs the real ownership of channels, the matcher and the protocol of choice on two or
 * three threads, and tries many orders of their reads and writes.
 */
class SchedulesTest {
  private static final int SCHEDULES = 120 * Integer.getInteger("lampi.fuzz", 1);

  private static final Place CHOICE = new Place(0, Place.Kind.CHOICE, "", Span.NONE, null);
  private static final Place OUTPUT = new Place(1, Place.Kind.OUTPUT, "c", Span.NONE, null);
  private static final Place INPUT = new Place(2, Place.Kind.INPUT, "c", Span.NONE, null);

  private static final RoutineTable ROUTINES = new RoutineTable(1, null);
  private static final Closure SENT = ROUTINES.add(Routine.Kind.PROCESS, 0).share();
  private static final Closure RECEIVED = ROUTINES.add(Routine.Kind.PROCESS, 1).share();

  @Test
  void aSenderAndAReceiverOnTwoWorkersAlwaysMeet() {
    Lincheck.runConcurrentTest(SCHEDULES, () -> senderAndReceiver(true));
  }

  @Test
  void theyCanMissEachOtherIfChannelsHaveNoOwners() {
    assertThatThrownBy(() -> Lincheck.runConcurrentTest(SCHEDULES, () -> senderAndReceiver(false)))
        .hasStackTraceContaining("communications released");
  }

  private static void senderAndReceiver(boolean owned) {
    RunState state = state();
    Worker one = new Worker(state, 0, owned);
    Worker two = new Worker(state, 1, owned);
    Channel c = one.channels.newChannel();
    together(() -> one.sendTo(c, 1), () -> two.receiveFrom(c));
    expect(1, one, two);
  }

  @Test
  void twoMixedChoicesOverTwoChannelsCommunicateExactlyOnce() {
    Lincheck.runConcurrentTest(
        SCHEDULES,
        () -> {
          RunState state = state();
          Worker one = new Worker(state, 0, true);
          Worker two = new Worker(state, 1, true);
          Channel a = one.channels.newChannel();
          Channel b = two.channels.newChannel();
          together(one.sendOrReceive(a, 1, b), two.sendOrReceive(b, 2, a));
          expect(1, one, two);
        });
  }

  @Test
  void threeChoicesOnOneChannelLeaveOneWaiting() {
    Lincheck.runConcurrentTest(
        SCHEDULES,
        () -> {
          RunState state = state();
          Worker one = new Worker(state, 0, true);
          Worker two = new Worker(state, 1, true);
          Worker three = new Worker(state, 2, true);
          Channel c = one.channels.newChannel();
          together(
              one.sendOrReceive(c, 1, c), two.sendOrReceive(c, 2, c), three.sendOrReceive(c, 3, c));
          expect(1, one, two, three);
          // The choice that is left can still communicate.
          one.receiveFrom(c);
          expect(2, one, two, three);
        });
  }

  @Test
  void twoSendersRaceForAWaitingChoiceAndTheLoserKeepsItsMessage() {
    Lincheck.runConcurrentTest(
        SCHEDULES,
        () -> {
          RunState state = state();
          Worker one = new Worker(state, 0, true);
          Worker two = new Worker(state, 1, true);
          Channel a = one.channels.newChannel();
          Channel b = one.channels.newChannel();
          Object choice = one.newChoice(CHOICE);
          one.addBranch(choice, a, null, RECEIVED, INPUT);
          one.addBranch(choice, b, null, RECEIVED, INPUT);
          one.choose(choice);
          together(() -> one.sendTo(a, 1), () -> two.sendTo(b, 2));
          expect(1, one, two);
          one.receiveFrom(a);
          one.receiveFrom(b);
          expect(2, one, two);
        });
  }

  private static RunState state() {
    List<Place> places = List.of(CHOICE, OUTPUT, INPUT);
    return new RunState(
        new Executable(null, null, List.of(), Set.of(), false, false, false, places, ROUTINES),
        new SessionOptions(
            SessionOptions.Engine.FUSED, 2, SessionOptions.Context.LISTENING, false));
  }

  private static void together(Runnable... parts) {
    List<Thread> threads = new ArrayList<>();
    for (Runnable part : parts) {
      threads.add(new Thread(part));
    }
    threads.forEach(Thread::start);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each communication released one sender, and one receiver with a message that no other got. */
  private static void expect(int communications, Worker... workers) {
    int senders = 0;
    List<Object> received = new ArrayList<>();
    for (Worker worker : workers) {
      for (Task task : worker.released) {
        if (task.code() == SENT) {
          senders++;
        } else {
          received.add(task.message());
        }
      }
    }
    if (senders != communications
        || received.size() != communications
        || new HashSet<>(received).size() != communications) {
      throw new AssertionError(
          communications + " communications released " + senders + " senders, and " + received);
    }
  }

  /** A worker without an actor. It ends each action as a real one does when it becomes idle. */
  private static final class Worker extends ThreadRunner {
    final ChannelOwner channels;
    final List<Task> released = new ArrayList<>();
    private final boolean owned;

    Worker(RunState state, int number, boolean owned) {
      super(state);
      this.owned = owned;
      channels = new ChannelOwner(number, () -> 0);
    }

    /** The choice is built at once, so that the schedules differ only in how it is offered. */
    Runnable sendOrReceive(Channel to, long message, Channel from) {
      Object choice = newChoice(CHOICE);
      addBranch(choice, to, message, SENT, OUTPUT);
      addBranch(choice, from, null, RECEIVED, INPUT);
      return () -> {
        choose(choice);
        finish();
      };
    }

    void sendTo(Channel channel, long message) {
      send(channel, message, SENT, OUTPUT);
      finish();
    }

    void receiveFrom(Channel channel) {
      receive(channel, RECEIVED, INPUT);
      finish();
    }

    private void finish() {
      channels.serveRequest();
      channels.releaseAll();
    }

    @Override
    protected boolean acquire(Channel channel) {
      if (owned) {
        channels.acquire(channel);
      }
      return true;
    }

    @Override
    protected void schedule(Work work) {
      released.add((Task) work);
    }

    @Override
    public void countWaiting(Place place, int change) {}

    @Override
    protected boolean spend() {
      return true;
    }

    @Override
    protected boolean charge() {
      return true;
    }

    @Override
    protected boolean refuel() {
      return false;
    }

    @Override
    protected int number() {
      return 0;
    }

    @Override
    protected void deliver(ChannelMessage work) {
      throw new AssertionError("every channel is acquired");
    }

    @Override
    protected void postpone(Work thread, int load) {
      throw new AssertionError("no thread runs");
    }
  }
}
