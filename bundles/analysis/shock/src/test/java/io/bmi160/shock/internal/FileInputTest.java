package io.bmi160.shock.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.shock.Capture;
import io.bmi160.shock.Cut;
import io.bmi160.simulator.Motion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Batches as {@code --input} makes them: at any rate, and with only an empty one after the last row. */
class FileInputTest {
    @TempDir
    Path state;

    private final List<SampleBatch> batches = new ArrayList<>();

    @BeforeEach
    void recordAKnock() {
        try (Bench bench = new Bench(state, Bench.knocksAt(1), "threshold.g=0")) {
            bench.imu.listen(batch -> batches.add(batch.copy()));
            bench.runTo(1.5);
        }
    }

    /** Returns the last batch, with the same other answers from each of its streams. */
    private SampleBatch lastBatchWith(Map<String, ?> ofStreams, Map<String, ?> ofBatch) {
        SampleBatch last = batches.get(batches.size() - 1);
        Samples stream = Overrides.of(Samples.class, last.accel(), ofStreams);
        return Overrides.of(
                SampleBatch.class,
                Overrides.of(SampleBatch.class, last, ofBatch),
                Map.of("accel", stream, "stream", stream));
    }

    @Test
    void theEmptyBatchAfterTheLastRowEndsTheCaptureAndTheCommandsWait() {
        List<Summary> captures = new ArrayList<>();
        CaptureBuffer buffer = new CaptureBuffer(Bench.settings(), (summary, samples) -> captures.add(summary));
        batches.forEach(buffer::add);
        long endNanos = buffer.reachedNanos();
        assertThat(captures).isEmpty();

        buffer.add(lastBatchWith(
                Map.of("size", 0), Map.of("sourceEndNanos", endNanos, "readNanos", endNanos + 1_000_000_000)));

        assertThat(captures).extracting(Capture::cutShort).containsExactly(Optional.of(Cut.END_OF_REPLAY));
        assertThat(buffer.hasPassed(endNanos + 1)).isTrue();
    }

    @Test
    void aRateThatNoHeapHoldsIsRefusedWithTheKeyToLower() {
        try (Bench bench = new Bench(state, Motion.still())) {
            bench.runTo(1)
                    .recorder
                    .onSamples(
                            lastBatchWith(Map.of("nominalRateHz", 1e9, "range", Double.POSITIVE_INFINITY), Map.of()));

            assertThat(bench.recorder.problem().orElseThrow()).contains("longest.s", "-Xmx");
        }
    }
}
