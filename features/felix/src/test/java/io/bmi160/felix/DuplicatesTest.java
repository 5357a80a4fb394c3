package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuplicatesTest {
    static final PartCatalog PARTS = new PartCatalog(Map.of(
            "driver", Map.of(),
            "input", Map.of(),
            "events", Map.of(),
            "i2c", Map.of("bus", "true"),
            "simulator", Map.of("bus", "true"),
            "web", Map.of("identity", "port=8160"),
            "mqtt", Map.of("identity", "name=default")));

    private final List<PartSetup> files = new ArrayList<>();
    private final Map<String, Map<String, String>> lastGood = new HashMap<>();
    private final Map<String, PartSetup> applied = new HashMap<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "driver-pump.bak",
                "driver-pump.old",
                "driver-pump.cfg.orig",
                "driver-pump copy",
                "driver-pump - Copy (2)",
                "driver-pump(1)",
                "driver-pump (another copy)",
                "driver-pump-old",
                "driver-pump_20240131",
                "driver-pump2",
                "driver-a",
                "driver",
                "driver.old"
            })
    void aCopyIsSetAsideWhetherTheOriginalIsNewHasRunOrIsEmpty(String name) {
        add(name, "sensor = pump");
        PartSetup original = add("driver-pump", "Sensor = \"pump\" # the big one");
        assertThat(running()).containsExactly("driver-pump");

        lastGood.put(original.source, Map.of("sensor", "pump"));
        assertThat(running()).containsExactly("driver-pump");

        files.remove(original);
        add("driver-pump", "");
        assertThat(running()).containsExactly("driver-pump");
    }

    @Test
    void theFileThatRanOrRunsKeepsItsSensorWhateverItIsCalled() {
        PartSetup ran = add("driver-the first one", "");
        add("driver-imu0", "sensor = imu0");
        lastGood.put(ran.source, Map.of("sensor", "imu0"));
        assertThat(running()).containsExactly("driver-the first one");
        assertThat(resolved("driver-imu0").error().orElseThrow()).contains(ran.fileName(), "sensor");

        lastGood.clear();
        applied.put(ran.source, ran);
        assertThat(running()).containsExactly("driver-the first one");
    }

    /** The driver would take whichever comes first. */
    @Test
    void aSecondFileOfEventsDoesNotTakeTheEngines() {
        lastGood.put(add("events-taps", "single.tap.enabled = true").source, Map.of("sensor", "imu0"));
        add("events-falls", "low.g.enabled = true");

        assertThat(running()).containsExactly("events-taps");
    }

    @Test
    void aBackupThatOnceWonDoesNotKeepTheChip() {
        lastGood.put(add("driver-imu0.bak", "sensor = imu0").source, Map.of("sensor", "imu0"));
        add("driver-imu0", "sensor = imu0");

        assertThat(running()).containsExactly("driver-imu0");
    }

    @Test
    void aBackupIsSetAsideThoughItHasAnotherSensorPortOrKindOfBus() {
        add("i2c-pump", "sensor = pump");
        add("i2c-pump.bak", "sensor = before");
        add("simulator-pump-old", "sensor = pump");
        add("web-page", "port = 1");
        add("web-page-old", "port = 2");
        lastGood.put("/etc/io.bmi160.mqtt-deleted.cfg", Map.of());
        add("mqtt-deleted.bak", "url = mqtt://127.0.0.1");

        assertThat(running()).containsExactlyInAnyOrder("i2c-pump", "web-page");
    }

    @Test
    void filesThatOnlyLookLikeCopiesRun() {
        add("driver-pump", "sensor = pump");
        add("driver-pump-old", "sensor = p2");
        add("driver-pump.old", "sensor = pump.old");
        add("i2c-pump (1)", "sensor = pump");
        add("mqtt-broker", "url = mqtt://127.0.0.1");
        add("mqtt-broker-backup", "name = second");
        add("web-local", "host = 127.0.0.1");
        add("web-lan", "host = 192.0.2.7");

        assertThat(running()).hasSameSizeAs(files);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sensor = imu0", "sensr = pump", "# no sensor"})
    void aFileThatIsEditedIntoAnothersSensorIsRefusedAndKeepsItsOwn(String edit) {
        lastGood.put(add("driver-a", edit).source, Map.of("sensor", "pump"));
        lastGood.put(add("driver-b", "sensor = imu0").source, Map.of("sensor", "imu0"));

        assertThat(running()).containsExactlyInAnyOrder("driver-a", "driver-b");
        assertThat(resolved("driver-a").error().orElseThrow()).contains("driver-b");
        assertThat(resolved("driver-b").error()).isEmpty();
    }

    @Test
    void twoFilesCanSwapTheirSensors() {
        lastGood.put(add("driver-a", "sensor = fan").source, Map.of("sensor", "pump"));
        lastGood.put(add("driver-b", "sensor = pump").source, Map.of("sensor", "fan"));

        assertThat(new Duplicates(PARTS, lastGood, applied).resolve(files))
                .allMatch(setup -> setup.error().isEmpty());
    }

    private PartSetup add(String name, String line) {
        String fileName = "io.bmi160." + name + ".cfg";
        PartSetup setup = CfgFormat.parse(fileName, "/etc/" + fileName, (line + "\n").getBytes(UTF_8), PARTS.names());
        files.add(setup);
        return setup;
    }

    private PartSetup resolved(String name) {
        return new Duplicates(PARTS, lastGood, applied)
                .resolve(files).stream()
                        .filter(setup -> nameOf(setup).equals(name))
                        .findAny()
                        .orElseThrow();
    }

    private List<String> running() {
        return new Duplicates(PARTS, lastGood, applied)
                .resolve(files).stream()
                        .filter(setup -> !setup.isIgnored)
                        .map(DuplicatesTest::nameOf)
                        .toList();
    }

    private static String nameOf(PartSetup setup) {
        return setup.fileName().replaceAll("^io\\.bmi160\\.|\\.cfg$", "");
    }
}
