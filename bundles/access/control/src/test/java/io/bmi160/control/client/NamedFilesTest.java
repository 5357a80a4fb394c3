package io.bmi160.control.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.bmi160.api.command.CallerFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a gateway can do with the rights of its caller. */
class NamedFilesTest {
    @TempDir
    Path home;

    private Path named;
    private Path other;

    @BeforeEach
    void fill() throws IOException {
        named = Files.createDirectory(home.resolve("named"));
        other = Files.writeString(home.resolve("other"), "private");
        Files.createSymbolicLink(named.resolve("link"), other);
        Files.createSymbolicLink(named.resolve("up"), named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../other", "link", "up/../other", "..", "deeper/new"})
    void nothingBeyondTheNamedFolderIsReadOrWritten(String name) {
        CallerFiles files = filesOf("probe", "--write", named.toString(), "--force");
        String path = named + "/" + name;

        assertThatIOException().isThrownBy(() -> files.read(path, 100));
        assertThatIOException().isThrownBy(() -> files.create(path, true));
        assertThatIOException().isThrownBy(() -> files.createDraft(path, true));
        assertThatIOException().isThrownBy(() -> files.replace(named.toString(), Map.of(name + "/x", new byte[1])));
        assertThat(other).hasContent("private");
    }

    @Test
    void aCommandWithoutAPathReachesNoFile() {
        CallerFiles files = filesOf("status");

        for (String path : List.of("status", "", ".", other.toString())) {
            assertThatIOException().isThrownBy(() -> files.kind(path));
        }
    }

    @Test
    void aNamedFileIsReplacedOnlyWithForce() throws IOException {
        CallerFiles files = filesOf("fetch", other.toString());
        assertThatIOException().isThrownBy(() -> files.create(other.toString(), true));
        assertThatIOException().isThrownBy(() -> files.replace(home.toString(), Map.of("other", new byte[1])));
        assertThat(other).hasContent("private");

        filesOf("fetch", other.toString(), "--force")
                .save(home + "/./other", true, new ByteArrayInputStream(new byte[] {'x'}));

        assertThat(other).hasContent("x");
    }

    private static CallerFiles filesOf(String... words) {
        return new NamedFiles(CallerFiles.local(), List.of(words));
    }
}
