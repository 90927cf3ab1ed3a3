package lampi.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.compiler.ir.IrPrinter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each pass has a folder of small processes. Beside each process is a file with its code before and
 * after the pass. {@code -Dgolden=write} writes those files anew.
 */
class GoldenFilesTest {
  private static final Path FOLDERS = Path.of("src/test/resources/lampi/compiler/passes");

  @ParameterizedTest
  @EnumSource(Pass.class)
  void aPassDoesWhatItsFilesShow(Pass pass) throws IOException {
    List<Path> sources;
    try (Stream<Path> files = Files.list(FOLDERS.resolve(pass.toString()))) {
      sources = files.filter(file -> file.toString().endsWith(".pi")).toList();
    }
    int changed = 0;
    for (Path source : sources) {
      PiProgram process = PiParser.parse(new Source(source.toString(), Files.readString(source)));
      String before = after(pass.ordinal(), process);
      String after = after(pass.ordinal() + 1, process);
      String shown =
          "-- before\n" + before + (before.equals(after) ? "-- unchanged\n" : "-- after\n" + after);
      Path golden = Path.of(source.toString().replaceFirst("pi$", "ir"));
      if ("write".equals(System.getProperty("golden"))) {
        Files.writeString(golden, shown);
      }
      assertThat(golden).hasContent(shown);
      changed += before.equals(after) ? 0 : 1;
    }
    assertThat(sources).hasSizeGreaterThan(1);
    assertThat(changed).as("files that the pass changes").isPositive();
  }

  private static String after(int passes, PiProgram process) {
    List<Pass> first = List.of(Pass.values()).subList(0, passes);
    return IrPrinter.print(ProcessCompiler.compile(process, Fidelity.FUNCTIONS, first));
  }
}
