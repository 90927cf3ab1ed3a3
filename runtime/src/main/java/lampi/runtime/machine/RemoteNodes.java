package lampi.runtime.machine;

import java.util.List;
import java.util.Map;
import lampi.runtime.routine.Fiber;

/** The other nodes of a run. The defaults describe a run that has none. */
public interface RemoteNodes {
  RemoteNodes NONE = new RemoteNodes() {};

  /**
   * The other nodes, once they have halted.
   *
   * @param unfinished whether any of them has work left
   * @param stuck how many threads are stuck, by the index of their place
   */
  record HaltReport(boolean unfinished, Map<Integer, Long> stuck) {}

  /** The number of this node. */
  default int self() {
    return 0;
  }

  /** May give a new channel to another node. */
  default void place(Channel channel) {}

  /** Sends work to the node that owns its channel. */
  default void forward(ChannelMessage work) {
    throw new IllegalStateException("no other node owns a channel");
  }

  /** The queue of a channel, wherever it lives. */
  default List<Offer> waitingAt(Channel channel) {
    return channel.queue();
  }

  /** The name of the node with this number, which may be {@link Channel#HERE}. */
  default String name(int node) {
    return "local";
  }

  /** Whether another node has asked for work. */
  default boolean hasIdleWorker() {
    return false;
  }

  /** Gives away a branch that has not begun, or returns false. */
  default boolean giveToThief(Fiber branch) {
    return false;
  }

  /** Asks for a collection across all nodes; false if this node can collect alone. */
  default boolean collect() {
    return false;
  }

  /** This node has come to rest. Called with the run state's lock held. */
  default void onRest() {}

  /** Lets the other nodes run. This and the methods below are for the session's thread. */
  default void resume() {}

  /** Whether any other node may still be at work. */
  default boolean isBusy() {
    return false;
  }

  /** Called now and then during a run, for duties that have to wait for other nodes. */
  default void maintain() {}

  /** Pauses the other nodes. */
  default HaltReport halt() {
    return new HaltReport(false, Map.of());
  }

  /** Drops the work that the other nodes had left when they halted. */
  default void abandon() {}
}
