package io.bmi160.support.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.BundleContext;

class StateDirectoryTest {
    private static final String STORAGE = "org.osgi.framework.storage";

    @TempDir
    Path folder;

    private Path directory;
    private StateDirectory state;

    @BeforeEach
    void nameADirectoryThatIsNotThereYet() {
        directory = folder.resolve("var/state");
        state = new StateDirectory(directory);
    }

    @Test
    void anyTextReadsBackAndNoDraftRemains() throws IOException {
        Map<String, String> content = Map.of("a key=", " µ\n#\\u12:", "empty", "");
        assertThat(state.read("steps", 1)).isEmpty();

        state.write("steps", 1, Map.of("old", "1"));
        state.write("steps", 1, content);

        assertThat(new StateDirectory(directory).read("steps", 1)).contains(content);
        assertThat(directory.toFile().list()).containsExactly("steps.properties");
    }

    @Test
    void listsByPrefixAndDeletes() throws IOException {
        assertThat(state.names("")).isEmpty();
        for (String name : new String[] {"steps.c", "steps.b", "steps.a", "other"}) {
            state.write(name, 1, Map.of());
        }
        Files.createFile(directory.resolve("steps.a (copy).properties"));

        state.delete("steps.b");

        assertThat(state.names("steps.")).containsExactly("steps.a", "steps.c");
    }

    @Test
    void anotherVersionIsRefusedAndLeftInPlace() throws IOException {
        state.write("steps", 2, Map.of("total", "7"));

        assertThatIOException()
                .isThrownBy(() -> state.read("steps", 1))
                .withMessageContainingAll("version 2", "version 1");
        assertThat(state.read("steps", 2)).contains(Map.of("total", "7"));
    }

    static Stream<String> damage() {
        return Stream.of("", "total=7", "format.version=1\ntotal=\\uZZ", "format.version=1\nx=" + "7".repeat(1 << 20));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("damage")
    void aDamagedFileIsSetAside(String content) throws IOException {
        Files.writeString(Files.createDirectories(directory).resolve("steps.properties"), content);

        assertThatIOException().isThrownBy(() -> state.read("steps", 1)).withMessageContaining("damaged");
        assertThat(directory.resolve("steps.properties.damaged")).hasContent(content);
        assertThat(state.read("steps", 1)).isEmpty();
    }

    @Test
    void anEarlierDamagedCopyIsNotOverwritten() throws IOException {
        for (String garbage : new String[] {"one", "two"}) {
            Files.writeString(Files.createDirectories(directory).resolve("steps.properties"), garbage);
            assertThatIOException().isThrownBy(() -> state.read("steps", 1));
        }

        assertThat(directory.resolve("steps.properties.damaged")).hasContent("one");
        assertThat(directory.resolve("steps.properties.damaged.2")).hasContent("two");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "..", "../up", "a/../../up", "a\\b", ".hidden", "-rf", "a b", "a\n", "a\0", "*", "C:x"})
    void refusesANameThatIsNoPlainWord(String name) {
        assertThatIllegalArgumentException().isThrownBy(() -> state.write(name, 1, Map.of()));
        assertThatIllegalArgumentException().isThrownBy(() -> state.read(name, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> state.delete(name));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anInterruptedThreadStillStoresAndReads() throws IOException {
        Thread.currentThread().interrupt();
        try {
            state.write("steps", 1, Map.of("total", "7"));
            assertThat(state.read("steps", 1)).contains(Map.of("total", "7"));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void thePropertyComesBeforeTheContainersUsualPlace() {
        assertThat(inFramework(Map.of("io.bmi160.state.dir", " chosen ", "kura.home", "kura")))
                .hasToString("chosen");
        assertThat(inFramework(Map.of("kura.home", "kura")))
                .hasToString(Path.of("/var/lib/bmi160").toString());
        assertThat(inFramework(Map.of("io.bmi160.state.dir", "chosen", "karaf.base", "karaf")))
                .hasToString("chosen");
        assertThat(inFramework(Map.of("karaf.base", "karaf")))
                .hasToString(Path.of("karaf", "bmi160-state").toString());
        assertThat(inFramework(Map.of("io.bmi160.state.dir", "", STORAGE, folder + "/cache")))
                .hasToString(folder.resolve("cache-bmi160-state").toString());
    }

    @Test
    void aBundlesDataAreaIsTakenOverOnce() throws IOException {
        Map<String, String> plain = Map.of(STORAGE, folder + "/cache");
        new StateDirectory(folder.resolve("state")).write("steps", 1, Map.of("total", "7"));
        Files.writeString(Files.createDirectory(folder.resolve("state/shock")).resolve("a.csv"), "rows");

        assertThat(inFramework(plain).read("steps", 1)).contains(Map.of("total", "7"));
        assertThat(folder.resolve("cache-bmi160-state/shock/a.csv")).hasContent("rows");

        Files.delete(folder.resolve("cache-bmi160-state/steps.properties"));
        assertThat(inFramework(plain).read("steps", 1)).isEmpty();
    }

    private StateDirectory inFramework(Map<String, String> properties) {
        return StateDirectory.of((BundleContext) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {BundleContext.class},
                (proxy, method, arguments) -> method.getName().equals("getProperty")
                        ? properties.get((String) arguments[0])
                        : folder.resolve((String) arguments[0]).toFile()));
    }
}
