package io.bmi160.alarms.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.StreamType;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.recording.RecordingReader;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvidenceTest extends OnBench {
    private void shake(double amplitudeMps2, int seconds) {
        bench.imu.chip().setMotion(Motion.machine(10, amplitudeMps2));
        bench.peak = amplitudeMps2;
        bench.pass(seconds);
    }

    /** Returns the amplitude of a sine with the RMS of a waveform's x. */
    private double amplitude(String name) throws IOException {
        Path copy = Files.write(state.resolve("copy.csv"), bytes(name));
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        try (RecordingReader reader = RecordingReader.open(copy)) {
            while (reader.next()) {
                squares.accept(Math.pow(reader.value(StreamType.ACCEL, 0), 2));
            }
        }
        return Math.sqrt(2 * squares.getAverage());
    }

    private byte[] bytes(String name) throws IOException {
        try (InputStream content = bench.evidence().open(name)) {
            return content.readAllBytes();
        }
    }

    private List<String> stored() throws IOException {
        return bench.evidence().files().stream().map(StoredFile::name).toList();
    }

    @Test
    void theMomentIsKeptBesideAHealthyOneThatHasNotFollowedTheFault() throws IOException {
        shake(1, 11);
        bench.judge("OK");
        assertThat(stored()).isEmpty();
        shake(1.5, 20);
        bench.restart();
        bench.judge("OK");
        shake(3, 11);
        bench.judge("ALARM");

        List<String> files = bench.only().evidence();
        assertThat(files).hasSize(4).containsExactlyInAnyOrderElementsOf(stored());
        assertThat(bench.events.get(0).details()).containsEntry("evidence", String.join(",", files));
        // The chip's filter takes a little off 10 Hz.
        assertThat(amplitude(files.get(0))).isCloseTo(3, withinPercentage(3));
        assertThat(amplitude(files.get(2))).isCloseTo(1, withinPercentage(3));
        assertThat(bytes(files.get(1)))
                .asString(UTF_8)
                .isEqualTo("frequency_hz,x_mps2_rms,baseline_x_mps2_rms\n0,0,0\n10,3,1\n");
        assertThat(bytes(files.get(3))).asString(UTF_8).endsWith("10,1,1\n");
    }

    @Test
    void eachBaselineHasItsOwnHealthyMomentAndAStoppedMachineGivesNone() throws IOException {
        bench.pump.putAll(Map.of("baseline.id", "slow", "running", "false"));
        shake(0, 11);
        bench.judge("OK");
        bench.pass(10);
        bench.pump.put("condition", "UNKNOWN");
        shake(1, 11);
        bench.pump.putAll(Map.of("condition", "OK", "running", "true"));
        bench.pass(7);
        shake(2, 11);
        bench.pump.put("baseline.id", "fast");
        bench.send("pump.baseline", Map.of("id", "fast"));

        bench.pump.put("baseline.id", "slow");
        bench.judge("WARNING");
        assertThat(amplitude(bench.only().evidence().get(2))).isCloseTo(1, withinPercentage(3));
        bench.pump.put("baseline.id", "fast");
        bench.judge("ALARM");
        assertThat(amplitude(bench.only().evidence().get(6))).isCloseTo(2, withinPercentage(3));
    }

    @Test
    void aBaselineKeepsItsHealthyMomentAlthoughItsPartHasStopped() throws IOException {
        shake(1, 11);
        bench.pump.clear();
        bench.send("pump.baseline", Map.of("id", "slow"));

        bench.pump.put("baseline.id", "slow");
        shake(3, 11);
        bench.judge("ALARM");

        assertThat(amplitude(bench.only().evidence().get(2))).isCloseTo(1, withinPercentage(3));
    }

    @Test
    void theFilesOfTheFirstFormatAreOpenedAndGoOnCounting() throws IOException {
        String healthy = "imu0-pump-000001-healthy-0035ea01-";
        List<String> old = List.of(
                healthy + "waveform.csv",
                healthy + "spectrum.csv",
                "imu0-pump-000002-waveform.csv",
                "imu0-pump-000002-spectrum.csv");
        Path folder = Files.createDirectories(state.resolve("alarms/imu0"));
        for (String name : old) {
            Files.copy(Path.of("src/test/resources/evidence", name), folder.resolve(name));
        }
        bench.restart();

        assertThat(stored()).isEqualTo(old);
        assertThat(amplitude(old.get(2))).isCloseTo(1, withinPercentage(3));
        assertThat(bytes(old.get(3))).asString(UTF_8).endsWith("10,3,1\n");

        // It is the baseline of the healthy moment, which therefore is not kept anew.
        bench.pump.put("baseline.id", "slow");
        bench.pass(1);
        bench.send("pump.baseline", Map.of("id", "slow"));
        bench.judge("ALARM");
        assertThat(bench.only().evidence())
                .containsExactly(
                        "imu0-pump-000003-waveform.csv", "imu0-pump-000003-spectrum.csv", old.get(0), old.get(1));
    }

    @Test
    void flappingSpendsHalfTheBudgetAndKeepsTheFirstAndTheWorstRise() throws IOException {
        bench.limits = new Limits(3_000_000_000L, 250_000);
        bench.restart();
        shake(2, 11);
        bench.judge("WARNING");
        List<String> first = bench.only().evidence();
        for (int i = 0; i < 40; i++) {
            bench.say("OK", "OK");
            bench.judge("WARNING");
        }
        assertThat(bench.only().evidence()).startsWith(first.get(0)).endsWith("imu0-pump-000012-spectrum.csv");
        bench.judge("ALARM");

        assertThat(bench.only().evidence())
                .hasSize(6)
                .contains("imu0-pump-000013-waveform.csv")
                .isSubsetOf(stored());
        assertThat(bench.evidence().files().stream()
                        .mapToLong(StoredFile::sizeBytes)
                        .sum())
                .isBetween(200_000L, 250_000L);
    }

    @Test
    @Tag("thorough")
    void aRestartBringsNoNewBudget() throws IOException {
        for (int i = 0; i < 30; i++) {
            bench.restart();
            bench.pass(1);
            bench.judge("ALARM");
            bench.acknowledge();
            bench.judge("OK");
        }

        assertThat(stored()).hasSize(2 * 24);
    }

    @Test
    void aDiskThatHangsDelaysNoAlarmAndHoldsFewMoments() {
        bench.diskHangs = true;
        for (int i = 0; i < 20; i++) {
            bench.judge("ALARM");
            bench.judge("OK");
        }

        assertThat(bench.events).hasSize(40);
        assertThat(bench.diskTasks).hasSizeLessThanOrEqualTo(5);
    }

    @Test
    void filesThatCannotBeWrittenAreReportedAndNotNamed() throws IOException {
        Files.writeString(state.resolve("alarms"), "not a folder");
        bench.judge("ALARM");
        bench.pass(1);

        assertThat(bench.only().evidence()).isEmpty();
        assertThat(bench.manager.problemsFor("imu0"))
                .singleElement()
                .asString()
                .contains(state.resolve("alarms").toString(), "--state");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../alarms.imu0.properties", "imu0-pump-000009-waveform.csv", ""})
    void onlyStoredEvidenceIsOpened(String name) {
        bench.judge("ALARM");

        assertThatThrownBy(() -> bytes(name)).isInstanceOf(NoSuchFileException.class);
    }
}
