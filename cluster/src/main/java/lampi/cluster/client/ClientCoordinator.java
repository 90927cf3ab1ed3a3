package lampi.cluster.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import lampi.cluster.client.RunMembership.Blame;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.Packet.Answer;
import lampi.cluster.wire.Packet.Call;
import lampi.cluster.wire.Packet.Ending;
import lampi.cluster.wire.Packet.Foreign;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.Garbled;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Place;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.Survey;
import lampi.cluster.wire.PacketSender;

/**
 * Keeps in touch with every node that a client knows of, and keeps the rosters of its runs true.
 */
final class ClientCoordinator implements PacketHandler {
  private final long id = UUID.randomUUID().getLeastSignificantBits();
  private final PacketSender post;
  private final ClusterTimeouts timing;
  private final ExpiryCheck expiries;
  private final Map<Endpoint, KnownNode> contacts = new LinkedHashMap<>();
  private final Set<Endpoint> dead = new HashSet<>();
  private final Map<Long, RunMembership> runs = new HashMap<>();
  private long calls;
  private long ticks;

  ClientCoordinator(PacketSender post, ClusterTimeouts timing, ExpiryCheck expiries) {
    this.post = post;
    this.timing = timing;
    this.expiries = expiries;
  }

  synchronized void meet(List<Endpoint> seeds) {
    seeds.forEach(seed -> meet(seed, true));
  }

  /** For a node that is known to be dead, which spares the wait for its silence. */
  synchronized void forget(Endpoint node, String cause) {
    dead.add(node);
    KnownNode contact = contacts.remove(node);
    if (contact != null) {
      dropEverywhere(contact, cause);
      notifyAll();
    }
  }

  /**
   * Opens a run on every node that takes one. False if there is none. What a run cannot spread
   * stays on its first node, so that is the least busy one, and among equals each in turn.
   */
  synchronized boolean open(long run, PartConnections seat) {
    if (contacts.values().stream().noneMatch(KnownNode::takesRuns)) {
      return false;
    }
    RunMembership roster = new RunMembership(run, seat, this::call, expiries);
    List<KnownNode> nodes = new ArrayList<>(contacts.values());
    Collections.rotate(nodes, -runs.size());
    nodes.sort(Comparator.comparingLong(KnownNode::rate));
    runs.put(run, roster);
    roster.admit(nodes);
    return true;
  }

  synchronized void close(long run) {
    RunMembership roster = runs.remove(run);
    if (roster != null) {
      roster.seat().close();
      roster.members().forEach(this::call);
    }
  }

  synchronized void closeAll() {
    List.copyOf(runs.keySet()).forEach(this::close);
  }

  synchronized <T> T inspect(Function<List<KnownNode>, T> question) {
    return question.apply(List.copyOf(contacts.values()));
  }

  /** Waits until this holds of the contacts, and tells whether it came to in time. */
  synchronized boolean await(Predicate<List<KnownNode>> condition, Duration time)
      throws InterruptedException {
    long deadline = System.nanoTime() + time.toNanos();
    while (!inspect(condition::test)) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return true;
  }

  @Override
  public synchronized void hear(Packet packet) {
    if (packet instanceof Frame frame) {
      RunMembership roster = runs.get(frame.to().run());
      KnownNode from = roster == null ? null : roster.member(frame.from());
      if (roster != null && from != null) {
        from.vigil.heard();
        roster.seat().hear(frame);
      }
      return;
    }
    if (packet instanceof Garbled garbled && runs.containsKey(garbled.to().run())) {
      runs.get(garbled.to().run()).drop(garbled.from(), garbled.cause(), Blame.ALL);
    } else if (packet instanceof Answer answer && contacts.containsKey(answer.from())) {
      answered(contacts.get(answer.from()), answer);
    } else if (packet instanceof Report report && contacts.containsKey(report.from())) {
      contacts.get(report.from()).report = report;
      report.members().stream().filter(Member::reachable).forEach(m -> meet(m.endpoint(), false));
    } else if (packet instanceof Foreign foreign && contacts.containsKey(foreign.from())) {
      contacts.get(foreign.from()).foreignVersion = foreign.version();
    }
    notifyAll();
  }

  /** Calls every node. One is surveyed as well, in turn, to learn of new members. */
  @Override
  public synchronized void tick() {
    List<KnownNode> all = List.copyOf(contacts.values());
    ticks++;
    for (int i = 0; i < all.size(); i++) {
      KnownNode contact = all.get(i);
      contact.vigil.tick();
      if (!contact.vigil.isAlive()) {
        dropEverywhere(contact, "it stopped answering");
        contact.report = null;
        if (!contact.seed) {
          contacts.remove(contact.endpoint);
        }
      }
      call(contact);
      if (contact.report == null || ticks % all.size() == i) {
        post.send(contact.endpoint, new Survey(post.self()));
      }
    }
    for (RunMembership roster : runs.values()) {
      roster.judge();
      roster.seat().tick();
    }
  }

  private void meet(Endpoint node, boolean seed) {
    if (!contacts.containsKey(node) && !dead.contains(node)) {
      KnownNode contact = new KnownNode(node, seed, timing);
      contacts.put(node, contact);
      call(contact);
      post.send(node, new Survey(post.self()));
    }
  }

  private void answered(KnownNode contact, Answer answer) {
    Answer before = contact.answer;
    if (before != null && answer.number() < before.number()) {
      return;
    }
    if (answer.ticket() != contact.ticket()) {
      dropEverywhere(contact, "it was restarted, or had given this client up");
    }
    contact.answer = answer;
    contact.vigil.heard();
    contact.vigil.excuse(answer.state() == State.REJOINING);
    for (Ending ending : answer.endings()) {
      RunMembership roster = runs.get(ending.place().run());
      if (roster != null && roster.member(ending.place().part()) == contact) {
        roster.ended(contact, ending);
      }
    }
    for (RunMembership roster : runs.values()) {
      if (!roster.members().isEmpty()) {
        roster.admit(List.of(contact));
      }
    }
  }

  private void dropEverywhere(KnownNode contact, String cause) {
    for (RunMembership roster : runs.values()) {
      roster.place(contact).ifPresent(place -> roster.drop(place.part(), cause, Blame.SOME));
    }
  }

  private void call(KnownNode contact) {
    List<Place> places = new ArrayList<>();
    runs.values().forEach(roster -> roster.place(contact).ifPresent(places::add));
    post.send(contact.endpoint, new Call(post.self(), id, ++calls, contact.ticket(), places));
  }
}
