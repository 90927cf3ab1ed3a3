package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the seeds of {@link SimulatedRunTest} find faults, by planting one in a transport. */
@DisabledIfSystemProperty(named = "lampi.seed", matches = ".+")
class PlantedFaultTest {
  /** These seeds pass when nothing is planted. */
  private static final int SEEDS = 99;

  enum Plant {
    BATCH_DROPPED,
    BATCH_DOUBLED,
    /** This and the next keep the counts of messages right, so only the outputs can show them. */
    BATCH_EMPTIED,
    BATCH_REPLACED_BY_THE_ONE_BEFORE,
    PIECE_DROPPED,
    STALE_STATE_RESTORED
  }

  private final Map<List<Integer>, byte[]> lastBatches = new HashMap<>();
  private final Map<Integer, byte[]> firstStates = new HashMap<>();
  private final Set<Integer> restoredOwners = new HashSet<>();
  private boolean isPlanted;

  @ParameterizedTest
  @EnumSource
  void aSeedFindsIt(Plant plant) {
    for (long seed = 1; seed <= SEEDS; seed++) {
      lastBatches.clear();
      firstStates.clear();
      restoredOwners.clear();
      isPlanted = false;
      Scenario scenario = new Scenario(seed);
      scenario.cluster.taps.add(sent -> tamper(plant, sent));
      try {
        scenario.play();
      } catch (AssertionError e) {
        assertThat(isPlanted).as(e.getMessage()).isTrue();
        String finding = e.getCause().getMessage().strip().replaceAll("\\s+", " ");
        System.out.printf("Seed %d finds %s: %.100s%n", seed, plant, finding);
        return;
      }
    }
    throw new AssertionError("no seed finds " + plant);
  }

  private TappedTransport.Sent tamper(Plant plant, TappedTransport.Sent sent) {
    if (plant == Plant.STALE_STATE_RESTORED) {
      return stale(sent);
    }
    MessageKind target = plant == Plant.PIECE_DROPPED ? MessageKind.SAVED_STATE : MessageKind.BATCH;
    if (isPlanted || sent.kind() != target) {
      return sent;
    }
    byte[] before = lastBatches.put(List.of(sent.from(), sent.to()), sent.message());
    isPlanted = plant != Plant.BATCH_REPLACED_BY_THE_ONE_BEFORE || before != null;
    return switch (plant) {
      case BATCH_DROPPED, PIECE_DROPPED -> sent.repeated(0);
      case BATCH_DOUBLED -> sent.repeated(2);
      case BATCH_EMPTIED -> sent.replacedBy(emptyBatch(sent.fields().integer()));
      default -> isPlanted ? sent.replacedBy(before) : sent;
    };
  }

  /** It has no request, the time 0 and four empty lists. */
  private static byte[] emptyBatch(int generation) {
    MessageWriter out = MessageKind.BATCH.message().number(generation);
    for (int field = 0; field < 6; field++) {
      out.number(0);
    }
    return out.done();
  }

  /** Restores the first state that each node saved, in place of its latest. */
  private TappedTransport.Sent stale(TappedTransport.Sent sent) {
    MessageReader in = sent.fields();
    if (sent.kind() == MessageKind.REPORT) {
      in.integer();
      NodeReport.Save save = NodeReport.read(new FieldCodec(false), in).save();
      if (save != null) {
        firstStates.putIfAbsent(sent.from(), save.piece());
      }
    } else if (sent.kind() == MessageKind.RESTORE) {
      restoredOwners.clear();
    } else if (sent.kind() == MessageKind.SAVED_STATE) {
      int owner = in.integer();
      isPlanted = true;
      MessageWriter out = MessageKind.SAVED_STATE.message().number(owner);
      return restoredOwners.add(owner)
          ? sent.replacedBy(out.bytes(firstStates.get(owner)).done())
          : sent.repeated(0);
    }
    return sent;
  }
}
