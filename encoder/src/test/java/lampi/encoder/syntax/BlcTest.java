package lampi.encoder.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lampi.calculus.text.Source;
import org.junit.jupiter.api.Test;

class BlcTest {
  private static Blc.Program ascii(String text) {
    return Blc.ascii(Source.of("t.blc", text));
  }

  @Test
  void digitsAreReadThroughWhiteSpaceAndTheRestIsInput() {
    Blc.Program program = ascii("00 00\n01 110 10 0 1\n1\n");
    assertThat(LambdaPrinter.print(program.term())).isEqualTo("\\a b. a b");
    assertThat(program.input()).asString().isEqualTo("011");
  }

  @Test
  void packedInputStartsAtTheNextWholeByte() {
    Blc.Program program = Blc.packed("t.blc8", new byte[] {0b0010_1111, 'h', ' '});
    assertThat(LambdaPrinter.print(program.term())).isEqualTo("\\a. a");
    assertThat(program.input()).asString().isEqualTo("h ");
  }

  @Test
  void aFaultNamesItsPlace() {
    assertThatThrownBy(() -> ascii("00110")).hasMessageContainingAll("t.blc:1:3", "binder 2");
    assertThatThrownBy(() -> ascii("0001")).hasMessageContaining("ends in the middle");
    assertThatThrownBy(() -> ascii("00x")).hasMessageContainingAll("t.blc:1:3", "0 or 1");
    assertThatThrownBy(() -> Blc.packed("t.blc8", new byte[] {0, 0b0111_1111, -1, 0}))
        .hasMessageContaining("t.blc8: byte 2, bit 3");
    assertThatThrownBy(() -> Blc.packed("t.blc8", new byte[100_000]))
        .hasMessageContaining("nested more than");
  }
}
