package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lampi.cli.Cli.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each hint is followed, and then the program works. In the tables, ¶ stands for a line end. */
class HintsTest {
  private static Result run(String command, String text) {
    return Cli.withInput(text.replace('¶', '\n'), List.of(command.split(" +")), "-");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          true & true             @ did you mean `&&`        @ true && true            @ true
          true | true             @ did you mean `||`        @ true || true            @ true
          1 ! 2                   @ did you mean `!=`        @ 1 != 2                  @ true
          [1                      @ `]`                      @ [1]                     @ [1]
          [1 : [2]]               @ as in `x :: xs`          @ 1 :: [2]                @ [1, 2]
          {1}                     @ group with `(`           @ (1)                     @ 1
          (\\a b. a) 1, 2         @ separated by spaces      @ (\\a b. a) 1 2          @ 1
          lambda x: x             @ is written `\\x. body`   @ \\x. x                  @ \\x. x
          x => x                  @ is written `\\x. body`   @ \\x. x                  @ \\x. x
          (lambda (x) x)          @ is written `\\x. body`   @ (\\x. x)                @ \\x. x
          \\. true                @ write `\\x. body`        @ \\x. true               @ \\x. true
          3 – 1                   @ write `-` to subtract    @ 3 - 1                   @ 2
          a = 1¶b != a            @ to define the name       @ a = 1¶b = a¶b           @ 1
          2 ^ 3                   @ no power operator        @ 2 * 2 * 2               @ 8
          ?x. x                   @ a λ was lost             @ \\x. x                  @ \\x. x
          1 $                     @ remove it                @ 1                       @ 1
          // one¶1                @ a comment starts with    @ -- one¶1                @ 1
          1 /* one */             @ a comment starts with    @ 1 # one                 @ 1
          ~||* one *||¶1~         @ a comment starts with    @ -- one¶1                @ 1
          ~___¶||* one *||¶1~     @ a comment starts with    @ -- one¶1                @ 1
          (1, )                   @ remove the last `,`      @ (1, ())                 @ (1, ())
          a = 1¶b = {a}¶b         @ group with `(`           @ a = 1¶b = (a)¶b         @ 1
          {- one -} 1             @ a comment starts with    @ -- one¶1                @ 1
          :import list¶1          @ `import "list";`         @ import "list";¶1        @ 1
          import list             @ `import "list";`         @ import "list"; 1        @ 1
          :print one¶1            @ put `--` before it       @ --:print one¶1          @ 1
          zero? n = n == 0; 1     @ cannot contain `?`       @ is_zero n = n == 0; 1   @ 1
          is-zero n = n == 0;¶is-zero 0 @ write `is_zero`    @ is_zero n = n == 0;¶is_zero 0 @ true
          a = 1¶is-one = a¶a      @ write `is_one`           @ a = 1¶is_one = a¶a      @ 1
          \\an-x. 1               @ write `an_x`             @ \\an_x. 1               @ \\x. 1
          + = \\a. a¶1            @ cannot be defined        @ plus = \\a. a¶1         @ 1
          a = 1 b = 2; a          @ is a `;` missing         @ a = 1; b = 2; a         @ 1
          (1 = 1)                 @ write `==`               @ (1 == 1)                @ true
          .5                      @ such as `0.5`            @ 0.5                     @ 0.5
          1 + import "list"       @ at the top               @ import "list"; 1        @ 1
          import "list; 1         @ end it on this line      @ import "list"; 1        @ 1
          import "lsit"; 1        @ did you mean `list`      @ import "list"; 1        @ 1
          import "zzz"; 1         @ has combinators          @ import "combinators"; 1 @ 1
          (1                      @ add a `)`                @ (1)                     @ 1
          a = (1¶b = 2¶a          @ add a `)`                @ a = (1)¶b = 2¶a         @ 1
          (let a = 1 in a in)     @ close the `(`            @ (let a = 1 in a)        @ 1
          1)                      @ no `(` is open           @ 1                       @ 1
          1 +                     @ a term starts with       @ 1 + 1                   @ 2
          1; a = 2                @ one term comes last      @ a = 2; 1                @ 1
          a = 1)                  @ ends with `;`            @ a = 1; a                @ 1
          a = 1;                  @ ends with a term         @ a = 1; a                @ 1
          f x = x¶f¶1             @ indent a line            @ f x = x¶f¶ 1            @ 1
          let = 1 in 1            @ write `name = term`      @ let a = 1 in 1          @ 1
          let a in 1              @ `name parameters = term` @ let a = 1 in 1          @ 1
          (let a = 1)             @ write `let a = 1; b = 2  @ let a = 1; b = 2 in a + b @ 3
          1 < 2 < 3               @ a < b && b < c           @ 1 < 2 && 2 < 3          @ true
          if true then 1          @ then a else b            @ if true then 1 else 2   @ 1
          then = 1; if true then 1 else 2 @ `then` is bound  @ t = 1; if true then 1 else 2 @ 1
          if = 1; if true then 1 else 2 @ `if` is bound      @ i = 1; if true then 1 else 2 @ 1
          \\x. Ω                  @ (\\x. x x) (\\x. x x)    @ (\\a. 1) \\x. (\\x. x x) (\\x. x x) @ 1
          let rec f n = n in f 1  @ leave out `rec`          @ let f n = n in f 1      @ 1
          id 1                    @ import "combinators";    @ import "combinators"; id 1 @ 1
          fib = 1; fbi            @ did you mean `fib`       @ fib = 1; fib            @ 1
          y                       @ define it                @ y = 1; y                @ 1
          \\xy. x                 @ did you mean `x y`       @ \\x y. x                @ \\x y. x
          f 0 = 1; f n = n; f 0   @ with `if`                @ f n = if n == 0 then 1 else n; f 0 @ 1
          let n = 1 in let n = n + 1 in n * 2 @ a new name   @ let n = 1 in let m = n + 1 in m * 2 @ 4
          def a = 1; 2            @ leave out `def`          @ a = 1; 2                @ 2
          \\lambda x. x           @ write only `\\`          @ \\x. x                  @ \\x. x
          """)
  void anEditMendsTheText(String text, String hint, String edited, String result) {
    assertThat(run("run", text).err()).contains(hint);
    assertThat(run("run", edited)).isEqualTo(new Result(0, result + "\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          run    @ (λxyz.xz(yz))(λxy.x)(λxy.x) @ --language textbook @ \\x. x
          run    @ λxy.xy                      @ --language textbook @ \\x y. x y
          reduce @ λx.xx                       @ --language textbook @ \\x. x x
          reduce @ λx.yx                       @ --language textbook @ \\x. y x
          reduce @ λ 1 1                       @ --language debruijn @ \\a. a a
          run    @ λλ2                         @ --language debruijn @ \\x y. x
          run    @ λ.λ.0                       @ --language debruijn @ \\x y. y
          run --language debruijn @ λ 2        @ --open              @ \\x. v1
          run    @ y                           @ --open              @ y
          run    @ a = 1¶a¶a + 1               @ --each-line         @ 1¶2
          run    @ k a b = a; ones = k 1 ones; ones                   @ --encoding need @ 1
          run --max-steps 1e4 @ import "combinators"; Y (K 1)         @ --encoding need @ 1
          run --max-steps 1e4 @ (\\a. 1) ((\\w. w w) (\\w. w w))      @ --encoding need @ 1
          run --max-steps 1e4 @ k a b = a; up n = k n (up (n + 1)); up 1 @ --encoding need @ 1
          reduce -q --max-steps 99 @ import "combinators"; Y (K 1)    @ --strategy need @ 1
          """)
  void aFlagMendsTheCommand(String command, String text, String flag, String result) {
    assertThat(run(command, text).err()).contains(flag);
    Result mended = run(command + " " + flag, text);
    assertThat(mended.status()).isZero();
    assertThat(mended.out()).isEqualTo(result.replace('¶', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          run --language debruijn @ λλ1  @ add 1 to each     @ run --language debruijn @ λλ2 @ \\x y. x
          run --language debruijn @ λx.x @ --language lambda @ run --language lambda @ λx.x @ \\x. x
          run --encoding need @ n = 1; n = n + 1; n @ a new name @ run --encoding need @ n = 1; m = n + 1; m @ 2
          reduce --strategy need @ n = 1; n = n + 1; n @ a new name @ reduce -q @ n = 1; m = n + 1; m @ 2
          run --max-steps 1e4 --import combinators @ Y (K 1) @ Use Z @ run --import combinators @ Z (K 1) @ 1
          run --max-steps 1e4 --encoding name @ d x = x + x; f n = if n == 0 then 1 else d (f (n - 1)); f 14 @ --encoding need @ run --max-steps 1e4 --encoding need @ d x = x + x; f n = if n == 0 then 1 else d (f (n - 1)); f 14 @ 16384
          run --max-steps 99 @ f n = if n < 1 then 0 else f (n - 1); f 999 @ may need longer @ run @ f n = if n < 1 then 0 else f (n - 1); f 999 @ 0
          run @ 2 (\\x. x) @ `(church 2)` @ run @ import "church"; (church 2) (\\x. x) @ \\x. x
          run --encoding need @ s n f x = f (n f x)¶s 2 @ `(church 2)` @ run --as nat @ import "church"¶s n f x = f (n f x)¶s (church 2) @ 3
          run --language textbook @ id = λx.x¶idid @ put spaces around @ run --language textbook @ id = λx.x¶id id @ \\x. x
          run --language pi @ out<3 – 1> @ write `-` to subtract @ run --language pi @ out<3 - 1> @ out<2>
          reduce -q @ I 1 @ import "combinators" @ reduce -q @ import "combinators"; I 1 @ 1
          """)
  void otherAdviceWorksToo(
      String command, String text, String hint, String then, String edited, String result) {
    assertThat(run(command, text).err()).contains(hint);
    assertThat(run(then, edited)).isEqualTo(new Result(0, result + "\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          let n = 1 in let n = n + 1 in n * 2
          (\\x. x x) (\\x. x x)
          loop n = loop (n + 1); loop 0
          fib n = if n < 2 then n else fib (n - 1) + fib (n - 2); fib 30
          import "combinators"; Z (\\f n. if n < 0 then 0 else f (n + 1)) 0
          """)
  void lazinessIsNotAdvisedWhereItCannotHelp(String text) {
    for (String command : List.of("run", "reduce -q")) {
      Result result = run(command + " --max-steps 999", text);
      assertThat(result.status()).isNotZero();
      assertThat(result.err()).doesNotContain("Church", " Y ", "ing need", "strategy need");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(1 + 1) 3", "true 1", "1 / 0", "\\x. x + 1", "\\f. f 2"})
  void churchNumeralsAreNotAdvisedWhereNumbersAreMeantAsIntegers(String text) {
    assertThat(run("run", text).err()).doesNotContain("Church");
  }
}
