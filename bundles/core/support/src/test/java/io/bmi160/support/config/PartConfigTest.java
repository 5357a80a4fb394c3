package io.bmi160.support.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Covers {@link LastGoodStore} too. Each call of {@link #start} is a restart. */
class PartConfigTest {
    private static final String RATE = "rate.hz";
    private static final String FILE = "felix.fileinstall.filename";
    private static final String KURA = "kura.service.pid";
    private static final String STORED = "last-good.driver.imu0.properties";

    private record Settings(String sensor, int rateHz) {}

    @TempDir
    Path folder;

    @Test
    void aRefusedUpdateLeavesTheLastGoodOneRunningUntilItIsCorrected() {
        var config = start(Map.of(RATE, 200));

        assertThat(config.update(Map.of(RATE, 9999, "sensor", "other"))).isFalse();
        assertThat(config.settings()).contains(new Settings("imu0", 200));
        assertThat(config.sensor()).isEqualTo("imu0");
        assertThat(config.configurationError()).get().asString().contains(RATE, "9999", "1600");

        assertThat(config.update(Map.of(RATE, 400))).isTrue();
        assertThat(config.settings()).contains(new Settings("imu0", 400));
        assertThat(config.configurationError()).isEmpty();
    }

    @Test
    void theSameValuesInAnotherSpellingAreNoChange() {
        var config = start(Map.of());

        assertThat(config.update(Map.of())).isFalse();
        assertThat(config.update(Map.of(RATE, "100.0 Hz", "component.id", 7))).isFalse();
    }

    @Test
    void aFirstConfigurationThatIsRefusedGivesNoSettings() {
        var config = start(Map.of(RATE, 9999, "sensor", "pump"));

        assertThat(config.isConfigured()).isFalse();
        assertThat(config.sensor()).isEqualTo("pump");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void eachSensorsLastGoodOneSurvivesARestart() {
        start(Map.of(RATE, 200, "service.pid", "a1"));
        start(Map.of(RATE, 400, "service.pid", "b1", "sensor", "pump"));

        var first = start(Map.of(RATE, 9999, "service.pid", "a2"));
        var second = start(Map.of("rate", 800, "service.pid", "b2", "sensor", "pump"));

        assertThat(first.settings()).contains(new Settings("imu0", 200));
        assertThat(first.configurationError()).isPresent();
        assertThat(second.settings()).contains(new Settings("pump", 400));
    }

    @ParameterizedTest
    @CsvSource({"sensor, pump 2", "sensr, pump"})
    void aMistakeInTheNameFindsItsOwnLastGoodOne(String key, String name) {
        start(Map.of(RATE, 200, KURA, "a"));
        start(Map.of(RATE, 400, KURA, "b", "sensor", "pump"));

        assertThat(start(Map.of(key, name, KURA, "b")).settings()).contains(new Settings("pump", 400));
    }

    @ParameterizedTest
    @CsvSource({"sensor, pump 2", "sensr, pump"})
    void aNewConfigurationWithAMistakeInTheNameDoesNotTakeOverTheDefaultSensor(String key, String name) {
        start(Map.of(RATE, 200, FILE, "a.cfg"));

        assertThat(start(Map.of(key, name, FILE, "b.cfg")).settings()).isEmpty();
    }

    @Test
    void aSecondSensorThatKuraCreatesWithTheDefaultNameLeavesTheFirstItsLastGoodOne() {
        start(Map.of(RATE, 200, KURA, "first"));
        start(Map.of(KURA, "second")).update(Map.of(KURA, "second", "sensor", "pump"));

        assertThat(start(Map.of(RATE, 9999, KURA, "first")).settings()).contains(new Settings("imu0", 200));
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void kuraInstancesOfOneSensorEachKeepTheirOwnWhateverTheyAreCalled() {
        start(Map.of(RATE, 200, KURA, "../pümpe 1"));
        start(Map.of(RATE, 400, KURA, "../pümpe 2"));

        assertThat(start(Map.of(RATE, 9999, KURA, "../pümpe 1")).settings()).contains(new Settings("imu0", 200));
        assertThat(start(Map.of(RATE, 9999, KURA, "../pümpe 2")).settings()).contains(new Settings("imu0", 400));
        assertThat(start(Map.of(RATE, 9999, KURA, "new")).settings()).isEmpty();
    }

    @Test
    void aRenamedSensorLeavesNoOldFile() {
        start(Map.of(FILE, "a.cfg")).update(Map.of(FILE, "a.cfg", "sensor", "pump"));

        assertThat(folder.toFile().list()).containsExactly("last-good.driver.pump.properties");
    }

    @Test
    void overridesAreNeitherStoredNorReplacedByWhatIsStored() {
        start(Map.of(RATE, 200));
        start(Map.of(RATE, 400, ConfiguredPart.OVERRIDDEN_KEYS, RATE));

        assertThat(start(Map.of(RATE, 9999, ConfiguredPart.OVERRIDDEN_KEYS, RATE))
                        .settings())
                .isEmpty();
        assertThat(start(Map.of(RATE, 9999)).settings()).contains(new Settings("imu0", 200));
    }

    @Test
    void anUnchangedConfigurationIsNotWrittenAgain() throws IOException {
        start(Map.of(RATE, 200));
        Path stored = Files.setLastModifiedTime(folder.resolve(STORED), FileTime.fromMillis(0));

        start(Map.of(RATE, 200));

        assertThat(Files.getLastModifiedTime(stored).toMillis()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\0\0\0\0",
                "rate.hz=200",
                "format.version=2\nrate.hz=200",
                "format.version=1\nrate.hz=-5",
                "format.version=1\n"
            })
    void aStoredFileThatIsDamagedIsNotRunAndIsLaterReplaced(String content) throws IOException {
        Files.writeString(folder.resolve(STORED), content);

        var config = start(Map.of(RATE, 9999));
        assertThat(config.settings()).isEmpty();

        config.update(Map.of(RATE, 400));
        assertThat(start(Map.of(RATE, 9999)).settings()).contains(new Settings("imu0", 400));
    }

    @Test
    void runsWithoutAUsableStateDirectory() throws IOException {
        folder = Files.createFile(folder.resolve("plain-file"));

        assertThat(start(Map.of(RATE, 200)).settings()).contains(new Settings("imu0", 200));
        assertThat(start(Map.of(RATE, 9999)).settings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../up", "/abs", "a/b", "a\\b", "..", "*", "a)(b=*", "a\nb", "a\0b", "pümpe"})
    void aSensorNameThatIsNoPlainWordIsRefusedAndNeverReachesTheDisk(String name) {
        assertThat(start(Map.of("sensor", name)).configurationError())
                .get()
                .asString()
                .startsWith("sensor = ")
                .hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }

    private PartConfig<Settings> start(Map<String, ?> properties) {
        var config = new PartConfig<>(
                "driver",
                values -> new Settings(values.sensor(), values.key(RATE, "").wholeNumber(100, 1, 1600)),
                new StateDirectory(folder));
        config.update(properties);
        return config;
    }
}
