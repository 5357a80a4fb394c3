package io.bmi160.kura.contract;

import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.kura.emitter.EmitterComponent;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.kura.driver.Driver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** We compile against declarations of our own, so only this shows that the bundle links with Kura 5.0.0. */
class KuraContractTest {
    @Test
    void everyReferenceOfTheBundleMatchesKura() throws Exception {
        assertThat(References.mismatches(new ApiTable(identity()), classesBeside(EmitterComponent.class)))
                .isEmpty();
    }

    @Test
    void everyDeclarationMatchesKura() throws Exception {
        assertThat(Declarations.mismatches(new ApiTable(identity()), declarations()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^(.*\\.WireRecord\\t.*\\ttype\\t.*)yes$ | $1no                                  | WireRecord, which is not in Kura
            \\(J\\)Lorg/eclipse/kura/type/LongValue | (I)Lorg/eclipse/kura/type/LongValue   | newLongValue(J)
            (newLongValue\\tpublic) static          | $1                                    | newLongValue(J)
            (\\t)INTERNAL_ERROR                     | $1INNER_ERROR                         | INTERNAL_ERROR
            (WireSupport\\t)interface               | $1class                               | WireSupport.emit
            (\\t)getDisplayName                     | $1getTitle                            | lacks org.eclipse.kura.security
            """)
    void aReferenceThatKuraWouldNotLinkIsFound(String pattern, String replacement, String complaint) throws Exception {
        var otherKura = new ApiTable(line -> line.replaceAll(pattern, replacement));

        assertThat(References.mismatches(otherKura, classesBeside(EmitterComponent.class)))
                .anyMatch(found -> found.contains(complaint));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            driver\\.pid                     | driver.id        | the constant 'driver.pid'
            consumer                         | provider         | the role 'consumer'
            ,org.eclipse.kura.KuraException  | ''               | the exceptions
            (\\t)getExceptionMessage         | $1getMessage     | getExceptionMessage()Ljava/lang/String; is not in Kura
            ,org.osgi.service.wireadmin.Consumer | ''           | the supertypes
            """)
    void aDeclarationThatDiffersIsFound(String pattern, String replacement, String complaint) throws Exception {
        var otherKura = new ApiTable(line -> line.replaceAll(pattern, replacement));

        assertThat(Declarations.mismatches(otherKura, declarations())).anyMatch(found -> found.contains(complaint));
    }

    private static List<ClassNode> declarations() throws Exception {
        assumeTrue(locationOf(Driver.class).toString().contains("kura-api"), "Kura's real jars are in use");
        return classesBeside(Driver.class);
    }

    private static Path locationOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static List<ClassNode> classesBeside(Class<?> type) throws Exception {
        Path location = locationOf(type);
        List<ClassNode> classes = new ArrayList<>();
        try (FileSystem jar = Files.isDirectory(location) ? null : FileSystems.newFileSystem(location);
                Stream<Path> files = Files.walk(jar == null ? location : jar.getPath("/"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassNode node = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(node, 0);
                classes.add(node);
            }
        }
        assertThat(classes).isNotEmpty();
        return classes;
    }
}
