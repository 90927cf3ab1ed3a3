package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import lampi.Language;
import lampi.Program;
import lampi.ProgramReader;
import lampi.cli.Cli.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which people write λ-programs. In the tables, ¶ stands for a line end. */
class ReadersTest {
  private static final String INDENTED =
      "swap = \\p. p\n    (\\a b f. f b a)\npair = \\a b f. f a b\nswap (pair 1 2) (\\a _. a)\n";
  private static final String LAST_SEMICOLON = "yes = \\a b. a;\nno = \\a b. b\nyes no\n";

  @TempDir Path folder;

  private static Result printed(String line) {
    return new Result(0, line + "\n", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          lambda   @ yes = \\a b. a¶no = \\a b. b¶neg = \\p. p no yes¶neg yes @ \\x y. y
          lambda   @ yes = \\a b. a;¶no = \\a b. b¶yes no       @ \\x y z. z
          lambda   @ ~  a = 1¶  b = a¶    + 1¶  b~              @ 2
          lambda   @ a = 5¶-a                                   @ -5
          lambda   @ f x = (x¶+ 1¶)¶¶-- a comment¶f 1           @ 2
          lambda   @ f x = let y = x¶in y¶f 1                   @ 1
          lambda   @ a = b¶b = 3¶a                              @ 3
          lambda   @ import "list"¶length nil                   @ 0
          lambda   @ const x y = x¶var n = n¶const (var 1) 2    @ 1
          lambda   @ const x y = x¶def a = 4¶a                  @ 4
          lambda   @ def not = \\p a b. p b a;¶not (\\a b. a) 1 2 @ 2
          lambda   @ var T = 1; var F = 2; T + F                @ 3
          lambda   @ let a = 1¶let rec b = 2¶let c = 3 in a + b + c @ 6
          lambda   @ (lambda x. fn y => fun z -> ^w. x) 1 2 3 4 @ 1
          lambda   @ a ≡ 1; b ≔ 2; c := 3; a + b + c            @ 6
          lambda   @ (\\fn. \\lambda. fn lambda) (\\xs. xs) 1   @ 1
          lambda   @ f = \\x. x;¶f¶2                            @ 2
          textbook @ (λxyz.xz(yz))(λxy.x)(λxy.x)                @ \\x. x
          textbook @ (λxx'x₁x_2x3.x₁x3)1 2(λa.a)4 5             @ 5
          textbook @ TRUE = λxy.x¶not = λpab.pba¶not TRUE 1 2   @ 2
          textbook @ import "combinators"; SKK(const 1 2)       @ 1
          debruijn @ (λλ2)(λ1)                                  @ \\x y. y
          debruijn @ λ.λ.1 0                                    @ \\x y. x y
          debruijn @ S = λλλ31(21)¶K = λλ2¶S K K                @ \\x. x
          debruijn @ I = λ0¶λλ1                                 @ \\x y. x
          """)
  void aTextIsReadWithoutANote(String language, String text, String result) {
    assertThat(Cli.withInput(text.replace('¶', '\n'), "run", "-", "--language", language))
        .isEqualTo(printed(result));
  }

  @ParameterizedTest
  @MethodSource("lampi.cli.SavedFilesTest#editors")
  void linesAreReadAlikeFromEveryEditor(Function<String, byte[]> editor) throws IOException {
    Path file = Files.write(folder.resolve("a.lam"), editor.apply(INDENTED));
    assertThat(Cli.run("run", file)).isEqualTo(printed("2"));
  }

  @Test
  void eachLineKeepsItsMeaningAndJoinsLinesOnlyAfterAnError() {
    Result result = Cli.withInput(INDENTED, "run", "-", "--each-line");
    assertThat(result.out().lines()).hasSize(2);
    assertThat(result.err()).startsWith("<stdin>:2:5: note: this line is indented");
    assertThat(Cli.withInput(INDENTED.replace("\n    ", " "), "run", "-", "--each-line"))
        .isEqualTo(printed("2"));
    assertThat(Cli.withInput("f x =\n  x + 1\nf 1\nf 2", "reduce", "-", "--each-line"))
        .isEqualTo(printed("2\n3"));
  }

  @Test
  void aTermThatJoinsTheLastDefinitionIsNotedWhereverTheFileIsRead() throws IOException {
    Path file = Files.writeString(folder.resolve("last.lam"), LAST_SEMICOLON);
    String note = file + ":2:13: note: this line has no `;`";
    assertThat(Cli.run("run", "-e", "1", "--import", file).err()).startsWith(note);
    assertThat(Cli.run("check", "-e", "1", "-e", "1", "--import", file).err())
        .containsOnlyOnce(note);
    assertThat(Cli.withInput(":load " + file, "repl").err()).startsWith(note);
    assertThat(ProgramReader.create().importing(file.toString()).parse("1").notes()).hasSize(1);

    Files.writeString(file, LAST_SEMICOLON.replace("b\nyes", "b;\nyes"));
    assertThat(Cli.run("run", "-e", "no 1 2", "--import", file)).isEqualTo(printed("2"));
  }

  @Test
  void checkPointsToTextbookNamesAndThenAgrees() {
    List<String> check = List.of("check", "-e", "λxy.x", "-e", "λab.a");
    assertThat(Cli.run(check).err()).contains("--language textbook");
    assertThat(Cli.run(check, "--language", "textbook").out()).startsWith("yes");
  }

  @Test
  void aProgramInAnyNotationImportsFilesInItsOwnAndOrdinaryOnes() throws IOException {
    String book = Files.writeString(folder.resolve("b.lam"), "one = λfx.fx\n").toString();
    String plain = Files.writeString(folder.resolve("p.lam"), "inc acc = acc + 1;").toString();
    assertThat(
            Cli.run(
                "run", "-e", "one inc 1", "--language", "textbook", "--import", book + "," + plain))
        .isEqualTo(printed("2"));
    assertThat(ProgramReader.create().importing(book).language(Language.TEXTBOOK).parse("one"))
        .hasToString("let one f x = f x in one");
    assertThat(ProgramReader.create().language(Language.DEBRUIJN).open().parse("λ0 1"))
        .hasToString("\\a. a v1");
  }

  @Test
  void theReplReadsEveryNotation() throws IOException {
    Result result = Cli.withInput("λxy.xy\n:set language textbook\nλxy.xy\n", "repl");
    assertThat(result.out()).isEqualTo("\\x. x\n\\x y. x y\n");
    assertThat(result.err()).containsOnlyOnce("`:set language textbook`");
    assertThat(Cli.withInput("I = λ0\nλλ1", "repl", "--language", "debruijn"))
        .isEqualTo(printed("\\x y. x"));
    assertThat(Cli.withInput(":tree λxy.xy\n:tree λ 1 1", "repl").err())
        .containsOnlyOnce("textbook")
        .containsOnlyOnce("debruijn");
    Path file = Files.writeString(folder.resolve("a.plam"), "a = 1\na\nb = 2\nb\n");
    assertThat(Cli.withInput("a + b", "repl", file)).isEqualTo(printed("1\n2\n3"));
  }

  @Test
  void aSpaceIsThePackedIdentity() throws IOException {
    Path file = Files.writeString(folder.resolve("space.blc"), " ");
    List<Object> run = List.of("run", file, "--io", "bytes", "--encoding", "need");
    assertThat(Cli.withInput("hello\n", run)).isEqualTo(printed("hello"));
    Files.writeString(file, " 1 apple");
    assertThat(Cli.withInput("\n", run)).isEqualTo(printed("1 apple"));
    Files.writeString(file, "# true\n0000110\n");
    assertThat(Cli.run("run", file).err()).contains("read as packed", "remove all else");
    assertThat(Cli.run("run", file, "--language", "blc8").err()).doesNotContain("note");
    Files.writeString(file, "\n0000110\n");
    assertThat(Cli.run("run", file)).isEqualTo(printed("\\x y. x"));
  }

  @Test
  void ordinaryProgramsHaveNoNotes() throws IOException {
    for (String name : List.of("examples", "bench/programs")) {
      try (Stream<Path> files = Files.walk(Cli.ROOT.resolve(name))) {
        assertThat(files.filter(file -> file.toString().matches(".*\\.(lam|pi)")))
            .hasSizeGreaterThan(10)
            .allSatisfy(file -> assertThat(Program.read(withSize(file)).notes()).isEmpty());
      }
    }
  }

  /** A benchmark is a program only once a number stands for its {@code SIZE}. */
  private Path withSize(Path file) throws IOException {
    String text = Files.readString(file);
    return text.contains("SIZE")
        ? Files.writeString(folder.resolve(file.getFileName()), text.replace("SIZE", "3"))
        : file;
  }
}
