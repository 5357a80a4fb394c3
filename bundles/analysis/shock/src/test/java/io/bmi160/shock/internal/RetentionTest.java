package io.bmi160.shock.internal;

import static io.bmi160.shock.internal.Bench.UP;
import static io.bmi160.shock.internal.Bench.peaksG;
import static io.bmi160.simulator.Motion.GRAVITY_MPS2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.shock.Capture;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which recordings and figures outlast which. A capture takes two blocks here, so the smallest quota holds ten. */
class RetentionTest {
    private static final String SMALL_QUOTA = "quota.mb=0.1";

    @TempDir
    Path state;

    private Bench bench(Motion motion, String... lines) {
        return new Bench(
                state,
                motion,
                Stream.concat(Stream.of("before.s=0.2", "after.s=0.2"), Stream.of(lines))
                        .toArray(String[]::new));
    }

    private static Motion shocks(int count, IntToDoubleFunction peakG) {
        return peaksG(IntStream.range(0, count).mapToDouble(peakG).toArray());
    }

    private static List<Long> roundedG(List<? extends Capture> captures) {
        return captures.stream()
                .map(capture -> Math.round(capture.peakMps2() / GRAVITY_MPS2))
                .toList();
    }

    private static boolean hasRecording(Capture capture) {
        return capture.file().filter(Files::exists).isPresent();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 15, 29})
    @Tag("thorough")
    void aDropOutlastsThePotholesWhereverItComesAndAllKeepTheirFigures(int place) throws IOException {
        try (Bench bench = bench(shocks(30, i -> i == place ? 8 : 3), SMALL_QUOTA)) {
            bench.runTo(32);

            assertThat(roundedG(bench.recorder.stored())).hasSize(10).contains(8L);
            assertThat(bench.captures.get(29)).matches(RetentionTest::hasRecording);
            assertThat(bench.listed())
                    .extracting(Capture::toString)
                    .isEqualTo(bench.captures.stream().map(Capture::toString).toList());
            assertThat(bench.listed())
                    .allMatch(capture ->
                            hasRecording(capture) != capture.problem().isPresent());
        }
    }

    @Test
    @Tag("thorough")
    void acrossRestartsWithAnUnsetClockTheWorstAndTheNewestStayWithinTheQuota() throws IOException {
        Random random = new Random(1);
        List<Capture> all = new ArrayList<>();
        for (int run = 0; run < 4; run++) {
            try (Bench bench = bench(shocks(10, i -> 3 + 12 * random.nextDouble()), SMALL_QUOTA)) {
                for (int seconds = 2; seconds <= 12; seconds++) {
                    assertThat(bench.runTo(seconds).folderBytes()).isLessThanOrEqualTo(100_000);
                }
                all.addAll(bench.captures);
                assertThat(bench.listed()).hasSize(10 * (run + 1));
            }
        }

        assertThat(all.get(39)).matches(RetentionTest::hasRecording);
        all.sort(Comparator.comparingDouble(capture -> -capture.peakMps2()));
        assertThat(all.subList(0, 8)).allMatch(RetentionTest::hasRecording);
    }

    @Test
    void aFolderFullOfBadShocksStillTakesTheNewest() throws IOException {
        try (Bench bench = bench(shocks(20, i -> i < 15 ? 8 : 3), SMALL_QUOTA)) {
            assertThat(roundedG(bench.runTo(22).recorder.stored()))
                    .containsExactly(8L, 8L, 8L, 8L, 8L, 8L, 8L, 8L, 3L, 3L);
            assertThat(bench.recorder.unstored()).isZero();
        }
    }

    @Test
    @Tag("thorough")
    void aQuotaThatHoldsOneRecordingHoldsTheWorst() throws IOException {
        Motion motion = peaksG(3, 1, 8, 1, 5);
        try (Bench bench = new Bench(state, motion, "before.s=0.2", "after.s=0.6", SMALL_QUOTA)) {
            bench.imu.set("accel.rate.hz", 1600);

            assertThat(roundedG(bench.runTo(8).recorder.stored())).containsExactly(8L);
            assertThat(bench.recorder.problem().orElseThrow()).contains("quota.mb");
            assertThat(roundedG(bench.listed())).containsExactly(3L, 8L, 5L);
        }
    }

    @Test
    @Tag("thorough")
    void ofShocksThatAllClipTheHardestStays() {
        try (Bench bench = bench(shocks(25, i -> i == 3 ? 13 : 5), SMALL_QUOTA)) {
            bench.imu.set(Map.of("accel.range.g", 4));

            assertThat(bench.runTo(27).captures).hasSize(25).allMatch(Capture::isClipped);
            assertThat(bench.captures.get(3)).matches(RetentionTest::hasRecording);
        }
    }

    @Test
    @Tag("thorough")
    void aFallOutranksKnocksThatMeasureMoreThanItsLanding() {
        Motion knocks = shocks(25, i -> i == 0 ? 3 : 5);
        Motion fall = (seconds, mps2) -> {
            knocks.acceleration(seconds, mps2);
            mps2[2] = seconds > 0.7 && seconds < 1 ? 0 : mps2[2];
        };
        try (Bench bench = new Bench(state, fall, "before.s=0.4", "after.s=0.1", SMALL_QUOTA)) {
            Summary first = (Summary) bench.runTo(27).captures.get(0);

            assertThat(first).matches(RetentionTest::hasRecording);
            assertThat(first.severityMps2()).isCloseTo(GRAVITY_MPS2 * 0.3 / 0.025, withinPercentage(6));
        }
    }

    @Test
    void aClippedShockOutranksAnyThatTheRangeHolds() {
        try (Bench bench = bench(Bench.halfSines(UP, UP, 3.5, 0.04, 1))) {
            bench.imu.set("accel.range.g", 4);

            assertThat(((Summary) bench.runTo(3).onlyCapture()).severityMps2())
                    .isGreaterThan(Math.sqrt(3) * 4 * GRAVITY_MPS2);
        }
    }

    @Test
    @Tag("thorough")
    void rattlingLeavesTheDailyWritesForWorseShocksAndNoRestartRenewsThem() throws IOException {
        String daily = "daily.writes.mb=0.3";
        long stored = 0;
        try (Bench bench = bench(shocks(42, i -> i == 0 ? 12 : i == 41 ? 15 : 3), SMALL_QUOTA, daily)) {
            assertThat(bench.runTo(44).recorder.unstored()).isPositive();
            assertThat(List.of(bench.captures.get(0), bench.captures.get(41))).allMatch(RetentionTest::hasRecording);
            assertThat(bench.listed()).hasSize(42);
            stored += 42 - bench.recorder.unstored();
        }
        for (int run = 0; run < 3; run++) {
            try (Bench bench = bench(shocks(6, i -> i == 0 ? 3 : 15), SMALL_QUOTA, daily)) {
                assertThat(bench.runTo(8).captures.get(0).problem().orElseThrow())
                        .contains("daily.writes.mb");
                stored += 6 - bench.recorder.unstored();
            }
        }
        assertThat(stored * 8192).isBetween(200_000L, 300_000L);
    }

    @Test
    @Tag("thorough")
    void shocksThatKeepRisingLeaveRoomForOneThatIsClearlyWorse() {
        try (Bench bench = bench(shocks(51, i -> i == 50 ? 15 : 3 + 0.1 * i), "daily.writes.mb=0.3")) {
            assertThat(bench.runTo(53).recorder.unstored()).isPositive();
            assertThat(bench.captures.get(50)).matches(RetentionTest::hasRecording);
        }
    }

    @Test
    void aFullDiskGivesUpALesserRecordingForAWorseShock() throws IOException {
        try (Bench bench = bench(peaksG(6, 3, 3, 3, 3, 3, 8))) {
            bench.runTo(6.9).freeBytes = () -> 0;

            assertThat(roundedG(bench.runTo(9).recorder.stored()))
                    .hasSizeLessThan(6)
                    .contains(6L, 8L);
            assertThat(bench.listed()).hasSize(7);
        }
    }

    @Test
    @Tag("thorough")
    void behindAHungDiskTheWorstShockWaitsAndTheOthersKeepTheirFigures() throws IOException {
        try (Bench bench = bench(shocks(80, i -> i == 75 ? 8 : 3), SMALL_QUOTA, "daily.writes.mb=10")) {
            bench.hangDisk(true);
            assertThat(bench.runTo(82).recorder.unstored()).isEqualTo(80 - 64);
            bench.hangDisk(false);

            assertThat(roundedG(bench.recorder.stored())).contains(8L);
            assertThat(bench.listed().size() + bench.recorder.writes.dropped()).isEqualTo(80);
            assertThat(bench.listed()).extracting(Capture::wallTime).isSorted();
        }
    }

    @Test
    @Tag("thorough")
    void figuresThatNoDiskTakesWaitWithinALimitAndTheRestAreCounted() throws IOException {
        Path obstacle = Files.createFile(state.resolve("shock"));
        int count = PendingFigures.MOST + 10;
        try (Bench bench = bench(shocks(count, i -> i == 0 ? 8 : 3))) {
            assertThat(bench.runTo(count + 2).recorder.writes.dropped()).isEqualTo(10);
            Files.delete(obstacle);
            bench.recorder.close();
        }
        try (Bench bench = bench(Motion.still())) {
            assertThat(roundedG(bench.listed())).hasSize(PendingFigures.MOST).startsWith(8L);
            assertThat(bench.recorder.writes.dropped()).isEqualTo(10);
        }
    }

    @Test
    void noRecordingIsLargerThanWhatWasSetAsideForIt() throws IOException {
        Motion extreme = (seconds, mps2) -> Arrays.fill(mps2, -15 * GRAVITY_MPS2);
        try (Bench bench = bench(extreme, "threshold.g=0")) {
            bench.imu.set("gyro.rate.hz", 400);
            SampleHistory samples = new SampleHistory();
            bench.imu.listen(batch -> samples.add(batch, Long.MAX_VALUE, 5_000_000_000L));
            bench.runTo(2);
            samples.wallOffsetNanos = 1_738_324_800_000_000_000L;
            RecordingExport.write(samples, state.resolve("all.csv"));

            assertThat(RecordingExport.mostBytes(samples))
                    .isBetween(Files.size(state.resolve("all.csv")), 2 * Files.size(state.resolve("all.csv")));
        }
    }
}
