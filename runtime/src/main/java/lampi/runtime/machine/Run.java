package lampi.runtime.machine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import lampi.calculus.text.Heap;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Step;
import lampi.runtime.code.Operand;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Options;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Pending;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Statistics;
import lampi.runtime.session.Value;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** The session over a site. On a cluster it is on the node that holds the public names. */
public final class Run implements Session {
  /** How often a waiting session looks at the heap. Rest is signalled, not polled for. */
  private static final long GLANCE_MILLIS = 50;

  private final Site site;
  private final Names names;
  private final Neighbours neighbours;

  // Guarded by the site.
  private final List<Work> posted = new ArrayList<>();
  private boolean settling;

  public Run(Site site, Function<Site, Engine> engines, Neighbours neighbours, Observer observer) {
    this.site = site;
    this.names = site.names;
    this.neighbours = neighbours;
    Reporter reporter = new Reporter(observer);
    site.listen(reporter::received);
    site.connect(engines, neighbours, reporter);
  }

  @Override
  public Port free(String text) {
    return names.port(names.free(text));
  }

  @Override
  public Port fresh() {
    return names.port(names.fresh());
  }

  @Override
  public void send(Port channel, List<Value> values) {
    post(new Offer.Output(channel.name(), Names.inward(values), Span.NONE, true));
  }

  @Override
  public void take(Port channel, int output) {
    post(new Offer.Choice((Channel) channel.name(), output, null));
  }

  @Override
  public void give(Port channel, int input, List<Value> values) {
    post(new Offer.Choice((Channel) channel.name(), input, Names.inward(values)));
  }

  /** Adds work that {@link #abandon} does not drop before it has had its turn. */
  public void post(Work work) {
    synchronized (site) {
      if (settling) {
        site.submit(List.of(work));
      } else {
        posted.add(work);
      }
    }
  }

  @Override
  public Outcome settle(long steps) {
    try {
      begin(steps);
      while (!awaitStandstill()) {
        neighbours.attend();
        if (Heap.isFull()) {
          site.end(new Outcome.OutOfMemory());
        }
      }
      return outcome();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      return new Outcome.Cancelled();
    } catch (OutOfMemoryError e) {
      site.fail(e);
      return new Outcome.OutOfMemory();
    }
  }

  private void begin(long steps) {
    site.allow(steps);
    neighbours.resume();
    synchronized (site) {
      site.forgive();
      settling = true;
      site.submit(List.copyOf(posted));
      posted.clear();
      site.resume();
    }
  }

  /** Waits a moment, and says whether nothing more will move. If so, the site is paused. */
  private boolean awaitStandstill() throws InterruptedException {
    synchronized (site) {
      if (!isStill()) {
        site.wait(GLANCE_MILLIS);
        if (!isStill()) {
          return false;
        }
      }
      settling = false;
      site.pause();
      return true;
    }
  }

  private boolean isStill() {
    site.review();
    if (site.isOver()) {
      return true;
    }
    if (!site.isAtRest()) {
      return false;
    }
    return site.ending() != null || site.budget() <= 0 || !(neighbours.isBusy() || takeLeftovers());
  }

  private boolean takeLeftovers() {
    Channel channel = leftovers();
    if (channel != null) {
      site.debit(1);
      site.submit(List.of(new Offer.Choice(channel, Offer.Choice.ALL, null)));
    }
    return channel != null;
  }

  /** A contested name with outputs that the process has left to a listening context. */
  private @Nullable Channel leftovers() {
    if (site.options.context() != Options.Context.PLAYING) {
      for (String text : site.image.contested()) {
        Channel channel = names.free(text);
        if (channel.first() instanceof Offer.Output output && !output.fromContext) {
          return channel;
        }
      }
    }
    return null;
  }

  private Outcome outcome() {
    Neighbours.Survey others = (site.isOver() ? Neighbours.NONE : neighbours).halt();
    Throwable crash = site.crash();
    if (crash instanceof Error error) {
      throw error;
    } else if (crash != null) {
      throw crash instanceof RuntimeException thrown ? thrown : new IllegalStateException(crash);
    }
    Outcome ending = site.ending();
    if (ending != null) {
      return ending;
    }
    if (site.hasParked() || others.unfinished() || leftovers() != null) {
      return new Outcome.OutOfSteps();
    }
    Map<Integer, Long> stuck = new TreeMap<>(others.stuck());
    site.stuck().forEach((place, threads) -> stuck.merge(place, threads, Long::sum));
    List<Outcome.Waiting> waiting = new ArrayList<>();
    for (Map.Entry<Integer, Long> entry : stuck.entrySet()) {
      Place at = site.image.places().get(entry.getKey());
      waiting.add(new Outcome.Waiting(at.channel(), at.sending(), at.span(), entry.getValue()));
    }
    waiting.sort((a, b) -> Integer.compare(a.span().start(), b.span().start()));
    return new Outcome.Quiescent(waiting);
  }

  @Override
  public void abandon() {
    site.dropParked();
    neighbours.abandon();
  }

  @Override
  public Port follow(Port name) {
    Set<Object> seen = new HashSet<>();
    Object current = name.name();
    while (current instanceof Channel channel && seen.add(channel)) {
      List<Offer> offers = neighbours.waitingAt(channel);
      if (offers.size() != 1 || !(offers.get(0) instanceof Offer.Input link)) {
        break;
      }
      Operand target = link.prefix.target();
      current = target == null ? current : target.in(link.open(), site.free);
    }
    return names.port(current);
  }

  @Override
  public Pending inspect(Port name) {
    Channel channel = (Channel) name.name();
    List<Message> outputs = new ArrayList<>();
    List<Pending.Input> inputs = new ArrayList<>();
    for (Offer offer : neighbours.waitingAt(channel)) {
      if (offer instanceof Offer.Output output) {
        outputs.add(message(output));
      } else if (offer instanceof Offer.Input it) {
        inputs.add(new Pending.Input(it.prefix.parameters().length, it.prefix.place().span()));
      }
    }
    return new Pending(outputs, inputs, neighbours.node(channel.owner));
  }

  private Message message(Offer.Output output) {
    String node = neighbours.node(((Channel) output.subject).owner);
    return new Message(names.port(output.subject), names.outward(output.values), output.span, node);
  }

  @Override
  public Statistics statistics() {
    long steps = site.communications();
    Map<String, Long> byNode = Map.of(neighbours.node(Channel.HERE), steps);
    return new Statistics(steps, byNode, site.engine().counters());
  }

  @Override
  public void close() {
    site.end(new Outcome.Cancelled());
    site.engine().close();
  }

  /** Tells the observer one thing at a time, and numbers the steps in that order. */
  private final class Reporter implements Tracer {
    private final Observer observer;
    private long steps;

    Reporter(Observer observer) {
      this.observer = observer;
    }

    synchronized void received(Offer.Output output) {
      if (!site.isOver()) {
        observer.received(message(output));
      }
    }

    @Override
    public synchronized long stepped(Step it) {
      steps++;
      if (!site.isOver()) {
        observer.stepped(
            new Step(
                steps,
                it.channel(),
                it.values(),
                it.sender(),
                it.receiver(),
                it.node(),
                it.worker()));
      }
      return steps;
    }
  }
}
