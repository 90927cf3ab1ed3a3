package lampi.bench;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.sharding.typed.ShardingMessageExtractor;
import akka.serialization.SerializerWithStringManifest;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The least that a channel could be under Cluster Sharding: an entity that answers each message
 * with the number of messages that it has had.
 */
final class ChannelEntity {
  /** The sender chooses the shard, and with it the member on which a new channel lives. */
  record Send(int shard, long channel, ActorRef<Long> replyTo) {}

  private ChannelEntity() {}

  static Behavior<Send> create(long earlier) {
    return Behaviors.receiveMessage(
        send -> {
          send.replyTo().tell(earlier + 1);
          return create(earlier + 1);
        });
  }

  static final class Extractor extends ShardingMessageExtractor<Send, Send> {
    @Override
    public String entityId(Send send) {
      return send.shard() + "-" + send.channel();
    }

    @Override
    public String shardId(String entityId) {
      return entityId.substring(0, entityId.indexOf('-'));
    }

    @Override
    public Send unwrapMessage(Send send) {
      return send;
    }
  }

  /** Akka makes this by reflection. */
  public static final class Serializer extends SerializerWithStringManifest {
    private final ActorRefResolver resolver;

    public Serializer(ExtendedActorSystem system) {
      resolver = ActorRefResolver.get(Adapter.toTyped(system));
    }

    @Override
    public int identifier() {
      return 7001;
    }

    @Override
    public String manifest(Object message) {
      return "";
    }

    @Override
    public byte[] toBinary(Object message) {
      Send send = (Send) message;
      byte[] path = resolver.toSerializationFormat(send.replyTo()).getBytes(StandardCharsets.UTF_8);
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Long.BYTES + path.length);
      return bytes.putInt(send.shard()).putLong(send.channel()).put(path).array();
    }

    @Override
    public Object fromBinary(byte[] message, String manifest) {
      ByteBuffer bytes = ByteBuffer.wrap(message);
      return new Send(
          bytes.getInt(),
          bytes.getLong(),
          resolver.resolveActorRef(StandardCharsets.UTF_8.decode(bytes).toString()));
    }
  }
}
