package io.bmi160.shock.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.reading.Reading;
import io.bmi160.shock.Capture;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShockReadingsTest {
    @TempDir
    Path state;

    private static Map<String, Optional<?>> read(Bench bench) {
        return ShockReadings.of(bench.recorder).stream()
                .collect(Collectors.toMap(reading -> reading.spec().name(), Reading::value));
    }

    @Test
    void theWorstShockOutlastsALesserCaptureAndARestart() {
        double peakMps2;
        try (Bench bench = new Bench(state, Bench.knocksAt(2))) {
            peakMps2 = bench.runTo(7).onlyCapture().peakMps2();
            bench.recorder.trigger();
            assertThat(read(bench.runTo(12)))
                    .containsEntry("shock.captures", Optional.of(2L))
                    .containsEntry("shock.worst.peak.mps2", Optional.of(peakMps2));
        }
        try (Bench bench = new Bench(state, Bench.knocksAt())) {
            assertThat(read(bench.runTo(1)))
                    .containsEntry("shock.worst.peak.mps2", Optional.of(peakMps2))
                    .containsEntry("shock.threshold.mps2", Optional.of(24.517))
                    .doesNotContainEntry("shock.last.peak.mps2", Optional.of(peakMps2));
        }
    }

    @Test
    void aCaptureThatWasAskedForIsAnAlarmOnlyIfItHoldsAShock() {
        assertThat(ShockAlarm.message(Map.of("trigger", "command", "peak.mps2", 9.9), 24.5))
                .isEmpty();
        assertThat(ShockAlarm.message(Map.of("trigger", "single.tap", "peak.mps2", 49.03), 0))
                .isEmpty();
        assertThat(ShockAlarm.message(Map.of("trigger", "command", "peak.mps2", 49.03, "duration.s", 0.012), 24.5))
                .get()
                .asString()
                .contains("5.0 g", "12 ms");
        assertThat(ShockAlarm.message(Map.of("trigger", "low.g", "peak.mps2", 19.6, "problem", "Disk full."), 24.5))
                .get()
                .asString()
                .contains("2.0 g", "Disk full.");
    }

    @Test
    void theyShowTheLastCaptureAndThatADeadSensorWouldMissTheNext() {
        try (Bench bench = new Bench(state, Bench.knocksAt(2))) {
            assertThat(read(bench.runTo(1)))
                    .containsEntry("shock.armed", Optional.of(true))
                    .containsEntry("shock.captures", Optional.of(0L))
                    .containsEntry("shock.last.peak.mps2", Optional.empty());

            Capture capture = bench.runTo(7).onlyCapture();
            bench.imu.faults().powerOff();

            assertThat(read(bench.runTo(9)))
                    .containsEntry("shock.armed", Optional.of(false))
                    .doesNotContainEntry("shock.problem", Optional.of(""))
                    .containsEntry("shock.captures", Optional.of(1L))
                    .containsEntry("shock.unstored", Optional.of(0L))
                    .containsEntry("shock.last.peak.mps2", Optional.of(capture.peakMps2()))
                    .containsEntry("shock.last.file", capture.file().map(Path::toString))
                    .doesNotContainValue(Optional.empty());
        }
    }
}
