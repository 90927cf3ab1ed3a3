package lampi.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import lampi.cluster.transport.MalformedMessage;
import org.junit.jupiter.api.Test;

class CodecFuzzTest {
  private static final int TRIES = 30_000 * Integer.getInteger("lampi.fuzz", 1);

  private final Random random = new Random(11);

  @Test
  void damagedPacketsAreReadOrMalformed() {
    fuzz(CodecTest.PACKETS, PacketCodec::encode, PacketCodec::packet);
  }

  @Test
  void damagedNoticesAreReadOrMalformed() {
    fuzz(CodecTest.NOTICES, PacketCodec::encode, PacketCodec::notice);
  }

  /** What is read from damaged bytes must be read the same when it is written again. */
  private <T> void fuzz(List<T> samples, Function<T, byte[]> write, Function<byte[], T> read) {
    int refused = 0;
    int compared = 0;
    for (int i = 0; i < TRIES; i++) {
      byte[] sound = write.apply(any(samples));
      byte[] damaged = damage(sound.clone());
      T value;
      try {
        value = read.apply(damaged);
      } catch (MalformedMessage e) {
        refused++;
        continue;
      }
      boolean neverSent =
          value instanceof Packet.VersionMismatch || value instanceof Packet.MalformedFrame;
      if (!neverSent && !Arrays.equals(sound, damaged)) {
        byte[] again = write.apply(value);
        assertThat(write.apply(read.apply(again))).isEqualTo(again);
        compared++;
      }
    }
    assertThat(refused).as("refused").isGreaterThan(TRIES / 4);
    assertThat(compared).as("damaged, and read all the same").isGreaterThan(TRIES / 20);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private byte[] damage(byte[] sound) {
    byte[] bytes =
        random.nextInt(4) == 0 ? Arrays.copyOf(sound, random.nextInt(2 * sound.length)) : sound;
    for (int mutations = random.nextInt(4); mutations > 0 && bytes.length > 0; mutations--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + (random.nextInt(4) == 0 ? random.nextInt(12) : 1));
      Arrays.fill(bytes, at, end, (byte) random.nextInt());
    }
    return bytes;
  }
}
