package lampi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunningProcessTest {
  private static final Lampi LAMPI = Lampi.create();
  private static final String COUNTER =
      "def C(n) = add(k). C(n + k) + get(r). (r<n, [n]> | C(n)); C(0)";
  private static final String TICKS = "def T(n) = tick<n>. T(n + 1); T(0)";

  /** Notes each signal as a text, and asks for nothing by itself. */
  static final class Listener implements Flow.Subscriber<ProcessOutput> {
    final BlockingQueue<String> signals = new LinkedBlockingQueue<>();
    final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    volatile ProcessOutput last;

    static Listener of(RunningProcess process, long demand) {
      Listener listener = new Listener();
      process.outputs().subscribe(listener);
      listener.subscription.join().request(demand);
      return listener;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription.complete(given);
    }

    @Override
    public void onNext(ProcessOutput output) {
      last = output;
      signals.add(output.toString());
    }

    @Override
    public void onError(Throwable error) {
      signals.add(error.getClass().getSimpleName() + ": " + error.getMessage());
    }

    @Override
    public void onComplete() {
      signals.add("complete");
    }
  }

  @AfterAll
  static void stopTheActors() {
    LAMPI.close();
  }

  private static RunningProcess start(String text, RunOptions options) {
    return LAMPI.start(ProgramReader.create().language(Language.PI).parse(text), options);
  }

  @ParameterizedTest
  @EnumSource
  void manyThreadsSendAndTheAnswerComesOnANameOfTheCaller(Engine engine) throws Exception {
    try (RunningProcess counter = start(COUNTER, RunOptions.create().engine(engine))) {
      Listener listener = Listener.of(counter, Long.MAX_VALUE);
      assertThat(
              IntStream.rangeClosed(1, 100).parallel().allMatch(n -> counter.send("add", n).join()))
          .isTrue();

      assertThat(counter.send("get", new ChannelName("sum")).get()).isTrue();
      assertThat(listener.signals.take()).isEqualTo("sum<5050, [5050]>");
      assertThat(listener.last.channel()).isEqualTo("sum");
      assertThat(listener.last.values()).containsExactly(5050L, List.of(5050L));
      counter.endInput();
      assertThat(counter.ending().get().ending()).isEqualTo(Ending.DONE);
      assertThat(listener.signals.take()).isEqualTo("complete");
      assertThat(counter.send("add", 1).get()).isFalse();
    }
  }

  @Test
  void aSlowSubscriberHoldsTheProcessBackAndLosesNothing() throws Exception {
    AtomicLong reached = new AtomicLong();
    CountDownLatch bufferIsFull = new CountDownLatch(Flow.defaultBufferSize());
    JavaFunction note =
        n -> {
          reached.set((Long) n);
          bufferIsFull.countDown();
          return n;
        };
    String text = "def T(n) = new r. (note<n, r> | r(m). tick<m>. T(m + 1)); T(0)";
    RunningProcess ticks = start(text, RunOptions.create().function("note", note));
    bufferIsFull.await();

    Listener listener = Listener.of(ticks, 1);
    for (int n = 0; n < 1000; n++) {
      assertThat(listener.signals.take()).isEqualTo("tick<" + n + ">");
      assertThat(reached.get()).isLessThanOrEqualTo(n + 1L + Flow.defaultBufferSize());
      assertThat(listener.signals).isEmpty();
      listener.subscription.get().request(1);
    }
    ticks.close();
    assertThat(ticks.ending().get().ending()).isEqualTo(Ending.STOPPED);
  }

  @Test
  void aSubscriberAfterTheEndGetsTheOutputsAndThenTheError() throws Exception {
    RunningProcess process = start("out<1>. in(n). out<1 / n>", RunOptions.create());
    assertThat(process.send("in", 0).join()).isTrue();
    assertThat(process.ending().get().ending()).isEqualTo(Ending.WRONG);

    Listener listener = Listener.of(process, 1);

    assertThat(listener.signals.take()).isEqualTo("out<1>");
    assertThat(listener.signals.take()).startsWith("RunException: <text>:1:20: ");
  }

  @Test
  void whatACancelledSubscriberDidNotAskForGoesToTheNext() throws Exception {
    try (RunningProcess ticks = start(TICKS, RunOptions.create())) {
      Listener first = Listener.of(ticks, 1);
      assertThat(first.signals.take()).isEqualTo("tick<0>");
      first.subscription.get().cancel();

      assertThat(Listener.of(ticks, 0).signals.take()).startsWith("IllegalArgumentException");
      assertThat(Listener.of(ticks, 1).signals.take()).isEqualTo("tick<1>");
      assertThat(first.signals).isEmpty();
    }
  }

  @Test
  void eachSubscriberGetsEveryOutput() throws Exception {
    try (RunningProcess echo = start("!in(x). out<x>", RunOptions.create())) {
      List<Listener> both = List.of(Listener.of(echo, 1), Listener.of(echo, 1));
      assertThat(echo.send("in", Map.of("a", 1.5)).join()).isTrue();

      for (Listener listener : both) {
        assertThat(listener.signals.take()).isEqualTo("out<{\"a\" = 1.5}>");
      }
    }
  }

  @Test
  void aNameThatTheProcessGivesAwayCanBeSentOn() throws Exception {
    try (RunningProcess process =
        start("new c. (out<(1, c)> | c(x). out<x>)", RunOptions.create())) {
      Listener listener = Listener.of(process, 2);
      assertThat(listener.signals.take()).isEqualTo("out<(1, #1)>");
      assertThat(listener.last.values()).containsExactly(TupleValue.of(1L, new ChannelName("#1")));

      assertThat(process.send("#1", "back").join()).isTrue();

      assertThat(listener.signals.take()).isEqualTo("out<\"back\">");
    }
  }

  @Test
  void aMessageThatTheProcessCannotTakeIsRefusedAtOnce() {
    try (RunningProcess counter = start(COUNTER, RunOptions.create())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> counter.send("ad", 1))
          .withMessageContaining("did you mean `add`?");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> counter.send("add", 1, 2))
          .withMessage("a message on `add` has 1 value, but this one has 2");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> counter.send("get", new ChannelName("#1")));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> LAMPI.start(Program.parse("1")));
  }

  @ParameterizedTest
  @EnumSource
  void aProcessCallsAJavaFunctionWithAnyNumberOfValues(Engine engine) {
    RunOptions options =
        RunOptions.create()
            .engine(engine)
            .function("show", String::valueOf)
            .function("fail", x -> 1 / ((Long) x).intValue());
    ProgramReader pi = ProgramReader.create().language(Language.PI);

    assertThat(LAMPI.run(pi.parse("show<1, 2, out>"), options).join())
        .hasToString("out<\"(1, 2)\">");
    assertThat(LAMPI.run(pi.parse("show<1, k> | k(x). out<x>"), options).join())
        .hasToString("out<\"1\">");
    assertThat(LAMPI.run(pi.parse("new r. fail<0, r>"), options).join().message())
        .startsWith("<text>:1:8: the Java function `fail` threw java.lang.ArithmeticException");
    assertThat(LAMPI.run(pi.parse("show<1>"), options).join().message())
        .contains("a name to answer on");
  }
}
