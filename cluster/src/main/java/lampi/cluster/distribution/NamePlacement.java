package lampi.cluster.distribution;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import lampi.runtime.machine.Channel;

/**
 * Chooses the node of a new name. It is the node that makes the name, with two exceptions. A run
 * that takes every step puts its first names on all nodes in turn, so that even a small trace shows
 * them all. With the setting {@code round-robin}, every name is placed so.
 */
final class NamePlacement {
  private static final int FIRST_NAMES = 32;

  private final Peers peers;
  private final boolean roundRobin;
  private final AtomicLong placed = new AtomicLong();

  NamePlacement(Peers peers, boolean roundRobin) {
    this.peers = peers;
    this.roundRobin = roundRobin;
  }

  /** Any worker may call this. */
  void place(Channel channel) {
    if (roundRobin || placed.get() < FIRST_NAMES) {
      List<Integer> nodes = peers.all();
      long turn = nodes.indexOf(peers.self) + placed.incrementAndGet();
      int node = nodes.isEmpty() ? peers.self : nodes.get(Math.floorMod(turn, nodes.size()));
      channel.locate(node == peers.self ? Channel.HERE : node, 0);
    }
  }
}
