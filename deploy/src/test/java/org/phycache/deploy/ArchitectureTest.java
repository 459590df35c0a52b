package org.phycache.deploy;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phycache.common.plugin.Plugins;

class ArchitectureTest {
  static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.phycache");

  @Test
  void onlyDeployKnowsTheActorsModules() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("common")
        .definedBy(
            "org.phycache.common..",
            "org.phycache.error",
            "org.phycache.model",
            "org.phycache.plugin",
            "org.phycache.plugin.metrics")
        .layer("server")
        .definedBy(
            "org.phycache.server..",
            "org.phycache.theory",
            "org.phycache.plugin.placement",
            "org.phycache.plugin.mapping",
            "org.phycache.plugin.radio")
        .layer("station")
        .definedBy("org.phycache.station..")
        .layer("user")
        .definedBy(
            "org.phycache.user..", "org.phycache.plugin.workload", "org.phycache.plugin.video")
        .layer("deploy")
        .definedBy("org.phycache.deploy..", "org.phycache.api", "org.phycache.kit")
        .whereLayer("server")
        .mayOnlyBeAccessedByLayers("deploy")
        .whereLayer("station")
        .mayOnlyBeAccessedByLayers("deploy")
        .whereLayer("user")
        .mayOnlyBeAccessedByLayers("deploy")
        .whereLayer("deploy")
        .mayNotBeAccessedByAnyLayer()
        .check(CODE);
  }

  @Test
  void algorithmsKnowNothingOfAkka() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.phycache.deploy..", "org.phycache.kit..")
        .and()
        .haveNameNotMatching(".*(Actor|Worker|Mailbox)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("akka..")
        .check(CODE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.phycache.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void theModelReadsNoWallClockAndNoPlatformMath() {
    Set<String> inexact =
        Set.of(
            "random", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
            "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot");
    noClasses()
        .that()
        .resideOutsideOfPackage("org.phycache.deploy..")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "is an inexact function of Math",
                access ->
                    access.getTargetOwner().isEquivalentTo(Math.class)
                        && inexact.contains(access.getName())))
        .check(CODE);
  }

  @Test
  void theModelSharesNoMutableState() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.phycache.deploy..", "org.phycache.kit..", "org.phycache.api..")
        .and()
        .haveNameNotMatching(".*LinkMailbox.*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.util\\.concurrent\\.(?!Callable$).*")
        .check(CODE);
  }

  @Test
  void eachWingKnowsOnlyThoseBeforeIt() {
    // A plan holds a recording, so the inputs come first.
    List<String> wings =
        List.of(
            "input",
            "engine.input",
            "plan",
            "measure",
            "engine",
            "results",
            "cluster",
            "study",
            "live",
            "cli");
    classes()
        .that()
        .resideInAPackage("org.phycache.deploy.*..")
        .should()
        .resideInAnyPackage(packagesOf(wings))
        .check(CODE);
    for (int wing = 1; wing < wings.size(); wing++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(wings.subList(0, wing)))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(packagesOf(wings.subList(wing, wing + 1)))
                  .and(resideOutsideOfPackages(packagesOf(wings.subList(0, wing)))))
          .check(CODE);
    }
  }

  /** Plug-ins are code, which every JVM loads for itself. */
  @Test
  void noActorReadsAUsersFile() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.phycache.deploy..", "org.phycache.kit..", "org.phycache.api..")
        .and()
        .doNotBelongToAnyOf(Plugins.class)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.nio\\.(file\\.Files|channels\\..*)|java\\.io\\.(File\\w+|RandomAccessFile)")
        .check(CODE);
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.phycache.deploy.engine.host..",
            "org.phycache.deploy.engine.clock..",
            "org.phycache.deploy.cluster.site..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.phycache.deploy.input..")
        .check(CODE);
  }

  @Test
  void aClusterOnlyCarriesTheJobsOfAStudy() {
    noClasses()
        .that()
        .resideInAPackage("org.phycache.deploy.cluster.job..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packagesOf(List.of("plan", "engine", "results")))
        .check(CODE);
  }

  @Test
  void noActorTakesObject() {
    Pattern untyped = Pattern.compile("akka\\.actor\\.typed\\.[\\w.]+<java\\.lang\\.Object>");
    Stream<String> signatures =
        CODE.stream()
            .map(JavaClass::reflect)
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(String.valueOf(type.getGenericSuperclass())),
                            Stream.of(type.getDeclaredFields())
                                .map(field -> field.toGenericString()),
                            Stream.of(type.getDeclaredMethods())
                                .map(method -> method.toGenericString()))
                        .flatMap(each -> each));
    assertThat(signatures)
        .anyMatch(signature -> signature.contains("Behavior<"))
        .noneMatch(untyped.asPredicate());
    noClasses()
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "widens an actor", access -> access.getName().equals("unsafeUpcast")))
        .check(CODE);
  }

  private static String[] packagesOf(List<String> wings) {
    return wings.stream().map(wing -> "org.phycache.deploy." + wing + "..").toArray(String[]::new);
  }
}
