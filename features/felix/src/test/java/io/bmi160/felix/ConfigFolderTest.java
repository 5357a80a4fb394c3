package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigFolderTest {
    private Path directory;
    private Path file;
    private ConfigFolder folder;

    @BeforeEach
    void open(@TempDir Path temp) throws IOException {
        directory = Files.createDirectory(temp.resolve("config"));
        file = Files.writeString(directory.resolve("io.bmi160.driver-a.cfg"), "sensor = a");
        folder = new ConfigFolder(directory, Set.of("driver"));
    }

    /** Polls for longer than any file takes to settle, and returns how often the set-ups changed. */
    private int changes() {
        int changes = 0;
        for (int i = 0; i < 10; i++) {
            changes += folder.poll() ? 1 : 0;
        }
        return changes;
    }

    private List<String> sensors() {
        return folder.setups().stream().map(PartSetup::sensor).toList();
    }

    @Test
    void followsNewChangedAndRemovedFiles() throws IOException {
        Files.writeString(directory.resolve("io.bmi160.driver-b.cfg"), "sensor = b");
        Files.writeString(file, "sensor = c");
        assertThat(changes()).isEqualTo(1);
        assertThat(sensors()).containsExactly("c", "b");

        Files.delete(file);
        assertThat(changes()).isEqualTo(1);
        assertThat(sensors()).containsExactly("b");
    }

    @Test
    void theStepsOfASaveAreNeverApplied() throws IOException {
        Files.move(file, directory.resolve(file.getFileName() + "~"));
        assertThat(folder.poll()).isFalse();
        Files.writeString(file, "sensor = ne");
        assertThat(folder.poll()).isFalse();
        assertThat(folder.poll()).isFalse();
        Files.writeString(file, "sensor = new");

        assertThat(changes()).isEqualTo(1);
        assertThat(sensors()).containsExactly("new");
    }

    @Test
    void litterAndCommentsChangeNothing() throws IOException {
        for (String litter : List.of(".io.bmi160.driver-a.cfg.swp", ".#io.bmi160.driver-a.cfg", "4913", "driver.cfg")) {
            Files.writeString(directory.resolve(litter), "sensor = litter");
        }
        Files.writeString(file, "# Only a comment is new.\nsensor = a");

        assertThat(changes()).isZero();
        assertThat(sensors()).containsExactly("a");
    }

    @Test
    void aFolderThatIsAwayIsReportedAndItsConfigurationsStay() throws IOException {
        Path away = Files.move(directory, directory.resolveSibling("away"));
        assertThat(changes()).isEqualTo(1);
        assertThat(folder.setups())
                .extracting(setup -> setup.isIgnored ? setup.source : setup.sensor())
                .containsExactly(directory.toString(), "a");

        Files.move(away, directory);
        assertThat(changes()).isEqualTo(1);
        assertThat(sensors()).containsExactly("a");
    }

    @Test
    void oneUnusableFileLeavesTheOthersAlone() throws IOException {
        Files.writeString(directory.resolve("io.bmi160.drvier-b.cfg"), "");
        Files.createSymbolicLink(directory.resolve("io.bmi160.driver-c.cfg"), directory.resolve("nowhere"));

        assertThat(new ConfigFolder(directory, Set.of("driver")).setups())
                .map(setup -> setup.error().orElse("good"))
                .satisfiesExactly(
                        a -> assertThat(a).isEqualTo("good"),
                        c -> assertThat(c).contains("cannot be read"),
                        b -> assertThat(b).contains("'drvier'"));
    }

    @Test
    void aFileInPlaceOfTheFolderIsAnError() {
        assertThatIOException()
                .isThrownBy(() -> new ConfigFolder(file, Set.of("driver")))
                .withMessageContaining("--config");
    }
}
