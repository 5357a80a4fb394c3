package io.bmi160.shock.internal;

import static io.bmi160.shock.internal.Bench.UP;
import static io.bmi160.shock.internal.Bench.knocksAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import io.bmi160.shock.Capture;
import io.bmi160.shock.Cut;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What makes a capture, and which samples it holds. */
class TriggersTest {
    @TempDir
    Path state;

    private static void send(Bench bench, String type, double seconds) {
        bench.imu.publisher((result, values) -> {}).publish(type, bench.nanosAt(seconds), 0, Map.of());
    }

    @Test
    void aThresholdStoresEverySampleOfBothStreamsAroundIt() throws IOException {
        try (Bench bench = new Bench(state, knocksAt(1.5), "before.s=1", "after.s=0.5")) {
            List<SampleBatch> batches = new ArrayList<>();
            bench.imu.set("accel.rate.hz", 1600).set("gyro.rate.hz", 3200).listen(batch -> batches.add(batch.copy()));
            Capture capture = bench.runTo(3.5).onlyCapture();

            assertThat(capture.trigger()).isEqualTo("threshold");
            // 1 + 5 sin passes 2.5 at asin(0.3), and peaks at a quarter turn.
            assertThat(capture.peakOffsetSeconds()).isCloseTo(0.05 * (0.5 - Math.asin(0.3) / Math.PI), within(0.002));
            List<Bench.Row> rows = Bench.rows(capture);
            assertThat(rows).hasSizeBetween(2463, 2467);
            int matched = 0;
            for (SampleBatch batch : batches) {
                for (int i = 0; i < batch.accel().size() && matched < rows.size(); i++) {
                    Bench.Row row = rows.get(matched);
                    if (Math.abs(batch.accel().timeNanos(i) + batch.wallOffsetNanos() - row.timeNanos()) <= 500) {
                        assertThat(row.accel().z()).isCloseTo(batch.accel().z(i), within(1e-5));
                        matched++;
                    }
                }
            }
            assertThat(matched).isEqualTo(rows.size());
            int turns = 0;
            try (RecordingReader file = RecordingReader.open(capture.file().orElseThrow())) {
                while (file.next()) {
                    turns += file.hasValue(StreamType.GYRO) ? 1 : 0;
                }
            }
            assertThat(turns).isCloseTo(2 * rows.size(), within(1));
            assertThat(bench.events).singleElement().satisfies(event -> {
                assertThat(event.type()).isEqualTo("shock.capture");
                assertThat(event.details())
                        .containsEntry("file", capture.file().orElseThrow().toString())
                        .containsEntry("peak.mps2", capture.peakMps2());
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"5.8, 1", "6.2, 0", "0, 0"})
    void theThresholdIncludesGravityAndZeroIsOff(double thresholdG, int captures) {
        try (Bench bench = new Bench(state, knocksAt(1), "threshold.g=" + thresholdG)) {
            assertThat(bench.runTo(6).captures).hasSize(captures);
        }
    }

    @Test
    void aChosenEventTriggersAtItsOwnTimeEvenIfItComesLate() {
        try (Bench bench = new Bench(state, Bench.halfSines(UP, UP, 1, 0.05, 9.5), "events=LOW_G")) {
            send(bench.runTo(1), "high.g", 1);
            send(bench.runTo(10), "low.g", 9);
            Capture capture = bench.runTo(15).onlyCapture();

            assertThat(capture.trigger()).isEqualTo("low.g");
            assertThat(capture.beforeSeconds()).isCloseTo(2, within(0.006));
            assertThat(capture.peakOffsetSeconds()).isCloseTo(0.525, within(0.01));
            assertThat(bench.recorder.problem()).isEmpty();
        }
    }

    @Test
    void anEventThatCannotComeIsAProblem() {
        try (Bench bench = new Bench(state, Motion.still(), "events=low.g, high.g")) {
            assertThat(bench.runTo(1).recorder.problem().orElseThrow())
                    .contains("high.g", Bench.ENGINE_OFF)
                    .doesNotContain("low.g");
        }
    }

    @Test
    void aCommandTriggersOnlyWhileThereAreSamples() {
        try (Bench bench = new Bench(state, Motion.still())) {
            bench.runTo(0.5).recorder.trigger();
            Capture capture = bench.runTo(5).onlyCapture();
            assertThat(capture.trigger()).isEqualTo("command");
            assertThat(capture.beforeSeconds()).isBetween(0.3, 0.5);
            assertThat(capture.afterSeconds()).isCloseTo(2, within(0.006));

            bench.imu.set(Map.of("accel.rate.hz", 0, "gyro.rate.hz", 100));
            assertThatThrownBy(bench.runTo(6).recorder::trigger)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("accel.rate.hz");
        }
    }

    @Test
    void overlappingTriggersOfEveryKindMakeOneCaptureNamedAfterTheEarliest() {
        try (Bench bench = new Bench(state, knocksAt(3.2, 4), "events=low.g")) {
            send(bench.runTo(3.4), "low.g", 3);
            bench.runTo(7.5).recorder.trigger();
            Capture capture = bench.runTo(15).onlyCapture();

            assertThat(capture.trigger()).isEqualTo("low.g");
            assertThat(capture.afterSeconds()).isCloseTo(7.5 + 2 - 3, within(0.01));
            assertThat(capture.cutShort()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"6.9, 1", "7.2, 2"})
    void knocksShareACaptureAsLongAsTheirSecondsOverlap(double secondKnock, int captures) {
        try (Bench bench = new Bench(state, knocksAt(3, secondKnock))) {
            assertThat(bench.runTo(13).captures)
                    .hasSize(captures)
                    .allSatisfy(capture -> assertThat(capture.beforeSeconds()).isCloseTo(2, within(0.006)));
        }
    }

    @Test
    @Tag("thorough")
    void endlessShakingGivesCapturesOfTheLongestLengthThatJoinWithoutASeam() throws IOException {
        try (Bench bench = new Bench(state, Bench.shaking(), "longest.s=5")) {
            List<Capture> captures = bench.runTo(60).captures;

            assertThat(captures)
                    .hasSize(12)
                    .allMatch(capture -> capture.cutShort().equals(Optional.of(Cut.LONGEST)));
            List<Bench.Row> all = new ArrayList<>();
            for (Capture capture : captures) {
                assertThat(Bench.rows(capture)).hasSizeLessThanOrEqualTo(1001);
                all.addAll(Bench.rows(capture));
            }
            for (int i = 1; i < all.size(); i++) {
                assertThat(all.get(i).timeNanos() - all.get(i - 1).timeNanos()).isBetween(4_900_000L, 5_100_000L);
            }
        }
    }

    @Test
    void whatFollowsAnEventAtTheEndOfALongCaptureIsInTheNext() {
        Motion landing = Bench.halfSines(UP, UP, 5, 0.05, 11.3);
        try (Bench bench = new Bench(state, landing, "threshold.g=0", "events=low.g")) {
            // The first capture reaches from 1 s to 11 s.
            for (double seconds : new double[] {3, 6, 9, 10.9}) {
                send(bench.runTo(seconds), "low.g", seconds);
            }
            List<Capture> captures = bench.runTo(20).captures;

            assertThat(captures).hasSize(2);
            assertThat(captures.get(1).trigger()).isEqualTo("low.g");
            assertThat(captures.get(1).peakMps2()).isCloseTo(6 * Motion.GRAVITY_MPS2, within(2.0));
        }
    }

    @Test
    @Tag("thorough")
    void samplesAllocateNothingEvenIfEachTriggers() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<SampleBatch> batches = new ArrayList<>();
        try (Bench bench = new Bench(state, Bench.shaking(), "threshold.g=0")) {
            bench.imu.set("accel.rate.hz", 1600).listen(batch -> batches.add(batch.copy()));
            bench.runTo(7);
        }
        CaptureBuffer buffer = new CaptureBuffer(Bench.settings("threshold.g=1.1"), (summary, samples) -> {});
        batches.subList(0, 50).forEach(batch -> buffer.add(batch));

        long bytesBefore = threads.getCurrentThreadAllocatedBytes();
        for (int i = 50; i < batches.size(); i++) {
            buffer.add(batches.get(i));
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - bytesBefore).isLessThan(6 * 1600);
        assertThat(buffer.hasTriggerBefore(Long.MAX_VALUE)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"12.5, normal", "0.78125, low", "100, low", "800, normal"})
    void anyRateAndPowerModeGivesAWholeCapture(double rateHz, String power) throws IOException {
        try (Bench bench = new Bench(state, Motion.still())) {
            bench.imu.set(Map.of("accel.rate.hz", rateHz, "accel.power", power));
            bench.runTo(6).recorder.trigger();
            Capture capture = bench.runTo(15).onlyCapture();

            assertThat((double) Bench.rows(capture).size()).isCloseTo(4 * rateHz, within(1.0));
            assertThat(capture.isDoubtful()).isFalse();
        }
    }
}
