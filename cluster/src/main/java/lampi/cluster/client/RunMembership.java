package lampi.cluster.client;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import lampi.cluster.NodeFault;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.MembershipNotice;
import lampi.cluster.wire.Packet.Complaint;
import lampi.cluster.wire.Packet.Ending;
import lampi.cluster.wire.Packet.Place;
import org.jspecify.annotations.Nullable;

/**
 * Who is in one run. Every change is a notice, and every part hears the same notices in the same
 * order, from the run's first. The {@link ClientCoordinator}'s lock guards it.
 */
final class RunMembership {
  /** How much a loss counts against a node. At {@link #BARRED} it may not enter the run again. */
  enum Blame {
    NONE(0),
    /** It may have been chance. But a run that kills each node that it reaches must end. */
    SOME(1),
    /** The same would happen again. */
    ALL(BARRED);

    private final int strikes;

    Blame(int strikes) {
      this.strikes = strikes;
    }
  }

  private static final int BARRED = 3;

  private final long run;
  private final PartConnections seat;
  private final Consumer<KnownNode> call;
  private final ExpiryCheck expiries;
  private final Map<Integer, KnownNode> members = new LinkedHashMap<>();
  private final Map<Endpoint, Integer> strikes = new HashMap<>();
  private final Map<String, Endpoint> names = new HashMap<>();
  private final List<MembershipNotice> history = new ArrayList<>();
  private int lastPart;

  /**
   * @param call tells a node which places it holds
   */
  RunMembership(long run, PartConnections seat, Consumer<KnownNode> call, ExpiryCheck expiries) {
    this.run = run;
    this.seat = seat;
    this.call = call;
    this.expiries = expiries;
  }

  PartConnections seat() {
    return seat;
  }

  Collection<KnownNode> members() {
    return members.values();
  }

  @Nullable KnownNode member(int part) {
    return members.get(part);
  }

  Optional<Place> place(KnownNode contact) {
    return members.entrySet().stream()
        .filter(member -> member.getValue() == contact)
        .findFirst()
        .map(member -> new Place(run, member.getKey()));
  }

  /** All are called before any is announced, so that a seat is open before others write to it. */
  void admit(Collection<KnownNode> candidates) {
    List<MembershipNotice.Joined> entries = new ArrayList<>();
    for (KnownNode contact : candidates) {
      if (contact.takesRuns()
          && !members.containsValue(contact)
          && strikes.getOrDefault(contact.endpoint, 0) < BARRED) {
        int part = ++lastPart;
        members.put(part, contact);
        call.accept(contact);
        history.forEach(notice -> seat.tell(part, notice));
        entries.add(new MembershipNotice.Joined(part, distinctName(contact), contact.endpoint));
      }
    }
    announce(entries);
  }

  void drop(int part, String cause, Blame blame) {
    KnownNode contact = members.remove(part);
    if (contact != null) {
      strikes.merge(contact.endpoint, blame.strikes, Integer::sum);
      call.accept(contact);
      String whole = blame == Blame.NONE ? cause : expiries.explain(cause, contact);
      announce(List.of(new MembershipNotice.Lost(part, whole)));
    }
  }

  /** A member has given up its place. No other node is given work that met a fault of lampi. */
  void ended(KnownNode member, Ending ending) {
    int part = ending.place().part();
    switch (ending.reason()) {
      case LEFT -> drop(part, ending.cause(), Blame.NONE);
      case FAILED -> drop(part, ending.cause(), Blame.ALL);
      case FAULT -> seat.threw(new NodeFault(distinctName(member), ending.cause()));
    }
  }

  /**
   * Drops one end of the broken links, if there are any: a node that is slow to answer the client
   * too, or else the one with the most, or else the newest.
   */
  void judge() {
    Map<Integer, Set<Integer>> broken = new HashMap<>();
    for (KnownNode contact : members.values()) {
      for (Complaint complaint : contact.complaints()) {
        int by = complaint.place().part();
        int about = complaint.about();
        if (complaint.place().run() == run && member(by) == contact && member(about) != null) {
          broken.computeIfAbsent(by, part -> new HashSet<>()).add(about);
          broken.computeIfAbsent(about, part -> new HashSet<>()).add(by);
        }
      }
    }
    broken.entrySet().stream()
        .max(
            Comparator.<Map.Entry<Integer, Set<Integer>>, Boolean>comparing(
                    end -> !isPrompt(end.getKey()))
                .thenComparingInt(end -> end.getValue().size())
                .thenComparingInt(Map.Entry::getKey))
        .ifPresent(
            end -> drop(end.getKey(), "it is cut off from another node of the run", Blame.ALL));
  }

  private boolean isPrompt(int part) {
    KnownNode contact = members.get(part);
    return contact != null && contact.vigil.isPrompt();
  }

  /** The nodes are told first, so they hear before whatever the client's part says about it. */
  private void announce(List<? extends MembershipNotice> notices) {
    history.addAll(notices);
    for (int part : members.keySet()) {
      notices.forEach(notice -> seat.tell(part, notice));
    }
    notices.forEach(seat::note);
  }

  /** Statistics and traces go by name, and a copied configuration repeats one. */
  private String distinctName(KnownNode contact) {
    Endpoint holder = names.computeIfAbsent(contact.name(), name -> contact.endpoint);
    return holder.equals(contact.endpoint)
        ? contact.name()
        : contact.name() + "@" + contact.endpoint;
  }
}
