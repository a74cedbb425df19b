package dev.quarterdeck.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ArchitectureTests {

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.quarterdeck");

    private static final String[] MODULES = {
        "dev.quarterdeck.code..",
        "dev.quarterdeck.image..",
        "dev.quarterdeck.research..",
        "dev.quarterdeck.tools..",
        "dev.quarterdeck.web.."
    };

    @Test
    void thePlugInApiHasNoWebOrDatabaseCode() {
        classes()
                .that()
                .resideInAnyPackage("dev.quarterdeck.api..", "dev.quarterdeck.internal")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.quarterdeck.api..",
                        "dev.quarterdeck.internal",
                        "java.lang..",
                        "java.util..",
                        "java.time..",
                        "java.text",
                        "java.io..",
                        "java.net",
                        "java.nio..",
                        "com.fasterxml.jackson.annotation",
                        "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void theApisSignaturesNameNothingThatMayChange() {
        List<String> leaks = PublicApi.typesIn(PRODUCT).stream()
                .flatMap(owner -> PublicApi.typesNamedBy(owner)
                        .filter(named -> !mayBeNamed(named, owner))
                        .map(named -> owner.getName() + " exposes " + named.getName()))
                .distinct()
                .toList();

        assertThat(leaks).isEmpty();
    }

    @Test
    void builtInModulesAreOrdinaryPlugIns() {
        noClasses()
                .that()
                .resideInAnyPackage(MODULES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.quarterdeck.center..", "dev.quarterdeck.app..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackages(MODULES)
                .and()
                // It stands in for the web, through that module's interfaces.
                .resideOutsideOfPackage("dev.quarterdeck.app.demo")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(MODULES)
                .check(PRODUCT);
    }

    @Test
    void noPathGoesBackAndForthBetweenPackages() {
        slices().matching("dev.quarterdeck.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheGatewayTalksToModels() {
        noClasses()
                .that()
                .resideInAPackage("dev.quarterdeck.center..")
                .and()
                .resideOutsideOfPackage("dev.quarterdeck.center.llm..")
                .and()
                // It recognises Spring AI's models and tools among a plug-in's beans.
                .resideOutsideOfPackage("dev.quarterdeck.center.plugin")
                .and()
                // It talks to a storage bucket.
                .resideOutsideOfPackage("dev.quarterdeck.center.snapshot.hub")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("okhttp3..", "org.springframework.ai..", "java.net.http..")
                .check(PRODUCT);
    }

    /** Tests read JSON as Jackson's trees, but what runs in the server is tied to no library. */
    private static boolean mayBeNamed(JavaClass named, JavaClass owner) {
        return named.getPackageName().startsWith("java.")
                || PublicApi.contains(named.reflect())
                || (named.isEquivalentTo(JsonNode.class) && PublicApi.FOR_TESTS.contains(owner.getPackageName()));
    }
}
