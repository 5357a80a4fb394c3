package io.bmi160.mag.calibration;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.bmi160.api.Vector3;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationFormatTest {
    private static final Calibration KNOWN = new Calibration(
            "bmm150",
            new double[] {12.5, -30, 1.0 / 3},
            new Matrix((row, column) -> row == column ? 1.1 : 0.01 * (3 * row + column)),
            48,
            0.6,
            92);

    @TempDir
    Path folder;

    private Path path;
    private Path copy;

    @BeforeEach
    void store() throws IOException {
        path = folder.resolve("calibration.mag.imu0.properties");
        copy = folder.resolve("calibration.mag.imu0.properties.damaged");
        open().replace(Optional.of(KNOWN));
    }

    private StoredValue<Calibration> open() {
        return CalibrationFormat.open(new StateDirectory(folder), "imu0");
    }

    private String problem() {
        assertThat(open().get()).isEmpty();
        return open().readProblem().orElseThrow();
    }

    @Test
    void readsBackEveryBit() {
        assertThat(open().get().orElseThrow()).usingRecursiveComparison().isEqualTo(KNOWN);
        assertThat(open().readProblem()).isEmpty();
        assertThat(path).content().contains("format.version=1", "offset.y.ut=-30.0", "matrix.xz=0.02");
    }

    @Test
    void anEditorsEncodingAndLineEndsAreNoDamage() throws IOException {
        Files.writeString(path, Files.readString(path).replace("\n", " \r\n").replace("=", " = "), UTF_16);

        assertThat(open().get().orElseThrow().offsetMicrotesla).isEqualTo(new Vector3(12.5, -30, 1.0 / 3));
    }

    @Test
    void belongsToOneSensor() {
        StoredValue<Calibration> other = CalibrationFormat.open(new StateDirectory(folder), "imu1");

        assertThat(other.get()).isEmpty();
        assertThat(other.readProblem()).isEmpty();
    }

    @Test
    void aDamagedFileIsKeptAndReportedUntilItIsReplaced() throws IOException {
        String damaged = Files.readString(path).replace("-30.0", "-80.0");
        Files.writeString(path, damaged);

        assertThat(problem()).contains(copy.getFileName().toString());
        open().replace(Optional.of(KNOWN));

        assertThat(open().readProblem()).isEmpty();
        assertThat(copy).hasContent(damaged);
    }

    @Test
    void clearingKeepsADamagedFile() throws IOException {
        Files.writeString(path, "junk");

        assertThat(open().replace(Optional.empty())).isTrue();

        assertThat(copy).hasContent("junk");
        assertThat(open().readProblem()).isEmpty();
        assertThat(open().replace(Optional.empty())).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "offset.x.ut, NaN, offset.x.ut",
        "matrix.zz, '', matrix.zz",
        "matrix.xx, -1.1, matrix",
        "model, '', model"
    })
    void aRightCheckValueDoesNotExcuseNonsense(String key, String value, String flaw) throws IOException {
        var checked = new StateDirectory(folder).checked("calibration.mag.imu0", 1);
        Map<String, String> content = new HashMap<>(checked.read().orElseThrow());
        content.put(key, value);
        checked.write(content);

        assertThat(problem()).contains(flaw);
    }

    @Test
    void aNewerReleasesFileIsNeitherUsedNorReplaced() throws IOException {
        new StateDirectory(folder).checked("calibration.mag.imu0", 2).write(Map.of("new", "content"));

        assertThat(problem()).contains("version 2");
        assertThatIOException()
                .isThrownBy(() -> open().replace(Optional.of(KNOWN)))
                .withMessageContaining("--state");
        assertThatIOException().isThrownBy(() -> open().replace(Optional.empty()));
        assertThat(path).content().contains("new=content");
    }
}
