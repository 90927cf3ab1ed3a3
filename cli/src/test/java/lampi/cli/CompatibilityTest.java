package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import lampi.calculus.text.Resource;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.StandardLibrary;
import lampi.repl.ReplDirective;
import lampi.settings.SettingValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.OptionSpec;

/** interface.txt lists what users may rely on. A release adds lines to it, and removes none. */
class CompatibilityTest {
  private final SortedSet<String> offered = new TreeSet<>();

  @Test
  void theInterfaceIsTheOneThatIsListed() {
    library();
    commands();
    ConfigFactory.parseResources("reference.conf")
        .withOnlyPath("lampi")
        .resolve()
        .entrySet()
        .forEach(entry -> offered.add("setting " + entry.getKey()));
    SettingValues.choices(ReplDirective.class).forEach(word -> offered.add("repl :" + word));
    for (String module : StandardLibrary.MODULES) {
      LambdaScope.EMPTY
          .importing(module)
          .names()
          .forEach(name -> offered.add("module " + module + " " + name));
    }

    List<String> listed = Resource.text(getClass(), "interface.txt").lines().toList();
    assertThat(offered).as("what users may rely on").containsAll(listed);
    assertThat(listed).as("interface.txt").containsAll(offered);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          case = 1; of = 2; case + of                  | 3
          case x of = x + of; case 1 2                 | 3
          (\\case of. case of) (\\x. x + 1) 4           | 5
          of = 7; case a b c = c; case 1 of 9          | 9
          let case = 2; of = 3 in case * of            | 6
          (\\1.2) 5                                     | 2
          (\\1.1) 5                                     | 5
          (\\f.\\2.f 2) (\\x.x) 8                        | 8
          1e3 = 4; 1e3                                 | 4
          (\\_. _) 3                                    | 3
          """)
  void aTextOfTheFirstReleaseKeepsItsMeaning(String text, String result) {
    Cli.Result run = Cli.run("run", "-e", text);

    assertThat(run.out()).as(run.err()).isEqualTo(result + "\n");
  }

  @Test
  void aProcessMayStillCallItsChannelsCaseAndOf() {
    String process = "new case, of. (case<1> | case(x). of<x> | of(y). import<y>)";

    assertThat(Cli.run("run", "--language", "pi", "-e", process).out()).isEqualTo("import<1>\n");
  }

  @Test
  void aUsersFileStillWinsOverAStandardModuleThatCameLater(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("text.lam"), "mine = 42;");
    Path program = Files.writeString(folder.resolve("a.lam"), "import \"text\"; mine");

    assertThat(Cli.run("run", program).out()).isEqualTo("42\n");
  }

  private void library() {
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(
                location -> location.matches(Pattern.compile(".*(/classes|\\.jar!)/lampi/[^/]*")))
            .importPackages("lampi")) {
      Class<?> type = found.reflect();
      if (Modifier.isPublic(type.getModifiers())) {
        offered.add(
            "java "
                + type.getName()
                + (type.isInterface()
                    ? " is an interface"
                    : " extends " + type.getGenericSuperclass().getTypeName()));
        List.of(type.getConstructors()).forEach(this::member);
        List.of(type.getDeclaredMethods()).forEach(this::member);
        for (Field field : type.getFields()) {
          offered.add("java " + type.getName() + "." + field.getName());
        }
      }
    }
  }

  private void member(Executable member) {
    if (Modifier.isPublic(member.getModifiers())
        && !member.getName().matches("internal|values|valueOf")) {
      offered.add("java " + member.toGenericString().replace("public ", ""));
    }
  }

  private void commands() {
    for (Commands.Entry command : Commands.ALL) {
      for (OptionSpec option : command.parser().getCommandSpec().options()) {
        for (String flag : option.names()) {
          String line = "command " + command.name() + " " + flag;
          offered.add(line);
          if (option.type().isEnum()) {
            SettingValues.choices(option.type())
                .forEach(choice -> offered.add(line + " " + choice));
          }
        }
      }
    }
  }
}
