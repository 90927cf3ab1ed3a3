package lampi.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.wire.Packet.PartId;
import org.junit.jupiter.api.Test;

class CodecTest {
  private static final Endpoint HERE = Endpoint.parse("127.0.0.1:2552");
  private static final PartId PART_ID = new PartId(-7, 3);
  private static final Packet FRAME =
      new Packet.Frame(new PartId(9, 2), 1, new Segment(300, 1, 5, 4, 0, true, new byte[] {7, 8}));

  static final List<Packet> PACKETS =
      List.of(
          FRAME,
          new Packet.Heartbeat(HERE, Long.MIN_VALUE, 12, -1, List.of(PART_ID, new PartId(0, 1))),
          new Packet.HeartbeatReply(
              Endpoint.parse("[::1]"),
              "nœud",
              Packet.State.REJOINING,
              12,
              99,
              List.of(new Packet.PartEnded(PART_ID, Packet.Reason.FAULT, "because")),
              List.of(new Packet.UnreachablePeer(PART_ID, 2))),
          new Packet.StatusRequest(HERE),
          new Packet.Stop(HERE),
          new Packet.Report(
              HERE,
              "a",
              Packet.State.LEAVING,
              List.of(new Packet.Member(HERE, "up", true)),
              new Packet.Usage(1, 2, 3, 4, 5, Long.MAX_VALUE),
              Optional.of(Instant.parse("2036-02-29T12:00:00Z"))));

  static final List<MembershipNotice> NOTICES =
      List.of(
          new MembershipNotice.Joined(1, "node1", HERE),
          new MembershipNotice.Lost(200, "it was shut down"));

  @Test
  void everyPacketAndNoticeIsReadBackAsWritten() {
    for (Packet packet : PACKETS) {
      assertThat(PacketCodec.packet(PacketCodec.encode(packet)))
          .usingRecursiveComparison()
          .isEqualTo(packet);
    }
    NOTICES.forEach(
        notice -> assertThat(PacketCodec.notice(PacketCodec.encode(notice))).isEqualTo(notice));
  }

  @Test
  void aFrameHasTheBytesOfVersionSeven() {
    assertThat(HexFormat.of().formatHex(PacketCodec.encode(FRAME)))
        .isEqualTo("0700" + "090201" + "ac020105040001" + "020708");
  }

  @Test
  void aPacketOfAnotherVersionStillNamesItsSender() {
    byte[] bytes = PacketCodec.encode(new Packet.StatusRequest(HERE));
    bytes[0] = 9;
    assertThat(PacketCodec.packet(bytes))
        .isEqualTo(
            new Packet.VersionMismatch(HERE, new Release(Release.OWN.version(), 9), "", true));
  }

  @Test
  void aNodeOfAnotherReleaseIsNamedEvenIfItsProtocolIsTheSame() {
    MessageWriter report =
        new MessageWriter()
            .number(Release.OWN.protocol())
            .number(5)
            .text(HERE.host())
            .number(HERE.port());
    var read = (Packet.VersionMismatch) PacketCodec.packet(report.text("7.1.0").text("ada").done());
    assertThat(read.name() + ": " + read.release()).startsWith("ada: lampi 7.1.0 (protocol ");
    assertThat(Release.OWN.version()).matches("\\d+\\.\\d+\\.\\d+.*");
  }

  @Test
  void aNodeOfTheFirstReleaseIsNamedThoughItGivesNoVersion() {
    MessageWriter report =
        new MessageWriter().number(1).number(5).text(HERE.host()).number(HERE.port());
    var read = (Packet.VersionMismatch) PacketCodec.packet(report.text("ada").done());
    assertThat(read.name() + ": " + read.release()).isEqualTo("ada: lampi 1.0.0 (protocol 1)");
  }

  @Test
  void aFrameThatIsCutShortStillNamesItsRun() {
    assertThat(PacketCodec.packet(Arrays.copyOf(PacketCodec.encode(FRAME), 9)))
        .isEqualTo(
            new Packet.MalformedFrame(new PartId(9, 2), 1, "malformed message: it is cut short"));
  }

  @Test
  void aLongTextIsCutAndHoldsNoControlCharacters() {
    MembershipNotice read =
        PacketCodec.notice(
            PacketCodec.encode(new MembershipNotice.Lost(1, "\033[2J" + "€".repeat(99_999))));
    assertThat(((MembershipNotice.Lost) read).cause()).startsWith(" [2J€").hasSizeLessThan(1000);
  }
}
