package lampi.cluster.distribution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.WaitingCounter;
import org.jspecify.annotations.Nullable;

/**
 * Carries the protocol of {@link Choice} between nodes. A choice stays on the node of its thread,
 * its home. A branch that goes to a channel on another node takes along the choice's id and a
 * number of its own, and the channel's actor then asks the home for each claim. The run state's
 * lock guards this class.
 */
final class RemoteChoices {
  /** Sends a question to a node, and waits until the reply has been read. */
  interface Asker {
    void ask(int part, MessageWriter question, Consumer<MessageReader> reader);
  }

  /** What a node may ask the home of a choice. */
  private enum Question {
    CLAIM,
    RELEASE,
    COMMIT,
    IS_OVER
  }

  private static final List<Question> QUESTIONS = List.of(Question.values());
  private static final List<Choice.Claim> CLAIMS = List.of(Choice.Claim.values());
  private static final int FEWEST_TO_PURGE = 1024;

  private final NodeCoordination nodes;
  private final RunState runState;
  private final Asker asker;

  /** The branches of this node's choices that other nodes have, by their numbers. */
  private final Map<Long, Branch> exported = new HashMap<>();

  private long lastNumber;
  private int purgeAt = FEWEST_TO_PURGE;

  RemoteChoices(NodeCoordination nodes, Asker asker) {
    this.nodes = nodes;
    this.runState = nodes.runState;
    this.asker = asker;
  }

  /** Writes how another node can reach the choice of this branch. */
  void write(Branch branch, MessageWriter out) {
    if (branch.choice instanceof Proxy proxy) {
      out.number(proxy.id).number(proxy.home).number(proxy.number);
      return;
    }
    if (exported.size() >= purgeAt) {
      exported.values().removeIf(Branch::isWithdrawn);
      purgeAt = Math.max(FEWEST_TO_PURGE, 2 * exported.size());
    }
    exported.put(++lastNumber, branch);
    out.number(branch.choice.id).number(nodes.peers.self).number(lastNumber);
  }

  Choice read(MessageReader in) {
    long id = in.count();
    int home = in.integer();
    long number = in.count();
    // A branch comes back home when the context looks at a channel on another node.
    Branch own = home == nodes.peers.self ? exported.get(number) : null;
    return own == null ? new Proxy(id, home, number) : own.choice;
  }

  /** The exported branches whose choices have more to offer, and so keep names in use. */
  List<Branch> roots() {
    return exported.values().stream()
        .map(it -> it.choice.after(it))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Offers the next branch, as another node says that the one with this number waits there. */
  void offerNext(long number) {
    Branch waiting = exported.get(number);
    Branch next = waiting == null ? null : waiting.choice.after(waiting);
    if (next != null) {
      runState.submit(List.of(next));
    }
  }

  /** Answers a question about one of this node's choices. A forgotten choice is over. */
  Choice.Claim answer(MessageReader in) {
    Question question = in.oneOf(QUESTIONS);
    Branch branch = exported.get(in.count());
    if (branch == null || branch.isWithdrawn()) {
      return Choice.Claim.OVER;
    }
    switch (question) {
      case CLAIM -> {
        return branch.choice.tryClaim();
      }
      case RELEASE -> branch.choice.release();
      case COMMIT -> branch.choice.commit(null, runState);
      case IS_OVER -> {}
    }
    return branch.isWithdrawn() ? Choice.Claim.OVER : Choice.Claim.GRANTED;
  }

  /** Stands for a choice whose home is another node. */
  private final class Proxy extends Choice {
    private final int home;
    private final long number;
    private volatile boolean over;

    Proxy(long id, int home, long number) {
      super(id);
      this.home = home;
      this.number = number;
      over = home == nodes.peers.self;
    }

    /** If the run ends before the reply comes, the choice counts as over. */
    private Claim ask(Question question) {
      Claim[] answer = {Claim.OVER};
      synchronized (runState) {
        MessageWriter out = nodes.message(MessageKind.CHOICE).number(question.ordinal());
        asker.ask(home, out.number(number), in -> answer[0] = in.oneOf(CLAIMS));
      }
      over = answer[0] == Claim.OVER;
      return answer[0];
    }

    @Override
    public Claim tryClaim() {
      return over ? Claim.OVER : ask(Question.CLAIM);
    }

    @Override
    public void release() {
      ask(Question.RELEASE);
    }

    @Override
    public void commit(@Nullable Branch winner, WaitingCounter counter) {
      ask(Question.COMMIT);
    }

    @Override
    public boolean isOver() {
      return over || ask(Question.IS_OVER) == Claim.OVER;
    }

    @Override
    public boolean isKnownOver() {
      return over;
    }

    @Override
    public @Nullable Branch after(Branch waiting) {
      synchronized (runState) {
        nodes.wake(home, nodes.message(MessageKind.NEXT_BRANCH).number(number));
      }
      return null;
    }
  }
}
