package lampi.cluster.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lampi.calculus.Pi;
import lampi.calculus.RandomProcesses;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Tuple;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PiPrinter;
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

  @Test
  void aRandomProcessComesBackAsItWas() {
    for (int seed = 0; seed < 200; seed++) {
      PiProgram program = Pi.parse(RandomProcesses.text(seed));
      assertThat(PiPrinter.print(sent(program))).isEqualTo(PiPrinter.print(program));
    }
  }

  @Test
  void aPrimitiveOrATupleWithAnImpossibleNumberOfArgumentsIsRefused() {
    for (Primitive primitive : List.of(Primitive.TUPLE, Primitive.MAP, Primitive.POW)) {
      Expression call = new Expression.Builtin(primitive, List.of(Datum.of(1)), Span.NONE);
      assertRefused(new Process.Case(call, List.of(), Span.NONE), "number of arguments");
    }
  }

  @Test
  void aPatternThatNoTextGivesIsRefused() {
    Pattern deep = Pattern.ANY;
    for (int i = 0; i < Pattern.NESTING_LIMIT; i++) {
      deep = Pattern.Compound.cons(Pattern.ANY, deep);
    }
    assertThat(sent(new PiProgram(List.of(), arm(deep))).main()).isEqualTo(arm(deep));
    assertRefused(arm(Pattern.Compound.cons(deep, Pattern.ANY)), "nested too deeply");
    assertRefused(arm(Pattern.Compound.tuple(List.of(Pattern.ANY))), "number of parts");
    assertRefused(arm(new Pattern.Constant(new Datum(Tuple.UNIT))), "has parts");
  }

  private static Process arm(Pattern pattern) {
    return new Process.Case(Datum.of(1), List.of(new Process.Arm(pattern, Process.NIL)), Span.NONE);
  }

  private static void assertRefused(Process process, String fault) {
    assertThatThrownBy(() -> sent(new PiProgram(List.of(), process)))
        .isInstanceOf(MalformedMessage.class)
        .hasMessageContaining(fault);
  }

  private static PiProgram sent(PiProgram program) {
    byte[] bytes = ProcessEncoder.write(program, new FieldCodec(true), new MessageWriter()).done();
    return ProcessDecoder.read(new FieldCodec(false), new MessageReader(bytes));
  }
}
