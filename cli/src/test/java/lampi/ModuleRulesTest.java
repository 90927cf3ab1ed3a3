package lampi;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import lampi.cli.Main;
import lampi.encoder.reduction.Evaluator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ModuleRulesTest {
  private static final String[] COMMAND_LINE = {"lampi.cli..", "lampi.repl.."};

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
    String[] modules = {
      "lampi.calculus..", "lampi.encoder..", "lampi.runtime..", "lampi.checker.."
    };
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("calculus")
        .definedBy(modules[0])
        .layer("encoder")
        .definedBy(modules[1])
        .layer("runtime")
        .definedBy(modules[2])
        .layer("checker")
        .definedBy(modules[3])
        .layer("cli")
        .definedBy(resideInAPackage("lampi..").and(resideOutsideOfPackages(modules)))
        .whereLayer("calculus")
        .mayNotAccessAnyLayer()
        .whereLayer("encoder")
        .mayOnlyAccessLayers("calculus")
        .whereLayer("runtime")
        .mayOnlyAccessLayers("calculus")
        .whereLayer("checker")
        .mayOnlyAccessLayers("calculus", "encoder")
        .check(classes);
  }

  @Test
  void onlyTheRuntimeUsesAkkaBeyondHandingOnAnActorSystem() {
    noClasses()
        .that()
        .resideOutsideOfPackage("lampi.runtime..")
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
        .resideInAnyPackage("lampi.cli..", "picocli..", "org.jline..", "ch.qos.logback..")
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
