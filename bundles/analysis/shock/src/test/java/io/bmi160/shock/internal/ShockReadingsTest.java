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
