package lampi.cluster.wire;

import akka.serialization.SerializerWithStringManifest;
import java.io.NotSerializableException;
import lampi.cluster.transport.MalformedMessage;

/** The Akka serializer through which Artery uses {@link PacketCodec}. */
public final class PacketSerializer extends SerializerWithStringManifest {
  /** "lamp" in ASCII. */
  private static final int IDENTIFIER = 0x6c616d70;

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object packet) {
    return "";
  }

  @Override
  public byte[] toBinary(Object packet) {
    return PacketCodec.encode((Packet) packet);
  }

  /**
   * Reports malformed bytes as {@link NotSerializableException}, because Artery then drops only
   * that message and keeps the connection.
   */
  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    try {
      return PacketCodec.packet(bytes);
    } catch (MalformedMessage e) {
      throw new NotSerializableException(e.getMessage());
    }
  }
}
