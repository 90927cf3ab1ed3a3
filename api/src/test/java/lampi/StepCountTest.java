package lampi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The counts come from a separate implementation of the paper's figures. */
class StepCountTest {
  private static final Lampi LAMPI = Lampi.create();

  @AfterAll
  static void stopTheActors() {
    LAMPI.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\z. z                                                             |   0 |   0 |   0 |   0
          (\\z. z) (\\z. z)                                                   |   3 |   3 |   4 |   2
          (\\a. \\b. a) (\\z. z) (\\z. z)                                       |   6 |   6 |  10 |   7
          (\\f. \\u. f (f u)) (\\f. \\u. f (f u)) (\\z. z) (\\z. z)               |  33 |  45 | 148 | 104
          (\\f. \\u. f (f (f u))) (\\f. \\u. f (f (f u))) (\\z. z) (\\z. z)       | 135 | 204 | 750 | 536
          """)
  void theActorsEngineTakesThePapersSteps(
      String term, long milner, long buffered, long internal, long optimised) {
    assertThat(List.of(Encoding.MILNER, Encoding.BUFFERED, Encoding.INTERNAL, Encoding.OPTIMISED))
        .map(encoding -> steps(term, encoding))
        .containsExactly(milner, buffered, internal, optimised);
  }

  private static long steps(String term, Encoding encoding) {
    RunOptions options = RunOptions.create().engine(Engine.ACTORS).encoding(encoding);
    Result result = LAMPI.run(Program.parse(term), options).join();
    assertThat(result.output()).isEqualTo("\\x. x\n");
    return result.communications();
  }
}
