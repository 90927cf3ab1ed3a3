package lampi;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import lampi.cli.Main;
import lampi.encoder.reduction.Evaluator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ModuleRulesTest {
  private static final String[] API = {
    "lampi",
    "lampi.check..",
    "lampi.context..",
    "lampi.load..",
    "lampi.play..",
    "lampi.run..",
    "lampi.settings.."
  };
  private static final String[] COMMAND_LINE = {
    "lampi.cli..", "lampi.pairs..", "lampi.repl..", "lampi.view.."
  };

  private static JavaClasses classes;

  @BeforeAll
  static void readTheClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("lampi");
  }

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("calculus")
        .definedBy("lampi.calculus..")
        .layer("encoder")
        .definedBy("lampi.encoder..")
        .layer("compiler")
        .definedBy("lampi.compiler..")
        .layer("runtime")
        .definedBy("lampi.runtime..")
        .layer("cluster")
        .definedBy("lampi.cluster..")
        .layer("checker")
        .definedBy("lampi.checker..")
        .layer("api")
        .definedBy(API)
        .layer("cli")
        .definedBy(COMMAND_LINE)
        .whereLayer("calculus")
        .mayNotAccessAnyLayer()
        .whereLayer("encoder")
        .mayOnlyAccessLayers("calculus")
        .whereLayer("compiler")
        .mayOnlyAccessLayers("calculus")
        .whereLayer("runtime")
        .mayOnlyAccessLayers("calculus", "compiler")
        .whereLayer("cluster")
        .mayOnlyAccessLayers("calculus", "compiler", "runtime")
        .whereLayer("checker")
        .mayOnlyAccessLayers("calculus", "encoder")
        .whereLayer("api")
        .mayOnlyAccessLayers("calculus", "encoder", "compiler", "runtime", "cluster", "checker")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .ensureAllClassesAreContainedInArchitecture()
        .check(classes);
  }

  @Test
  void theCompilerTheRuntimeAndTheClusterNeverSeeALambdaTerm() {
    noClasses()
        .that()
        .resideInAnyPackage("lampi.compiler..", "lampi.runtime..", "lampi.cluster..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("lampi.encoder..")
        .check(classes);
  }

  @Test
  void noPackagesDependOnEachOtherInACycle() {
    slices().matching("(**)").should().beFreeOfCycles().check(classes);
  }

  /** This reads the sources, since the benchmarks are not on the class path of this module. */
  @Test
  void noTwoTopLevelClassesShareASimpleName() throws IOException {
    Path root = Path.of(System.getProperty("lampi.root"));
    Map<String, List<Path>> byName = new TreeMap<>();
    for (File module : root.toFile().listFiles()) {
      Path sources = module.toPath().resolve("src/main/java");
      if (Files.isDirectory(sources)) {
        try (Stream<Path> files = Files.walk(sources)) {
          for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
            byName
                .computeIfAbsent(file.getFileName().toString(), name -> new ArrayList<>())
                .add(root.relativize(file));
          }
        }
      }
    }
    byName.remove("package-info.java");
    assertThat(byName).containsKeys("Lampi.java", "Main.java");
    assertThat(byName.values().stream().filter(files -> files.size() > 1)).isEmpty();
  }

  @Test
  void theCompilerDoesNotUseAkka() {
    noClasses()
        .that()
        .resideInAPackage("lampi.compiler..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("akka..")
        .check(classes);
  }

  @Test
  void onlyTheRuntimeAndTheClusterUseAkkaBeyondHandingOnAnActorSystem() {
    noClasses()
        .that()
        .resideOutsideOfPackages("lampi.runtime..", "lampi.cluster..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("akka..")
                .and(not(type(ActorSystem.class)))
                .and(not(type(akka.actor.typed.Settings.class))))
        .check(classes);
  }

  @Test
  void noRunGetsItsResultFromTheReferenceEvaluator() {
    noClasses()
        .that()
        .resideInAnyPackage("lampi", "lampi.run..", "lampi.context..", "lampi.play..")
        .should()
        .dependOnClassesThat(type(Evaluator.class))
        .check(classes);
  }

  @Test
  void theLibraryNeedsNothingThatIsOnlyForTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackages(COMMAND_LINE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "lampi.cli..", "picocli..", "org.jline..", "ch.qos.logback..", "org.apache.commons..")
        .check(classes);
  }

  @Test
  void onlyTheCommandLineExits() {
    noClasses()
        .that(not(type(Main.class)))
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .check(classes);
  }

  @Test
  void thePublicInterfaceShowsInternalTypesOnlyWhereItSaysSo() {
    List<String> leaks =
        classes.stream()
            .filter(type -> type.getPackageName().equals("lampi"))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(this::isInternal))
            .filter(member -> !member.getName().equals("internal"))
            .map(JavaMember::getFullName)
            .toList();
    assertThat(leaks).isEmpty();
  }

  private boolean isInternal(JavaClass type) {
    return type.getPackageName().startsWith("lampi.");
  }
}
