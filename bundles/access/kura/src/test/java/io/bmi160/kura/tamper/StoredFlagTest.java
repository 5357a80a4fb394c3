package io.bmi160.kura.tamper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.kura.KuraException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredFlagTest {
    @TempDir
    Path disk;

    private Path state;
    private Path file;
    private Gateway kura;

    @BeforeEach
    void start() {
        state = disk.resolve("state");
        file = state.resolve("tamper.door.properties");
        kura = new Gateway(state, "door", Map.of());
    }

    @AfterEach
    void stop() {
        kura.close();
    }

    @Test
    void theFlagAndItsResetBothSurviveARestart() throws Exception {
        kura.fire("any.motion", 1234, 0);

        restart();
        assertThat(kura.property("timestamp")).isEqualTo(1234L);
        assertThat(kura.postedFlags()).containsExactly(true);

        kura.detector.resetTamperStatus();
        restart();
        assertThat(kura.isTampered()).isFalse();
        assertThat(kura.posted).isEmpty();
    }

    @Test
    void aDetectorWithoutUsableSettingsStillReportsItsFlag() throws Exception {
        kura.fire("any.motion", 1234, 0);
        var directory = new StateDirectory(state);
        for (String name : directory.names("last-good.")) {
            directory.delete(name);
        }

        kura.recreate("door", Map.of("sensor", "no name"));

        assertThat(kura.detector.isConfigured()).isFalse();
        assertThat(kura.isTampered()).isTrue();
    }

    @Test
    void eachDetectorHasItsOwnFlagWhateverItIsCalled() {
        String name = "../Tür 1/" + "x".repeat(300);
        kura.recreate(name, Map.of());
        kura.fire("any.motion", 1234, 0);

        restart();
        kura.recreate(name + "y", Map.of());
        assertThat(kura.isTampered()).isFalse();
        kura.recreate(name, Map.of());
        assertThat(kura.isTampered()).isTrue();
        assertThat(disk.toFile().list()).containsExactly("state");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\0\0\0", "format.version=1\ntampered=false\n", "format.version=2\ntampered=false\n"})
    void aFileThatCannotBeTrustedCountsAsTamperedUntilAResetAndIsKept(String content) throws Exception {
        Files.writeString(file, content);

        restart();
        restart();
        assertThat(kura.isTampered()).isTrue();
        assertThat(kura.property("cause")).isEqualTo("state.unreadable");
        assertThat(kura.property("problem")).asString().contains(file.toString());

        kura.detector.resetTamperStatus();
        restart();
        assertThat(kura.isTampered()).isFalse();
        assertThat(state.resolve("tamper.door.properties.damaged")).hasContent(content);
    }

    @Test
    void editingTheFlagInTheFileDoesNotClearIt() throws Exception {
        kura.fire("any.motion", 1234, 0);
        Files.writeString(file, Files.readString(file).replace("tampered=true", "tampered=false"));

        restart();

        assertThat(kura.isTampered()).isTrue();
    }

    @Test
    void onAFailingDiskTheFlagOutlivesARollBackAndIsStoredLater() throws Exception {
        breakDisk();
        kura.fire("any.motion", 1234, 0);
        assertThat(kura.postedFlags()).containsExactly(true);
        assertThat(kura.property("problem")).asString().contains("tamper.door", "io.bmi160.state.dir");

        kura.recreate("door", Map.of());
        assertThat(kura.isTampered()).isTrue();

        mendDisk();
        kura.detector.recheck();
        assertThat(file).content().contains("tampered=true", "time.ms=1234");
        assertThat(kura.property("problem")).asString().doesNotContain("tamper.door", "io.bmi160.state.dir");
    }

    @Test
    void aResetThatCannotBeStoredFailsAndLeavesTheFlag() throws Exception {
        kura.fire("any.motion", 1234, 0);
        breakDisk();

        assertThatThrownBy(kura.detector::resetTamperStatus)
                .isInstanceOf(KuraException.class)
                .hasMessageContaining("stays set");
        assertThat(kura.isTampered()).isTrue();
        assertThat(kura.postedFlags()).containsExactly(true);
    }

    @Test
    void anEventWhileTheFileIsOutOfReachIsStoredOnceItIsBack() throws Exception {
        breakDisk();
        restart();
        kura.fire("any.motion", 1234, 0);

        mendDisk();
        restart();

        assertThat(kura.property("timestamp")).isEqualTo(1234L);
    }

    private void restart() {
        kura.close();
        kura = new Gateway(state, "door", Map.of());
    }

    /** Permissions would not stop a test that runs as root. */
    private void breakDisk() throws IOException {
        Files.move(state, disk.resolve("away"));
        Files.createFile(state);
    }

    private void mendDisk() throws IOException {
        Files.delete(state);
        Files.move(disk.resolve("away"), state);
    }
}
