package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The packages depend on each other as the architecture page draws them. */
class LayersTest {
    private static final String INTERNAL = "org.polyheap.internal.";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.polyheap");

    @Test
    void noPackageUsesOneThatIsDrawnAboveIt() throws IOException {
        Set<String> packages = CLASSES.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith(INTERNAL))
                .collect(Collectors.toSet());
        String page = Files.readString(Path.of("../docs/architecture.md"));
        List<String> above = new ArrayList<>();
        for (String line : page.substring(page.indexOf("```text"), page.indexOf("```\n"))
                .lines()
                .toList()) {
            // What follows a wide gap describes the layer.
            String[] layer = Stream.of(line.strip().replaceFirst(" {4,}.*", "").split(" +"))
                    .map(name -> INTERNAL + name)
                    .filter(packages::contains)
                    .toArray(String[]::new);
            if (layer.length > 0 && !above.isEmpty()) {
                ArchRuleDefinition.noClasses()
                        .that()
                        .resideInAnyPackage(layer)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(above.toArray(String[]::new))
                        .check(CLASSES);
            }
            above.addAll(List.of(layer));
        }
        assertEquals(packages, Set.copyOf(above));
    }

    @Test
    void thePackagesOfOneLayerMakeNoCycle() {
        SlicesRuleDefinition.slices()
                .matching(INTERNAL + "(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void polynomialsKnowNothingOfTheValuesThatAreBuiltOnThem() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("org.polyheap")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.polyheap.fraction", "org.polyheap.matrix", "org.polyheap.ideal")
                .check(CLASSES);
    }
}
