package lampi.runtime.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import lampi.runtime.mesh.Malformed;
import org.junit.jupiter.api.Test;

class CodecFuzzTest {
  private static final int TRIES = 30_000 * Integer.getInteger("lampi.fuzz", 1);

  private final Random random = new Random(11);

  @Test
  void damagedPacketsAreReadOrMalformed() {
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      try {
        assertThat(Codec.packet(damage(Codec.encode(any(CodecTest.PACKETS))))).isNotNull();
      } catch (Malformed e) {
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, TRIES);
  }

  @Test
  void damagedNoticesAreReadOrMalformed() {
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      try {
        assertThat(Codec.notice(damage(Codec.encode(any(CodecTest.NOTICES)))).part())
            .isNotNegative();
      } catch (Malformed e) {
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, TRIES);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private byte[] damage(byte[] sound) {
    byte[] bytes =
        random.nextInt(4) == 0 ? Arrays.copyOf(sound, random.nextInt(2 * sound.length)) : sound;
    for (int blows = random.nextInt(4); blows > 0 && bytes.length > 0; blows--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + (random.nextInt(4) == 0 ? random.nextInt(12) : 1));
      Arrays.fill(bytes, at, end, (byte) random.nextInt());
    }
    return bytes;
  }
}
