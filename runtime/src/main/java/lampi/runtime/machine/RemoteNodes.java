package lampi.runtime.machine;

import java.util.List;
import lampi.runtime.value.Work;

/** The other nodes of a run. The defaults describe a run that has none. */
public interface RemoteNodes {
  RemoteNodes NONE = new RemoteNodes() {};

  /** The name of this node. */
  default String name() {
    return "local";
  }

  /** Whether a run that is not literal is to call {@link #place} too. */
  default boolean placesEveryName() {
    return false;
  }

  /** May give a new channel to another node. */
  default void place(Channel channel) {}

  /** Takes an offer on a channel that another node holds, or a choice that has such an offer. */
  default void forward(Work work) {
    throw new IllegalStateException("no other node holds a channel");
  }

  /**
   * What a collection on this node alone must keep, since other nodes or the context may use it.
   */
  default List<Object> sharedRoots() {
    return List.of();
  }

  /**
   * This node has come to rest, and stays so during the call. The caller holds the run state's
   * lock.
   */
  default void onRest() {}
}
