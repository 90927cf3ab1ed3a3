package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.stream.LongStream;
import lampi.Ending;
import lampi.Lampi;
import lampi.Language;
import lampi.ProcessOutput;
import lampi.ProgramReader;
import lampi.RunOptions;
import lampi.RunningProcess;

/** A running π service that keeps a total, so that a lost or doubled message shows in its lines. */
final class TotalService implements Flow.Subscriber<ProcessOutput> {
  static final String TEXT =
      """
      def Serve(cell) = add(n). new a, b. (
        a<n> | a(x). b<x> | b(y). cell(s). (cell<s + y> | total<n, s + y>. Serve(cell)));
      new cell. (cell<0> | Serve(cell))
      """;

  private static final int BURST = 20;

  final List<String> notes = new CopyOnWriteArrayList<>();

  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final RunningProcess process;
  private long sent;

  TotalService(Lampi client, RunOptions options) {
    process =
        client.start(
            ProgramReader.create().language(Language.PI).parse(TEXT), options.notes(notes::add));
    process.outputs().subscribe(this);
  }

  /** Sends some messages, and returns when it has begun to answer them. */
  void keepBusy() {
    long before = sent;
    while (sent < before + BURST) {
      var unused = process.send("add", ++sent);
    }
    awaitLines(before + 1);
  }

  /** Checks that it still answers, and that all its lines so far are right. */
  void check() {
    keepBusy();
    awaitLines(sent);
    assertThat(lines)
        .isEqualTo(
            LongStream.rangeClosed(1, sent)
                .mapToObj(n -> "total<" + n + ", " + n * (n + 1) / 2 + ">")
                .toList());
  }

  void finish() {
    check();
    process.endInput();
    assertThat(process.ending().join().ending()).isEqualTo(Ending.DONE);
    assertThat(lines).hasSize((int) sent);
  }

  private void awaitLines(long count) {
    StandingCluster.await(
        "the service answered", () -> lines.size() >= count || process.ending().isDone());
    if (process.ending().isDone()) {
      throw new AssertionError("the service has ended: " + process.ending().join().message());
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(ProcessOutput output) {
    lines.add(output.toString());
  }

  @Override
  public void onError(Throwable fault) {}

  @Override
  public void onComplete() {}
}
