package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import org.junit.jupiter.api.Test;

class ProcessDecoderTest {
  @Test
  void aChoiceWithAnUnguardedBranchIsRefused() {
    Process unguarded = new Process.Replication(Process.NIL, Span.NONE);
    Process choice = new Process.Choice(List.of(Process.NIL, unguarded), Span.NONE);
    byte[] sent =
        ProcessEncoder.write(
                new PiProgram(List.of(), choice), new FieldCodec(true), new MessageWriter())
            .done();
    assertThatThrownBy(() -> ProcessDecoder.read(new FieldCodec(false), new MessageReader(sent)))
        .isInstanceOf(MalformedMessage.class)
        .hasMessageContaining("unguarded");
  }
}
