package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row gets a hint with its first flags, and a yes with the flags that the hint advises. */
class CheckHintsTest {
  private static Cli.Result check(String left, String right, String flags) {
    return Cli.run("check", "-e", left, "-e", right, List.of(flags.split(" +")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          1 @ 1 @ --order parallel           @ leave it out        @ --by trees
          1 @ 1 @ --by traces --relation enf @ use --relation eta  @ --by traces --relation eta
          1 @ 1 @ --encoding need            @ with --by traces    @ --encoding need --by traces
          1 @ 1 @ --order right              @ with --by traces    @ --order right --by traces
          1 @ 1 @ --lts pi                   @ with --by traces    @ --lts pi --by traces
          1 @ 1 @ --confirm --rounds 0       @ --rounds 0          @ --confirm --rounds 1
          1 @ 1 @ --relation bellow          @ mean `below`        @ --relation below
          1 @ 1 @ --depth few                @ such as 0, 25 or 1e6 @ --depth 1e6
          1 @ 1 @ --timeout soon             @ such as 500ms, 10s or 2m @ --timeout 2m
          a<> @ a<> @ --language pi --by trees @ use --by traces   @ --language pi --by traces
          a<>. a<> @ a<> | a<> @ --language pi --depth 1     @ Raise --depth     @ --language pi --depth 5
          a<>. a<> @ a<> | a<> @ --language pi --max-pairs 1 @ Raise --max-pairs @ --language pi --max-pairs 9
          def A(n) = if n == 0 then a<> else A(n - 1); A(9) @ a<> @ --language pi --max-steps 5 @ Raise --max-steps @ --language pi --max-steps 50
          f n = if n == 0 then 1 else f (n - 1); f 50 @ 1 @ --max-steps 5 @ Raise --max-steps @ --max-steps 5000
          \\a b c. (\\z. z) a @ \\a b c. a @ --depth 1     @ Raise --depth     @ --depth 9
          \\a b c. (\\z. z) a @ \\a b c. a @ --max-pairs 1 @ Raise --max-pairs @ --max-pairs 9
          """)
  void followingTheHintGivesAVerdict(
      String left, String right, String flags, String hint, String advised) {
    Cli.Result first = check(left, right, flags);
    assertThat(first.status()).isIn(2, 3);
    assertThat(first.out() + first.err()).contains(hint);
    assertThat(check(left, right, advised).status()).isZero();
  }
}
