package io.bmi160.shell.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the example of format version 1. */
class JournalTest {
    private static final String CHANGED = "# Ours\naccel.rate.hz = 0 # the highest\naccel.range.g=4\nlatency.ms = 50\n";

    @TempDir
    Path folder;

    private Path driver;
    private Path shock;
    private Journal journal;

    @BeforeEach
    void crashAfterTheChange() throws IOException {
        driver = Files.writeString(folder.resolve("io.bmi160.driver-imu0.cfg"), CHANGED);
        shock = Files.writeString(folder.resolve("io.bmi160.shock-imu0.cfg"), "sensor = imu0\nthreshold.g = 3\n");
        journal = new Journal(new StateDirectory(folder));
        try (InputStream example = getClass().getResourceAsStream("config-undo.properties")) {
            String text = new String(example.readAllBytes(), StandardCharsets.ISO_8859_1);
            Files.writeString(
                    journal.file(), text.replace("/etc/bmi160/", folder.toUri().getRawPath()));
        }
    }

    @Test
    void changedAndAddedKeysAndANewFileAreTakenBack() throws IOException {
        journal.undo(null);

        assertThat(driver).hasContent("# Ours\naccel.rate.hz = 1600 # the highest\naccel.range.g=8\n");
        assertThat(shock).doesNotExist();
        assertThat(journal.isPending()).isFalse();
    }

    @Test
    void whatAPersonHasEditedSinceStays() throws IOException {
        Files.writeString(driver, CHANGED.replace("hz = 0", "hz = 800") + "mount = y,-x,z\n");
        Files.writeString(shock, "sensor = imu0\nthreshold.g = 3\nafter.s = 1\n");

        journal.undo(null);

        assertThat(driver).hasContent("# Ours\naccel.rate.hz = 800 # the highest\naccel.range.g=8\nmount = y,-x,z\n");
        assertThat(shock).hasContent("sensor = imu0\nafter.s = 1\n");
    }

    @Test
    void aFileThatHasBeenRemovedDoesNotComeBack() throws IOException {
        Files.delete(driver);

        journal.undo(null);

        assertThat(driver).doesNotExist();
    }

    @Test
    void anUndoThatFailsIsKeptForTheNextTry() throws IOException {
        Files.setPosixFilePermissions(driver, PosixFilePermissions.fromString("r--r--r--"));

        assertThatThrownBy(() -> journal.undo(null)).isInstanceOf(IOException.class);
        assertThat(journal.isPending()).isTrue();
    }
}
