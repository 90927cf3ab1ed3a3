package lampi.encoder.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lampi.calculus.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScopeTest {
  @TempDir Path folder;

  private String read(String text) {
    LambdaScope scope = LambdaScope.EMPTY.beside(folder.resolve("main.lam"));
    return LambdaPrinter.print(scope.parse(Source.of("main.lam", text)));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void anImportBringsOnlyWhatIsUsedAndFindsItsOwnImportsBesideIt() throws IOException {
    write("lib/a.lam", "import \"b\"; a = b; wrong = 1 / 0; a");
    write("lib/b.lam", "b = 2;");
    assertThat(read("import \"lib/a\"; a")).isEqualTo("let b = 2; a = b in a");
    assertThatThrownBy(() -> read("import \"lib/a\"; b")).hasMessageContaining("not defined");
  }

  @Test
  void aModuleThatIsReachedTwiceIsReadOnce() throws IOException {
    write("a.lam", "import \"b\"; a = b;");
    write("b.lam", "b = 2;");
    assertThat(read("import \"a\"; import \"./b.lam\"; a b")).isEqualTo("let b = 2; a = b in a b");
  }

  @Test
  void aCycleOfImportsIsAnError() throws IOException {
    write("a.lam", "import \"b\";");
    write("b.lam", "import \"a\";");
    assertThatThrownBy(() -> read("import \"a\"; 1"))
        .hasMessageContainingAll("b.lam:1:8", "imports itself");
  }

  @Test
  void anImportedIfIsAName() throws IOException {
    write("a.lam", "if b = b;");
    assertThat(read("import \"a\"; if 1")).isEqualTo("let if' b = b in if' 1");
  }

  @Test
  void aFilesOwnDefinitionHidesAnImportedOneFromTheFirstLine() {
    assertThat(read("import \"list\"; a = sum; sum = 1; a")).isEqualTo("let a = sum; sum = 1 in a");
  }

  @Test
  void definitionsPersistAndKeepWhatTheySaw() {
    LambdaScope scope = LambdaScope.EMPTY;
    for (String line : new String[] {"a = 1", "b = a;", "a = 2; bad = 1 / 0"}) {
      scope = scope.read(Source.of("prompt", line)).get(0).scope();
    }
    assertThat(LambdaPrinter.print(scope.parse(Source.of("prompt", "a + b"))))
        .isEqualTo("let a = 1; b = a; a1 = 2 in a1 + b");
  }

  @Test
  void eachLineIsATermAndAnErrorNamesItsLine() {
    assertThat(LambdaScope.EMPTY.parseLines(Source.of("t", "-- two\n1\n\nk = 2\nk\n")))
        .map(LambdaPrinter::print)
        .containsExactly("1", "let k = 2 in k");
    assertThatThrownBy(() -> LambdaScope.EMPTY.parseLines(Source.of("t", "1\n(2\n3)")))
        .hasMessageStartingWith("t:2:1");
  }

  @Test
  void aTextIsUnfinishedOnlyIfMoreOfItCouldMendIt() {
    assertThat(LambdaScope.EMPTY.isUnfinished("f x = (x +")).isTrue();
    assertThat(LambdaScope.EMPTY.isUnfinished("let a = 1")).isTrue();
    assertThat(LambdaScope.EMPTY.isUnfinished("f x = x")).isFalse();
    assertThat(LambdaScope.EMPTY.isUnfinished("1)")).isFalse();
  }

  @Test
  void everyStandardNameIsTracedToItsModule() {
    for (String module : StandardLibrary.MODULES) {
      for (String name : LambdaScope.EMPTY.importing(module).names()) {
        assertThat(StandardLibrary.modulesOf(name)).as(name).contains(module);
      }
    }
    assertThat(StandardLibrary.modulesOf("x")).isEmpty();
    assertThat(StandardLibrary.modulesOf("length")).containsExactly("list", "lists", "text");
  }

  @Test
  void aUsersFileHidesANewStandardModuleButNotFromTheLibrary() throws IOException {
    write("lists.lam", "length = 7;");
    write("list.lam", "nil = 7;");
    assertThat(read("import \"lists\"; length")).isEqualTo("let length = 7 in length");
    assertThat(read("import \"list\"; nil")).isEqualTo("let nil x y = y in nil");
    assertThat(read("import \"parallel\"; mapReduce")).contains("length xs = case xs of");
  }

  @Test
  void aFileWithTheNameOfAStandardModuleCanImportThatModule() throws IOException {
    String text = "import \"math\"; pi";
    write("math.lam", text);
    assertThat(read(text)).isEqualTo("let pi = 3.141592653589793 in pi");
  }

  @Test
  void aModuleExportsTheNamesOfAPatternButNotItsHiddenBinding() throws IOException {
    write("a.lam", "(b, c) = (1, 2);");
    assertThat(LambdaScope.EMPTY.beside(folder.resolve("main.lam")).importing("a").names())
        .containsExactlyInAnyOrder("b", "c");
  }
}
