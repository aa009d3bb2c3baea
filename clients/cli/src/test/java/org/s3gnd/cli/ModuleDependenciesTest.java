package org.s3gnd.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds dependencies to one direction. This module is the one that sees all the others. */
@Tag("slow")
class ModuleDependenciesTest {
  private static JavaClasses product;

  @BeforeAll
  static void read() {
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(
                file -> !file.contains("/org/s3gnd/v1/") && !file.contains("-tests.jar"))
            .importPackages("org.s3gnd");
  }

  @AfterAll
  static void free() {
    product = null;
  }

  @Test
  void modulesDependOnlyOnThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.s3gnd.core..")
        .layer("queries")
        .definedBy("org.s3gnd.queries..")
        .layer("trainer")
        .definedBy("org.s3gnd.trainer..")
        .layer("server")
        .definedBy("org.s3gnd.server..")
        .layer("client")
        .definedBy("org.s3gnd.client..")
        .layer("cli")
        .definedBy("org.s3gnd.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("client")
        .mayNotAccessAnyLayer()
        .whereLayer("queries")
        .mayOnlyAccessLayers("core")
        .whereLayer("trainer")
        .mayOnlyAccessLayers("core")
        .whereLayer("server")
        .mayOnlyAccessLayers("core", "queries", "trainer")
        .check(product);
  }

  @Test
  void coreIsPlainJava() {
    classes()
        .that()
        .resideInAPackage("org.s3gnd.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.s3gnd.core..", "java..", "org.eclipse.collections..", "org.jspecify..")
        .check(product);
  }

  @ParameterizedTest
  @CsvSource({
    "ai.djl.., org.s3gnd.trainer..",
    "ai.onnxruntime.., org.s3gnd.server.inference..",
    "org.mapdb.., org.s3gnd.server.store..",
    "picocli.., org.s3gnd.cli..",
    "org.s3gnd.core.internal.., org.s3gnd.core.."
  })
  void aLibraryStaysBehindItsOnePackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(product);
  }

  @Test
  void inferenceTakesFromTheTrainerOnlyTheModelsFileAndTheChoiceOfDevice() {
    noClasses()
        .that()
        .resideInAPackage("org.s3gnd.server.inference..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.s3gnd\\.trainer\\.(?!ModelFile|TrainingObjective|ComputeDevice).*")
        .check(product);
  }

  @Test
  void subpackagesHaveNoCycles() {
    slices().matching("org.s3gnd.(*).(*)..").should().beFreeOfCycles().check(product);
  }
}
