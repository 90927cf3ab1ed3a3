package lampi.cluster.wire;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.Heartbeat;
import lampi.cluster.wire.Packet.HeartbeatReply;
import lampi.cluster.wire.Packet.MalformedFrame;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.PartEnded;
import lampi.cluster.wire.Packet.PartId;
import lampi.cluster.wire.Packet.Reason;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.StatusRequest;
import lampi.cluster.wire.Packet.Stop;
import lampi.cluster.wire.Packet.UnreachablePeer;
import lampi.cluster.wire.Packet.Usage;
import lampi.cluster.wire.Packet.VersionMismatch;

/**
 * Encodes a packet as a version, a tag, and its record's fields in order. In every version the tags
 * must keep their meaning, and every packet except a frame must start with its sender, the sender's
 * release and, from a node, its name. Two JVMs with different versions can then at least tell each
 * other that they differ.
 */
public final class PacketCodec {
  private static final int VERSION = Release.OWN.protocol();

  private static final int FRAME = 0;
  private static final int HEARTBEAT = 1;
  private static final int HEARTBEAT_REPLY = 2;
  private static final int STATUS_REQUEST = 3;
  private static final int STOP = 4;
  private static final int REPORT = 5;

  private static final List<State> STATES = List.of(State.SERVING, State.REJOINING, State.LEAVING);

  private static final List<Reason> REASONS = List.of(Reason.LEFT, Reason.FAILED, Reason.FAULT);

  private PacketCodec() {}

  public static byte[] encode(Packet packet) {
    MessageWriter out = new MessageWriter().number(VERSION);
    if (packet instanceof Frame frame) {
      write(frame.segment(), write(frame.to(), out.number(FRAME)).number(frame.from()));
    } else if (packet instanceof Heartbeat heartbeat) {
      writeSender(heartbeat.from(), out.number(HEARTBEAT)).number(heartbeat.client());
      out.number(heartbeat.number())
          .number(heartbeat.leaseId())
          .list(heartbeat.partIds(), it -> write(it, out));
    } else if (packet instanceof HeartbeatReply answer) {
      write(answer, out.number(HEARTBEAT_REPLY));
    } else if (packet instanceof StatusRequest request) {
      writeSender(request.from(), out.number(STATUS_REQUEST));
    } else if (packet instanceof Stop stop) {
      writeSender(stop.from(), out.number(STOP));
    } else if (packet instanceof Report report) {
      write(report, out.number(REPORT));
    } else {
      throw new IllegalArgumentException(packet + " is never sent");
    }
    return out.done();
  }

  public static byte[] encode(MembershipNotice notice) {
    MessageWriter out = new MessageWriter().number(notice.part());
    if (notice instanceof MembershipNotice.Joined joined) {
      write(joined.endpoint(), out.flag(true).text(joined.name()));
    } else if (notice instanceof MembershipNotice.Lost lost) {
      out.flag(false).text(lost.cause());
    }
    return out.done();
  }

  /** Reads a packet, or throws {@link MalformedMessage}. */
  public static Packet packet(byte[] bytes) {
    MessageReader in = new MessageReader(bytes);
    int version = in.integer();
    int tag = in.integer();
    if (tag == FRAME) {
      if (version != VERSION) {
        throw new MalformedMessage("a frame of protocol version " + version);
      }
      return frame(in);
    }
    Endpoint from = endpoint(in);
    Release release = new Release(version >= Release.FIRST_WITH_VERSION ? in.text() : "", version);
    if (!release.equals(Release.OWN)) {
      boolean fromNode = tag == HEARTBEAT_REPLY || tag == REPORT;
      return new VersionMismatch(
          from,
          release,
          fromNode ? in.text() : "",
          tag == HEARTBEAT || tag == STATUS_REQUEST || tag == STOP);
    }
    return switch (tag) {
      case HEARTBEAT ->
          in.whole(
              new Heartbeat(from, in.bits(), in.count(), in.bits(), in.list(() -> partId(in))));
      case HEARTBEAT_REPLY -> in.whole(answer(from, in));
      case STATUS_REQUEST -> in.whole(new StatusRequest(from));
      case STOP -> in.whole(new Stop(from));
      case REPORT -> in.whole(report(from, in));
      default -> throw new MalformedMessage("no packet has the tag " + tag);
    };
  }

  /** Reads a notice, or throws {@link MalformedMessage}. */
  public static MembershipNotice notice(byte[] bytes) {
    MessageReader in = new MessageReader(bytes);
    int part = in.integer();
    return in.whole(
        in.flag()
            ? new MembershipNotice.Joined(part, in.text(), endpoint(in))
            : new MembershipNotice.Lost(part, in.text()));
  }

  private static void write(Segment segment, MessageWriter out) {
    out.number(segment.number()).number(segment.round());
    out.number(segment.received()).number(segment.consumed()).number(segment.missed());
    out.flag(segment.asking()).bytes(segment.payload());
  }

  private static Packet frame(MessageReader in) {
    PartId to = partId(in);
    int from = in.integer();
    try {
      return new Frame(to, from, in.whole(segment(in)));
    } catch (MalformedMessage e) {
      return new MalformedFrame(to, from, String.valueOf(e.getMessage()));
    }
  }

  private static Segment segment(MessageReader in) {
    return new Segment(
        in.count(),
        in.count(),
        in.count(),
        in.count(),
        in.count(),
        in.flag(),
        in.bytes(Segment.CAPACITY));
  }

  private static void write(HeartbeatReply answer, MessageWriter out) {
    writeSender(answer.from(), out).text(answer.name()).number(STATES.indexOf(answer.state()));
    out.number(answer.number()).number(answer.leaseId());
    out.list(
        answer.endings(),
        e -> write(e.partId(), out).number(REASONS.indexOf(e.reason())).text(e.cause()));
    out.list(answer.unreachablePeers(), c -> write(c.partId(), out).number(c.about()));
  }

  private static HeartbeatReply answer(Endpoint from, MessageReader in) {
    return new HeartbeatReply(
        from,
        in.text(),
        in.oneOf(STATES),
        in.count(),
        in.bits(),
        in.list(() -> new PartEnded(partId(in), in.oneOf(REASONS), in.text())),
        in.list(() -> new UnreachablePeer(partId(in), in.integer())));
  }

  private static void write(Report report, MessageWriter out) {
    writeSender(report.from(), out).text(report.name()).number(STATES.indexOf(report.state()));
    out.list(report.members(), m -> write(m.endpoint(), out).text(m.status()).flag(m.reachable()));
    Usage usage = report.usage();
    out.number(usage.runs()).number(usage.channels()).number(usage.rate());
    out.number(usage.cores()).number(usage.heap()).number(usage.heapLimit());
    out.flag(report.expiry().isPresent());
    report.expiry().ifPresent(expiry -> out.number(expiry.getEpochSecond()));
  }

  private static Report report(Endpoint from, MessageReader in) {
    return new Report(
        from,
        in.text(),
        in.oneOf(STATES),
        in.list(() -> new Member(endpoint(in), in.text(), in.flag())),
        new Usage(in.integer(), in.bits(), in.bits(), in.integer(), in.count(), in.count()),
        in.flag() ? Optional.of(instant(in)) : Optional.empty());
  }

  private static Instant instant(MessageReader in) {
    return Instant.ofEpochSecond(in.atMost(Instant.MAX.getEpochSecond()));
  }

  private static MessageWriter write(Endpoint endpoint, MessageWriter out) {
    return out.text(endpoint.host()).number(endpoint.port());
  }

  private static MessageWriter writeSender(Endpoint sender, MessageWriter out) {
    return write(sender, out).text(Release.OWN.version());
  }

  private static Endpoint endpoint(MessageReader in) {
    try {
      return new Endpoint(in.text(), in.integer());
    } catch (IllegalArgumentException e) {
      throw new MalformedMessage(String.valueOf(e.getMessage()));
    }
  }

  private static MessageWriter write(PartId partId, MessageWriter out) {
    return out.number(partId.run()).number(partId.part());
  }

  private static PartId partId(MessageReader in) {
    return new PartId(in.bits(), in.integer());
  }
}
