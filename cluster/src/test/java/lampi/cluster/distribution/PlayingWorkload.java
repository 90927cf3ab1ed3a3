package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Value;

/** A context that makes every move itself, and compares what it sees with a model. */
final class PlayingWorkload {
  private static final int CELLS = 4;
  private static final int MOVES = 8;

  private static final String TEXT =
      Workload.BUSY
          + """
          def Cell(get, put, hidden, v) =
            get<v>. Later(get, put, hidden, v + 1) + put(x). Later(get, put, hidden, v + x)
          + hidden(). 0;
          def Later(get, put, hidden, v) = new d. (Busy(4, d) | d(). Cell(get, put, hidden, v));
          def Start(hidden) = new get, put. (cells<get, put> | Later(get, put, hidden, 0));
          def Link(x, y) = !x(v, k). y<v, k>;
          def Echo(c) = c(). (c<> | Echo(c));
          new a, b, c. (links<a, b, c> | Link(a, b) | Link(b, c) | Link(c, end))
          | new g, h. (Start(g) | Start(h) | Start(h) | Start(g))
          | !divide(x). new d. (Busy(3, d) | d(). quotient<12 / x>)
          | !spin(). new c. (c<> | Echo(c))
          """;

  private final SimulatedContext context;
  private final Session session;
  private final long[] model = new long[CELLS];
  private List<Message> cells;

  private PlayingWorkload(SimulatedContext context) {
    this.context = context;
    session = context.session;
  }

  static Workload workload() {
    return new Workload("playing", TEXT, context -> new PlayingWorkload(context).play());
  }

  private void play() {
    context.finish();
    cells = context.inspect(session.free("cells")).outputs();
    assertThat(cells).hasSize(CELLS);
    for (int i = CELLS - 1; i >= 0; i--) {
      session.take(session.free("cells"), i);
    }
    context.finish();
    for (int move = 0; move < MOVES; move++) {
      switch (context.random.nextInt(6)) {
        case 0 -> follow();
        case 1 -> abandon();
        case 2 -> goWrong();
        default -> useCells();
      }
    }
    useCells();
    assertThat(context.messages).isEmpty();
  }

  /** Makes one move at each cell, all in one settle. */
  private void useCells() {
    for (int i = 0; i < CELLS; i++) {
      assertThat(context.inspect(port(i, 0)).outputs())
          .extracting(SimulatedContext::integers)
          .containsExactly(List.of(model[i]));
      assertThat(context.inspect(port(i, 1)).inputs()).hasSize(1);
    }
    for (int i = 0; i < CELLS; i++) {
      if (context.random.nextBoolean()) {
        session.take(port(i, 0), 0);
        model[i]++;
      } else {
        session.give(port(i, 1), 0, List.of(SimulatedContext.integer(100)));
        model[i] += 100;
      }
    }
    context.finish();
  }

  private Port port(int cell, int index) {
    return (Port) cells.get(cell).values().get(index);
  }

  private void follow() {
    List<Value> links = context.inspect(session.free("links")).outputs().get(0).values();
    Port link = (Port) links.get(context.random.nextInt(links.size()));
    assertThat(session.follow(link)).isSameAs(session.free("end"));
  }

  private void abandon() {
    session.send(session.free("spin"), List.of());
    assertThat(context.settle(20)).isEqualTo(new Outcome.OutOfSteps());
    session.abandon();
    context.finish();
  }

  private void goWrong() {
    Port quotient = session.free("quotient");
    session.send(session.free("divide"), List.of(SimulatedContext.integer(0)));
    session.send(session.free("divide"), List.of(SimulatedContext.integer(4)));
    assertThat(context.settle(Long.MAX_VALUE))
        .isInstanceOfSatisfying(Outcome.Wrong.class, it -> assertThat(it.cause()).contains("zero"));
    context.finish();
    assertThat(context.inspect(quotient).outputs())
        .extracting(SimulatedContext::integers)
        .containsExactly(List.of(3L));
    session.take(quotient, 0);
    context.finish();
  }
}
