package io.bmi160.shock.internal;

import static io.bmi160.shock.internal.Bench.knocksAt;
import static io.bmi160.simulator.Motion.GRAVITY_MPS2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.StreamType;
import io.bmi160.shock.Capture;
import io.bmi160.shock.Cut;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What happens to a capture that is open when something else does. */
class InterruptionsTest {
    @TempDir
    Path state;

    private static Arguments end(String name, Cut cut, Consumer<Bench> action) {
        return Arguments.of(Named.of(name, action), cut);
    }

    static Stream<Arguments> ends() {
        return Stream.of(
                end("no power", Cut.OUTAGE, bench -> bench.imu.faults().powerOff()),
                end("no wires", Cut.OUTAGE, bench -> bench.imu.faults().disconnect()),
                end("frozen", Cut.OUTAGE, bench -> bench.imu.faults().freeze()),
                end("broken alone", Cut.OUTAGE, bench -> bench.imu.faults().breakSensor(StreamType.ACCEL)),
                end("another rate", Cut.RATE_CHANGE, bench -> bench.imu.set("accel.rate.hz", 400)),
                end("turned off", Cut.RATE_CHANGE, bench -> bench.imu.set("accel.rate.hz", 0)),
                end("reconfigured", Cut.RECONFIGURATION, bench -> bench.recorder.configure(Bench.settings())),
                end("stopped", Cut.SHUTDOWN, bench -> bench.recorder.close()));
    }

    @ParameterizedTest
    @MethodSource("ends")
    void itIsStoredAsFarAsItGoesAndSaysWhy(Consumer<Bench> end, Cut why) throws IOException {
        try (Bench bench = new Bench(state, knocksAt(3))) {
            bench.imu.set("gyro.rate.hz", 100);
            end.accept(bench.runTo(3.5));
            Capture capture = bench.runTo(12).onlyCapture();

            assertThat(capture.cutShort()).contains(why);
            assertThat(capture.isDoubtful()).isTrue();
            assertThat(capture.peakMps2()).isCloseTo(6 * GRAVITY_MPS2, withinPercentage(3));
            assertThat(Bench.rows(capture)).hasSizeBetween(470, 510);
        }
    }

    @Test
    void itEndsWithAReplayAndHoldsNothingFromAfterIt() throws IOException {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        double[] mps2 = new double[3];
        for (int row = 0; row <= 300; row++) {
            // It ends above the threshold, where the simulator then holds it.
            knocksAt(1, 1.475).acceleration(row / 200.0, mps2);
            lines.add(String.format(Locale.ROOT, "%.3f,0,0,%.4f", 100 + row / 200.0, mps2[2]));
        }
        Motion replay = Motion.replay(Files.write(state.resolve("knock.csv"), lines));
        try (Bench bench = new Bench(state, replay)) {
            Capture capture = bench.runTo(20).onlyCapture();

            assertThat(capture.cutShort()).contains(Cut.END_OF_REPLAY);
            List<Bench.Row> rows = Bench.rows(capture);
            assertThat(rows.get(0).timeNanos() / 1e9).isCloseTo(100, within(0.001));
            assertThat(rows.get(rows.size() - 1).timeNanos() / 1e9).isCloseTo(101.5, within(0.006));
        }
    }

    @Test
    void anEventIsEnoughIfTheSensorDiesBeforeTheBlowIsRead() throws IOException {
        try (Bench bench = new Bench(state, Motion.still(), "events=low.g")) {
            bench.runTo(3).imu.faults().powerOff();
            bench.imu.publisher((type, values) -> {}).publish("low.g", bench.nanosAt(3), 0, Map.of());
            Capture capture = bench.runTo(6).onlyCapture();

            assertThat(capture.cutShort()).contains(Cut.OUTAGE);
            assertThat(Bench.rows(capture)).hasSizeBetween(370, 400);
        }
    }

    @Test
    void aGapIsCountedInTheResultAndInTheFileAndMarksNoLaterCapture() throws IOException {
        try (Bench bench = new Bench(state, knocksAt(3, 9))) {
            bench.imu.set("accel.rate.hz", 800);
            bench.runTo(3.5).imu.faults().stall(Duration.ofMillis(500));
            Capture capture = bench.runTo(8).onlyCapture();

            // The FIFO's 1024 bytes hold 146 of the 400 samples.
            assertThat(capture.lost()).isBetween(254L, 290L);
            assertThat(capture.isDoubtful()).isTrue();
            assertThat(capture.cutShort()).isEmpty();
            List<Bench.Row> rows = Bench.rows(capture);
            assertThat(rows.stream().mapToLong(Bench.Row::lost).sum()).isEqualTo(capture.lost());
            for (int i = 1; i < rows.size(); i++) {
                double periods = (rows.get(i).timeNanos() - rows.get(i - 1).timeNanos()) * 800e-9;
                assertThat(periods).isCloseTo(1.0 + (double) rows.get(i).lost(), within(0.1));
            }
            assertThat(bench.runTo(14).captures.get(1).isDoubtful()).isFalse();
        }
    }

    @Test
    void aChangeOfRangeOrAGyroscopeThatStartsDoesNotEndIt() throws IOException {
        try (Bench bench = new Bench(state, knocksAt(3))) {
            bench.runTo(3.5).imu.set("accel.range.g", 8).set("gyro.rate.hz", 200);
            Capture capture = bench.runTo(9).onlyCapture();

            assertThat(capture.cutShort()).isEmpty();
            assertThat(Files.readAllLines(capture.file().orElseThrow()).get(0)).contains("gx_radps");
        }
    }

    @Test
    @Tag("thorough")
    void amidRandomFaultsEveryDeliveredBlowIsInExactlyOneCapture() throws IOException {
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            Motion knocks = knocksAt(random.doubles(25, 1, 40).toArray());
            try (Bench bench =
                    new Bench(state.resolve("" + seed), knocks, "before.s=0.5", "after.s=0.5", "longest.s=2")) {
                List<Long> blowsMicros = new ArrayList<>();
                bench.imu.listen(batch -> {
                    for (int i = 0; i < batch.accel().size(); i++) {
                        if (batch.accel().z(i) > 3 * GRAVITY_MPS2) {
                            blowsMicros.add((batch.accel().timeNanos(i) + batch.wallOffsetNanos() + 500) / 1000);
                        }
                    }
                });
                for (double now = 1; now < 40; now += 2 * random.nextDouble()) {
                    disturb(bench.runTo(now), random);
                }
                bench.recorder.close();

                List<Long> storedMicros = new ArrayList<>();
                for (Capture capture : bench.captures) {
                    Bench.rows(capture).forEach(row -> storedMicros.add(row.timeNanos() / 1000));
                }
                assertThat(blowsMicros).hasSizeGreaterThan(20);
                assertThat(storedMicros.stream().distinct().count()).isEqualTo(storedMicros.size());
                blowsMicros.removeAll(storedMicros);
                assertThat(blowsMicros).as("blows in no capture, seed %d", seed).isEmpty();
            }
        }
    }

    private static void disturb(Bench bench, Random random) {
        switch (random.nextInt(8)) {
            case 0 -> bench.imu.faults().reset();
            case 1 -> bench.imu.faults().disconnect();
            case 2 -> bench.imu.faults().stall(Duration.ofMillis(random.nextInt(3000)));
            case 3 -> bench.imu.set("accel.rate.hz", 100 << random.nextInt(3));
            case 4 ->
                bench.recorder.configure(Bench.settings(
                        "before.s=" + random.nextInt(2), "after.s=0.3", "longest.s=" + (2 + random.nextInt(3))));
            default -> bench.imu.faults().reconnect();
        }
    }
}
