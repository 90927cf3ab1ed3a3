package lampi.runtime.spread;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import lampi.calculus.trace.Step;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Marking;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Site;
import lampi.runtime.machine.Tracer;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Names on all nodes. An offer goes to the node that owns its channel, and the threads that a
 * communication releases go on there. A collection pauses every node, and its marking follows names
 * from one to the next, so a dead cycle across nodes is found too.
 */
final class Placement extends Cohort implements Tracer {
  /** So many names of a node are dealt out to all, so that a small program is spread too. */
  private static final int FIRST_NAMES = 32;

  /** After those, one name in so many is. A remote step costs as much as a hundred local ones. */
  private static final int NAMES_PER_PLACED = 256;

  private static final int FEWEST_TO_COLLECT = 4096;

  private final Directory directory;
  private final Offers offers;
  private final Activity activity;
  private final AtomicLong names = new AtomicLong();

  /** What to do with the reply to each question that this node has asked. */
  private final Map<Long, Consumer<Reader>> questions = new HashMap<>();

  private long lastQuestion;
  private int turn;
  private int directoryLimit = FEWEST_TO_COLLECT;
  private boolean crowded;
  private @Nullable Marking marking;

  Placement(Site site, Peers peers, Fields fields, int root) {
    super(site, peers, fields, root);
    directory = new Directory(site, peers.self, root);
    offers = new Offers(site, directory);
    activity = new Activity(isRoot());
  }

  @Override
  public void place(Channel channel) {
    long count = names.incrementAndGet();
    if (count <= FIRST_NAMES || count % NAMES_PER_PLACED == 0) {
      synchronized (site) {
        turn = (turn + 1) % members.size();
        int owner = members.get(turn);
        channel.owner = owner == peers.self ? Channel.HERE : owner;
      }
    }
  }

  @Override
  public void forward(Offer offer) {
    peers.awaitRoom();
    synchronized (site) {
      wake(((Channel) offer.subject).owner, offers.write(List.of(offer), message(Kind.OFFER)));
      checkDirectory();
    }
  }

  @Override
  void wake(int part, Writer message) {
    activity.sent();
    peers.toNode(part, message);
  }

  @Override
  void receive(int from, Kind kind, Reader in) {
    switch (kind) {
      case RESUME, OFFER, PAUSE, DROP, MARK, SWEEP -> {
        activity.received(from);
        perform(from, kind, in);
      }
      case ACKNOWLEDGE -> activity.acknowledged(in.count());
      case CROWDED -> crowded = true;
      case PEEK -> peers.toNode(from, offers.write(peek(in), reply(in)));
      case REPLY -> answered(in);
      default -> super.receive(from, kind, in);
    }
  }

  private void perform(int from, Kind kind, Reader in) {
    switch (kind) {
      case OFFER -> {
        site.submit(List.copyOf(offers.read(in)));
        checkDirectory();
      }
      case PAUSE -> site.pause();
      case DROP -> site.dropParked();
      case MARK -> mark(in.list(in::count));
      case SWEEP -> sweep();
      default -> super.receive(from, kind, in);
    }
  }

  @Override
  public void rested() {
    super.rested();
    activity.rested((part, count) -> peers.toNode(part, message(Kind.ACKNOWLEDGE).number(count)));
  }

  @Override
  public boolean isBusy() {
    return activity.isAwaiting();
  }

  /** Tells all other nodes, and waits until they and whatever they set off have come to rest. */
  private void tellAll(Kind kind) {
    // The 0 is the empty list of a MARK. The other kinds have no field, and do not read it.
    others().forEach(part -> wake(part, message(kind).number(0)));
    await(() -> site.isAtRest() && !isBusy());
  }

  @Override
  public Survey halt() {
    synchronized (site) {
      if (isBusy()) {
        tellAll(Kind.PAUSE);
      }
      return super.halt();
    }
  }

  @Override
  public void abandon() {
    synchronized (site) {
      tellAll(Kind.DROP);
    }
  }

  private void checkDirectory() {
    if (directory.size() > directoryLimit) {
      collect();
    }
  }

  @Override
  public boolean collect() {
    synchronized (site) {
      if (!crowded && !isRoot()) {
        peers.toNode(root, message(Kind.CROWDED));
      }
      crowded = true;
      return true;
    }
  }

  @Override
  public void attend() {
    synchronized (site) {
      if (crowded) {
        site.pause();
        tellAll(Kind.PAUSE);
        mark(List.of());
        tellAll(Kind.MARK);
        sweep();
        tellAll(Kind.SWEEP);
        resume();
        site.resume();
      }
      super.attend();
    }
  }

  /** Marks from these names, and from this node's own roots if it has not yet. */
  private void mark(List<Long> ids) {
    List<Object> roots = new ArrayList<>();
    if (marking == null) {
      marking = site.newMarking();
      roots.addAll(site.roots());
    }
    for (long id : ids) {
      Channel channel = directory.find(id);
      if (channel != null) {
        roots.add(channel);
      }
    }
    Map<Integer, List<Long>> abroad = new HashMap<>();
    for (Channel channel : marking.mark(roots)) {
      abroad.computeIfAbsent(channel.owner, owner -> new ArrayList<>()).add(channel.id);
    }
    abroad.forEach(
        (owner, theirs) -> {
          Writer out = message(Kind.MARK);
          wake(owner, out.list(theirs, out::number));
        });
  }

  private void sweep() {
    if (marking != null && !site.isOver()) {
      directory.sweep(marking);
      site.engine().sweep(marking);
    }
    directoryLimit = Math.max(FEWEST_TO_COLLECT, 2 * directory.size());
    marking = null;
    crowded = false;
  }

  @Override
  public List<Offer> waitingAt(Channel channel) {
    if (channel.owner == Channel.HERE) {
      return channel.waiting();
    }
    List<Offer> waiting = new ArrayList<>();
    synchronized (site) {
      Writer question = message(Kind.PEEK);
      directory.write(channel, question);
      ask(channel.owner, question, in -> waiting.addAll(offers.read(in)));
    }
    return waiting;
  }

  private List<Offer> peek(Reader in) {
    return directory.read(in).waiting();
  }

  /** Steps are numbered by the root, which puts them in a causal order. */
  @Override
  public long stepped(Step step) {
    Writer question = message(Kind.NUMBER);
    fields.write(step, question);
    long[] number = new long[1];
    synchronized (site) {
      ask(root, question, in -> number[0] = in.count());
    }
    return number[0];
  }

  /** Numbers another node's step. The observer may block, so the caller must not hold the lock. */
  void number(int from, Reader in) {
    long number = site.tracer().stepped(fields.step(in));
    peers.toNode(from, reply(in).number(number));
  }

  /** Ends the question with its number, sends it, and waits until the reply has been read. */
  private void ask(int part, Writer question, Consumer<Reader> reader) {
    long number = ++lastQuestion;
    questions.put(number, reader);
    peers.toNode(part, question.number(number));
    await(() -> !questions.containsKey(number));
  }

  private Writer reply(Reader question) {
    return message(Kind.REPLY).number(question.count());
  }

  private void answered(Reader in) {
    Consumer<Reader> reader = questions.remove(in.count());
    if (reader != null) {
      reader.accept(in);
    }
  }
}
