package lampi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Starting nodes is slow, so one test covers all that passes between the caller and a cluster. */
class ValuesOnNodesTest {
  @Test
  void argumentsMessagesAndJavaFunctionsReachNodesAndTheFunctionsRunHere() throws Exception {
    List<Object> seenHere = Collections.synchronizedList(new ArrayList<>());
    JavaFunction note = x -> seenHere.add(x) ? List.of(x) : null;
    ProgramReader open = ProgramReader.create().open();
    try (Lampi lampi = Lampi.onNodes(2)) {
      for (Engine engine : Engine.values()) {
        RunOptions options = RunOptions.create().engine(engine).function("note", note);
        Program program = open.parse("\\{\"a\" = a}. (note (a ++ \"!\"), 1.5)");

        assertThat(lampi.run(program, options.argument(Map.of("a", "λ"))).join().value())
            .isEqualTo(TupleValue.of(List.of("λ!"), 1.5));

        try (LoadedFunctions loaded =
            lampi.load(
                open.parseDefinitions("f n = note (6 / n);"), options.encoding(Encoding.NEED))) {
          assertThatThrownBy(() -> loaded.call("f", 0)).hasMessageStartingWith("<text>:1:13: ");
          assertThat(loaded.call("f", 2)).isEqualTo(List.of(3L));
        }

        Program service =
            open.language(Language.PI)
                .parse("def S() = in(x). new r. (note<x, r> | r(y). out<y>. S()); S()");
        try (RunningProcess process = lampi.start(service, options)) {
          var listener = RunningProcessTest.Listener.of(process, 1);
          assertThat(process.send("in", new AtomValue("up")).join()).isTrue();
          process.endInput();
          assertThat(listener.signals.take()).isEqualTo("out<[:up]>");
          assertThat(listener.signals.take()).isEqualTo("complete");
        }
        assertThat(seenHere).containsExactly("λ!", 3L, new AtomValue("up"));
        seenHere.clear();
      }
    }
  }
}
