package lampi.play;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.WaitingPrefix;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * What the waiting prefixes of a process could do among themselves.
 *
 * @param any whether some output meets an input
 * @param mismatch how the run would go wrong, if an output meets an input of another length
 */
record PossibleSteps(boolean any, Outcome.@Nullable Wrong mismatch) {
  static PossibleSteps among(List<WaitingPrefix> prefixes) {
    boolean any = false;
    for (List<WaitingPrefix> sample : samplesByChannel(prefixes).values()) {
      for (WaitingPrefix output : sample) {
        for (WaitingPrefix input : sample) {
          if (output.meets(input) && output.arity() != input.arity()) {
            return new PossibleSteps(true, mismatch(output, input));
          }
          any |= output.meets(input);
        }
      }
    }
    return new PossibleSteps(any, null);
  }

  /**
   * Keeps the prefixes of two threads for each direction and arity. A partner belongs to at most
   * one of the two, so no kind of meeting is lost, and a long queue costs linear time.
   */
  private static Map<Port, List<WaitingPrefix>> samplesByChannel(List<WaitingPrefix> prefixes) {
    Map<Port, List<WaitingPrefix>> samples = new LinkedHashMap<>();
    for (WaitingPrefix prefix : prefixes) {
      List<WaitingPrefix> sample =
          samples.computeIfAbsent(prefix.channel(), unused -> new ArrayList<>());
      List<WaitingPrefix> alike =
          sample.stream()
              .filter(it -> it.isOutput() == prefix.isOutput() && it.arity() == prefix.arity())
              .toList();
      if (alike.size() < 2 && alike.stream().noneMatch(it -> it.thread().equals(prefix.thread()))) {
        sample.add(prefix);
      }
    }
    return samples;
  }

  private static Outcome.Wrong mismatch(WaitingPrefix output, WaitingPrefix input) {
    return Outcome.Wrong.of(WentWrong.arity(output.arity(), input.arity(), output.span()));
  }
}
