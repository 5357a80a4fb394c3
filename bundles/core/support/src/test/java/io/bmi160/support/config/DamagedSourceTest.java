package io.bmi160.support.config;

import static io.bmi160.api.ConfiguredPart.OVERRIDDEN_KEYS;
import static io.bmi160.api.ConfiguredPart.SOURCE_ERROR;
import static io.bmi160.api.ConfiguredPart.UNFINISHED_LINE;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a power cut has damaged, or that lie beside the one that ran. Each call of {@link #start} is a restart. */
class DamagedSourceTest {
    private static final String FILE = "felix.fileinstall.filename";
    private static final String UNDER_FILE_INSTALL = "file:/etc/a.cfg";
    private static final Map<String, String> WHOLE = Map.of("sensor", "pump", "rate.hz", "1600", "limit.g", "25");
    private static final String RAN = "pump 1600 25";

    @TempDir
    Path state;

    @TempDir
    Path etc;

    static Stream<Map<String, String>> damage() {
        return Stream.of(
                Map.of(),
                Map.of("\0\0\0\0", ""),
                Map.of("sensor", "pump", "rate.hz", "1600", "limit.g", "25", "\0\0", ""),
                Map.of("sensor", "pump", "rate.hz", "1600", "limit.g", "2\0\0"),
                Map.of("sensor", "pump", "rate.hz", "1600", "li", ""),
                Map.of("sensor", "pump", "rate.hz", "1600", "limit.g", "2", UNFINISHED_LINE, "limit.g"),
                Map.of("sensor", "pump", "rate.hz", "1600", "limit.g", "", UNFINISHED_LINE, "limit.g"),
                Map.of("sensor", "pump", "rate.hz", "800", UNFINISHED_LINE, "#"),
                Map.of("sensor", "pu", UNFINISHED_LINE, "sensor"),
                Map.of(UNFINISHED_LINE, ""),
                Map.of(SOURCE_ERROR, "It cannot be read."));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void theLastGoodOneRunsIsKeptAndTheRefusalEndsWithTheDamage(Map<String, String> damaged) throws IOException {
        PartConfig<String> live = start(UNDER_FILE_INSTALL, WHOLE);
        Path file = state.resolve("last-good.part.pump.properties");
        byte[] stored = Files.readAllBytes(file);

        assertThat(live.update(from(UNDER_FILE_INSTALL, damaged))).isFalse();
        PartConfig<String> restarted = start(UNDER_FILE_INSTALL, damaged);

        assertThat(restarted.settings()).contains(RAN);
        assertThat(restarted.configurationError()).isPresent().isEqualTo(live.configurationError());
        assertThat(file).hasBinaryContent(stored);
        restarted.update(from(UNDER_FILE_INSTALL, WHOLE));
        assertThat(restarted.configurationError()).isEmpty();
    }

    @Test
    void anotherFilesBlocksOrErasedFlashDoNotBringTheDefaults() {
        Map<String, String> withoutLastLineBreak = new HashMap<>(WHOLE);
        withoutLastLineBreak.put(UNFINISHED_LINE, "limit.g");
        start("/etc/a.cfg", withoutLastLineBreak);

        for (Map<String, String> foreign : List.of(
                Map.of("dec", "31 kernel: mmc0 timeout"),
                Map.of("\u00ff\u00ff", "", UNFINISHED_LINE, "\u00ff\u00ff"))) {
            PartConfig<String> restarted = start("/etc/a.cfg", foreign);

            assertThat(restarted.settings()).contains(RAN);
            assertThat(restarted.configurationError().orElseThrow()).contains("'sensor ='");
        }
    }

    @Test
    void theDefaultsCanStillBeAskedFor() {
        assertThat(start("/etc/new.cfg", Map.of(UNFINISHED_LINE, "")).settings())
                .contains("imu0 100 0");
        assertThat(start("/etc/new.cfg", Map.of(UNFINISHED_LINE, "")).configurationError())
                .isEmpty();

        start(UNDER_FILE_INSTALL, WHOLE);
        assertThat(start(UNDER_FILE_INSTALL, Map.of()).configurationError().orElseThrow())
                .contains("empty", "'sensor ='");
        assertThat(start(UNDER_FILE_INSTALL, Map.of("sensor", "")).settings()).contains("imu0 100 0");
    }

    @Test
    void aFileNeedsNoLastLineBreak() {
        PartConfig<String> part = start("/etc/a.cfg", Map.of("rate.hz", "1600"));

        part.update(from("/etc/a.cfg", Map.of("rate.hz", "1600", "limit.g", "25", UNFINISHED_LINE, "limit.g")));
        assertThat(part.settings()).contains("imu0 1600 25");
        part.update(from("/etc/a.cfg", Map.of("rate.hz", "1600", "limit.g", "2", UNFINISHED_LINE, "limit.g")));
        assertThat(part.settings()).contains("imu0 1600 2");
        assertThat(start("/etc/a.cfg", Map.of("rate.hz", "1600", UNFINISHED_LINE, "rate.hz"))
                        .settings())
                .contains("imu0 1600 0");
    }

    @Test
    void anOverrideIsLaidOverTheLastGoodOne() {
        start("/etc/a.cfg", WHOLE);

        assertThat(start("/etc/a.cfg", Map.of(UNFINISHED_LINE, "", "rate.hz", "50", OVERRIDDEN_KEYS, "rate.hz"))
                        .settings())
                .contains("pump 50 25");
    }

    @Test
    void twoFilesOfOneSensorEachKeepTheirOwnAndAThirdGetsNone() throws IOException {
        String first = create("a.cfg").toString();
        String second = create("other/a.cfg").toString();
        start(first, Map.of("rate.hz", "200"));
        start(second, Map.of("rate.hz", "400"));

        Map<String, String> typo = Map.of("rate.hz", "fast");
        assertThat(start(first, typo).settings()).contains("imu0 200 0");
        assertThat(start(second, typo).settings()).contains("imu0 400 0");
        assertThat(start(create("b.cfg").toString(), typo).settings()).isEmpty();
        assertThat(start(etc + "/other/../a.cfg", typo).settings()).contains("imu0 200 0");
    }

    @Test
    void aFolderThatHasMovedKeepsItsLastGoodOnes() throws IOException {
        start(create("before/a.cfg").toString(), WHOLE);
        Path moved = Files.move(etc.resolve("before"), etc.resolve("after it"));

        assertThat(start(moved.resolve("a.cfg").toFile().toURI().toString(), Map.of())
                        .settings())
                .contains(RAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.bak.cfg", "a.old.cfg", "a copy.cfg", "a - Copy (2).cfg", "a (1).cfg", "a-old.cfg"})
    void underFileInstallABackupDoesNotRunEvenIfItComesFirst(String name) throws IOException {
        String original = create("a.cfg").toFile().toURI().toString();
        String backup = create(name).toFile().toURI().toString();
        start(original, WHOLE);

        PartConfig<String> copy = start(backup, Map.of("sensor", "pump"));

        assertThat(copy.isConfigured()).isFalse();
        assertThat(copy.sensor()).isNotEqualTo("pump");
        assertThat(copy.configurationError().orElseThrow()).contains(original);
        assertThat(start(original, WHOLE).configurationError()).isEmpty();
        assertThat(start(backup, Map.of("sensor", "fan")).isConfigured()).isTrue();
    }

    private Path create(String name) throws IOException {
        Files.createDirectories(etc.resolve(name).getParent());
        return Files.createFile(etc.resolve(name));
    }

    private PartConfig<String> start(String source, Map<String, String> keys) {
        var config = new PartConfig<>(
                "part",
                values -> values.sensor() + " " + values.key("rate.hz", "").wholeNumber(100, 1, 1600) + " "
                        + values.key("limit.g", "").wholeNumber(0, 0, 99),
                new StateDirectory(state));
        config.update(from(source, keys));
        return config;
    }

    private static Map<String, String> from(String source, Map<String, String> keys) {
        Map<String, String> properties = new HashMap<>(keys);
        properties.put(FILE, source);
        return properties;
    }
}
