package org.heom4j;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> ORDER =
            List.of("psd", "operator", "bath", "system", "internal", "dynamics", "spectroscopy", "ensemble", "io");

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.heom4j");

    private static String[] packages(int from) {
        return ORDER.stream()
                .skip(from)
                .map(name -> "org.heom4j." + name + "..")
                .toArray(String[]::new);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("org\\.heom4j.*\\.internal(\\..*)?");
    }

    private static boolean isApi(JavaClass type) {
        return !isInternal(type)
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    @Test
    void packagesUseOnlyEarlierOnes() {
        classes().should().resideInAnyPackage(packages(0)).check(LIBRARY);
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages(i)[0])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(i + 1))
                    .allowEmptyShould(true)
                    .check(LIBRARY);
        }
    }

    @Test
    void theLibraryNeverPrintsOrExits() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
        noClasses().should().callMethod(System.class, "exit", int.class).check(LIBRARY);
    }

    /** Any other use of the incubator module would break a JVM that was started without it. */
    @Test
    void theVectorApiIsReachedOnlyByName() {
        String vectorClasses = "org\\.heom4j\\.internal\\..*\\.Vector\\w+(\\$.*)?";
        noClasses()
                .that()
                .haveNameNotMatching(vectorClasses)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("jdk\\.incubator\\..*|" + vectorClasses)
                .check(LIBRARY);
    }

    @Test
    void theApiShowsNoRecordAndNoInternalType() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : LIBRARY.stream().filter(ArchitectureTest::isApi).toList()) {
            type.getMembers().stream()
                    .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                    .filter(member -> type.isRecord()
                            || member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                    .forEach(member -> leaks.add(member.getFullName()));
        }
        assertThat(leaks).isEmpty();
    }

    @Test
    void theModulesExportExactlyTheApiPackages() throws IOException {
        String descriptors = Files.readString(Path.of("src/main/java/module-info.java"))
                + Files.readString(Path.of("../heom-psd/src/main/java/module-info.java"));
        Stream<String> exported = Pattern.compile("exports ([\\w.]+);")
                .matcher(descriptors)
                .results()
                .map(match -> match.group(1));
        assertThat(exported)
                .hasSameElementsAs(LIBRARY.stream()
                        .filter(ArchitectureTest::isApi)
                        .map(JavaClass::getPackageName)
                        .toList());
    }
}
