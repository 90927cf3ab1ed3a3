package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Step;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMarker;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.Tracer;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Distributes a run by placing its names on different nodes. An offer is sent to the node that owns
 * its channel, and the threads that a communication releases continue there. Garbage collection
 * pauses every node and marks across nodes, so it also finds dead cycles that span several.
 */
final class NamePlacement extends NodeCoordination implements Tracer {
  /** A node places its first names on all nodes in turn, so that even a small program is spread. */
  private static final int FIRST_NAMES = 32;

  /**
   * After the first names, only one in this many is placed in turn and the rest stay local, because
   * a remote step costs as much as a hundred local ones.
   */
  private static final int NAMES_PER_PLACED = 256;

  private static final int FEWEST_TO_COLLECT = 4096;

  private final NameDirectory directory;
  private final RemoteChoices choices;
  private final OfferCodec offers;
  private final TerminationDetector termination;
  private final AtomicLong names = new AtomicLong();

  /** What to do with the reply to each question that this node has asked. */
  private final Map<Long, Consumer<MessageReader>> questions = new HashMap<>();

  private long lastQuestion;
  private int turn;
  private int directoryLimit = FEWEST_TO_COLLECT;
  private boolean collectionRequested;
  private @Nullable ChannelMarker marker;

  NamePlacement(RunState runState, Peers peers, FieldCodec fields, int root) {
    super(runState, peers, fields, root);
    directory = new NameDirectory(runState, peers.self, root);
    choices = new RemoteChoices(this, this::ask);
    offers = new OfferCodec(runState, directory, choices);
    termination = new TerminationDetector(isRoot());
  }

  @Override
  public void place(Channel channel) {
    long count = names.incrementAndGet();
    if (count <= FIRST_NAMES || count % NAMES_PER_PLACED == 0) {
      synchronized (runState) {
        turn = (turn + 1) % members.size();
        int owner = members.get(turn);
        channel.moveTo(owner == peers.self ? Channel.HERE : owner);
      }
    }
  }

  @Override
  public void forward(ChannelMessage offer) {
    peers.awaitRoom();
    // A branch may be read only under a claim. One whose choice is over need not travel.
    Choice choice = offer instanceof Branch branch ? branch.choice : null;
    if (choice != null && !choice.claim()) {
      return;
    }
    synchronized (runState) {
      MessageWriter message = message(MessageKind.OFFER);
      try {
        offers.write(List.of(offer), message);
      } catch (MessageTooLarge e) {
        refuse(e, offer instanceof Offer it ? it.place.span() : Span.NONE);
        return;
      } finally {
        if (choice != null) {
          choice.release();
        }
      }
      wake(((Channel) offer.subject()).node(), message);
      checkDirectory();
    }
  }

  @Override
  void wake(int part, MessageWriter message) {
    termination.sent();
    peers.toNode(part, message);
  }

  @Override
  void receive(int from, MessageKind kind, MessageReader in) {
    switch (kind) {
      case RESUME, OFFER, NEXT_BRANCH, PAUSE, DROP, MARK, SWEEP -> {
        termination.received(from);
        perform(from, kind, in);
      }
      case ACKNOWLEDGE -> termination.acknowledged(in.count());
      case COLLECTION_REQUEST -> collectionRequested = true;
      case PEEK -> peers.toNode(from, offers.write(peek(in), reply(in)));
      case CHOICE -> {
        Choice.Claim answer = choices.answer(in);
        peers.toNode(from, reply(in).number(answer.ordinal()));
      }
      case REPLY -> answered(in);
      default -> super.receive(from, kind, in);
    }
  }

  private void perform(int from, MessageKind kind, MessageReader in) {
    switch (kind) {
      case OFFER -> {
        runState.submit(List.copyOf(offers.read(in)));
        checkDirectory();
      }
      case NEXT_BRANCH -> choices.offerNext(in.count());
      case PAUSE -> runState.pause();
      case DROP -> runState.dropParked();
      case MARK -> mark(in.list(in::count));
      case SWEEP -> sweep();
      default -> super.receive(from, kind, in);
    }
  }

  @Override
  public void onRest() {
    super.onRest();
    termination.onRest(
        (part, count) -> peers.toNode(part, message(MessageKind.ACKNOWLEDGE).number(count)));
  }

  @Override
  public boolean isBusy() {
    return termination.isAwaiting();
  }

  /**
   * Sends a message to all other nodes, and waits until they, and any work that the message causes,
   * have come to rest.
   */
  private void tellAll(MessageKind kind) {
    // The 0 is the empty list of a MARK. The other kinds have no field, and do not read it.
    others().forEach(part -> wake(part, message(kind).number(0)));
    await(() -> runState.isAtRest() && !isBusy());
  }

  @Override
  public HaltReport halt() {
    synchronized (runState) {
      if (isBusy()) {
        tellAll(MessageKind.PAUSE);
      }
      return super.halt();
    }
  }

  @Override
  public void abandon() {
    synchronized (runState) {
      tellAll(MessageKind.DROP);
    }
  }

  private void checkDirectory() {
    if (directory.size() > directoryLimit) {
      collect();
    }
  }

  @Override
  public boolean collect() {
    synchronized (runState) {
      if (!collectionRequested && !isRoot()) {
        peers.toNode(root, message(MessageKind.COLLECTION_REQUEST));
      }
      collectionRequested = true;
      return true;
    }
  }

  @Override
  public void maintain() {
    synchronized (runState) {
      if (collectionRequested) {
        runState.pause();
        tellAll(MessageKind.PAUSE);
        mark(List.of());
        tellAll(MessageKind.MARK);
        sweep();
        tellAll(MessageKind.SWEEP);
        resume();
        runState.resume();
      }
      super.maintain();
    }
  }

  /**
   * Marks what these names reach, and on the first call what this node's own roots reach. Names
   * that other nodes own are sent to them to be marked there.
   */
  private void mark(List<Long> ids) {
    List<Object> roots = new ArrayList<>();
    if (marker == null) {
      marker = runState.newMarker();
      roots.addAll(runState.roots());
      roots.addAll(choices.roots());
    }
    for (long id : ids) {
      Channel channel = directory.find(id);
      if (channel != null) {
        roots.add(channel);
      }
    }
    Map<Integer, List<Long>> remoteNames = new HashMap<>();
    for (Channel channel : marker.mark(roots)) {
      remoteNames.computeIfAbsent(channel.node(), owner -> new ArrayList<>()).add(channel.id());
    }
    remoteNames.forEach(
        (owner, theirs) -> {
          MessageWriter out = message(MessageKind.MARK);
          wake(owner, out.list(theirs, out::number));
        });
  }

  private void sweep() {
    if (marker != null && !runState.isOver()) {
      directory.sweep(marker);
      runState.engine().sweep(marker);
    }
    directoryLimit = Math.max(FEWEST_TO_COLLECT, 2 * directory.size());
    marker = null;
    collectionRequested = false;
  }

  @Override
  public List<Offer> waitingAt(Channel channel) {
    if (channel.node() == Channel.HERE) {
      return channel.queue();
    }
    List<Offer> waiting = new ArrayList<>();
    synchronized (runState) {
      MessageWriter question = message(MessageKind.PEEK);
      directory.write(channel, question);
      ask(channel.node(), question, in -> offers.read(in).forEach(it -> waiting.add((Offer) it)));
    }
    return waiting;
  }

  private List<Offer> peek(MessageReader in) {
    List<Offer> queue = directory.read(in).queue();
    queue.removeIf(offer -> offer instanceof Branch branch && branch.choice.isKnownOver());
    return queue;
  }

  /**
   * Asks the root for the step's number. One node numbers all steps, so that each step comes after
   * its causes.
   */
  @Override
  public long stepped(Step step) {
    MessageWriter question = message(MessageKind.NUMBER);
    try {
      fields.write(step, question);
    } catch (MessageTooLarge e) {
      throw new WentWrong(
          String.valueOf(e.getMessage()), step.sender() == null ? Span.NONE : step.sender().span());
    }
    long[] number = new long[1];
    synchronized (runState) {
      ask(root, question, in -> number[0] = in.count());
    }
    return number[0];
  }

  /** Numbers another node's step. The observer may block, so the caller must not hold the lock. */
  void number(int from, MessageReader in) {
    long number = runState.tracer().stepped(fields.step(in));
    peers.toNode(from, reply(in).number(number));
  }

  /**
   * Appends a request number to the question, sends it, and waits until the reply has been read.
   */
  private void ask(int part, MessageWriter question, Consumer<MessageReader> reader) {
    long number = ++lastQuestion;
    questions.put(number, reader);
    peers.toNode(part, question.number(number));
    await(() -> !questions.containsKey(number));
  }

  private MessageWriter reply(MessageReader question) {
    return message(MessageKind.REPLY).number(question.count());
  }

  private void answered(MessageReader in) {
    Consumer<MessageReader> reader = questions.remove(in.count());
    if (reader != null) {
      reader.accept(in);
    }
  }
}
