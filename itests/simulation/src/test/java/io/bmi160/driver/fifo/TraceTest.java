package io.bmi160.driver.fifo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusType;
import io.bmi160.driver.fifo.TraceSection.Transfer;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedAdapter;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a trace of the bus holds, and that the decoder and the clock fit run from it alone. */
class TraceTest {
    private static final Path STORED = Path.of("../compatibility/stored");
    private static final double TICK_NANOS = 1e9 / 25_600;

    private final List<Long> madeCounts = new ArrayList<>();
    private final List<Long> madeNanos = new ArrayList<>();

    static List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(STORED)) {
            return System.getProperty("trace") != null
                    ? List.of(Path.of(System.getProperty("trace")))
                    : all.filter(file -> file.toString().endsWith(".trace")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void aFileDecodesAndItsClockFits(Path file) throws IOException {
        Map<String, TraceSection> sections = TraceSection.parse(Files.readString(file));
        sections.forEach((name, section) -> {
            TraceReplay replay = new TraceReplay(section);
            System.out.printf(
                    "%s: %d accel and %d gyro samples, %d readings of the clock, %+.0f ppm, problems %s%n",
                    name,
                    replay.accel.size(),
                    replay.gyro.size(),
                    replay.clockReadings,
                    (TICK_NANOS / replay.clock.tickNanos() - 1) * 1e6,
                    replay.problems);
        });

        TraceReplay recent = new TraceReplay(sections.get("recent"));
        assertThat(recent.problems).isEmpty();
        assertThat(recent.accel.size() + recent.gyro.size()).isPositive();
        assertThat(recent.clock.tickNanos()).isCloseTo(TICK_NANOS, within(0.03 * TICK_NANOS));
    }

    @ParameterizedTest
    @CsvSource({"I2C, 100000, 400, false", "I2C, 400000, 1600, true", "SPI_4_WIRE, 1000000, 1600, false"})
    void theSamplesAndTheirTimesComeBackFromTheNewestTransfers(BusType type, int hz, int rateHz, boolean headerless) {
        try (SimulatedSensor imu =
                new SimulatedSensor(chip().bus(type, hz).driftPpm(12_000).build())) {
            imu.set(Map.of("accel.rate.hz", rateHz, "gyro.rate.hz", rateHz, "fifo.headerless", headerless));
            String text = imu.run(Duration.ofSeconds(20)).busTrace();
            TraceReplay replay = new TraceReplay(TraceSection.parse(text).get("recent"));

            assertThat(text).hasSizeLessThan(1 << 19);
            assertThat(replay.problems).isEmpty();
            assertThat(replay.accel).hasSizeGreaterThan(3 * rateHz).hasSameSizeAs(replay.gyro);
            int first = Collections.indexOfSubList(madeCounts, replay.accel);
            assertThat(first).isPositive();
            assertThat(replay.clock.tickNanos()).isCloseTo(TICK_NANOS / 1.012, within(TICK_NANOS * 50e-6));
            if (!headerless) {
                TraceReplay.TimeFrame last = replay.timeFrames.get(replay.timeFrames.size() - 1);
                // A tick earlier, in case the sample of that very tick had yet to enter the FIFO.
                assertThat(List.of(last.tick(), last.tick() - 1))
                        .map(tick -> replay.clock.timeNanos(tick & -(25_600 / rateHz)))
                        .anySatisfy(nanos -> assertThat(nanos)
                                .isCloseTo(madeNanos.get(first + last.accelSamples() - 1), within(150_000L)));
            }
        }
    }

    @Test
    void theStartAndTheLastFaultOutlastAMinuteOfStreaming() {
        try (SimulatedSensor imu = new SimulatedSensor(chip().build()).set("accel.rate.hz", 1600)) {
            assertThat(TraceSection.parse(imu.busTrace())).isEmpty();
            imu.run(Duration.ofSeconds(5)).faults().failTransfers(1);
            imu.run(Duration.ofSeconds(5)).faults().corruptNextFifoRead();
            Map<String, TraceSection> sections =
                    TraceSection.parse(imu.run(Duration.ofMinutes(1)).busTrace());

            assertThat(sections.get("start").transfers)
                    .anySatisfy(transfer -> assertThat(transfer.write()).containsExactly(0x7E, 0xB6));
            assertThat(Collections.indexOfSubList(madeCounts, new TraceReplay(sections.get("start")).accel))
                    .isBetween(0, 200);
            TraceSection fault = sections.get("fault");
            assertThat(fault.cause).isEqualTo(imu.status().lastFault().orElseThrow());
            assertThat(fault.faultNanos).isBetween(10_000_000_000L, 10_050_000_000L);
            assertThat(fault.transfers.get(0).startNanos()).isLessThan(9_500_000_000L);
            assertThat(fault.transfers.get(fault.transfers.size() - 1).startNanos())
                    .isGreaterThan(10_500_000_000L);
            assertThat(new TraceReplay(fault).problems)
                    .singleElement()
                    .asString()
                    .contains("Byte 0");
            assertThat(sections.get("recent").transfers.get(0).startNanos()).isGreaterThan(50_000_000_000L);
        }
    }

    @Test
    void aLongOutageKeepsHowItBegan() {
        try (SimulatedSensor imu =
                new SimulatedSensor(chip().bus(BusType.I2C, 400_000).build())) {
            imu.run(Duration.ofSeconds(5)).faults().disconnect();
            TraceSection fault = TraceSection.parse(
                            imu.run(Duration.ofMinutes(Effort.of(2, 60))).busTrace())
                    .get("fault");

            assertThat(fault.transfers)
                    .filteredOn(transfer -> transfer.read() == null)
                    .map(Transfer::startNanos)
                    .first()
                    .satisfies(nanos -> assertThat(nanos).isBetween(5_000_000_000L, 5_050_000_000L));
            assertThat(new TraceReplay(fault).accel).hasSizeGreaterThan(100);
        }
    }

    @Test
    void anAdaptersLimitShowsInTheTrace() {
        SimulatedChip chip = chip().build();
        try (SimulatedSensor imu = new SimulatedSensor(chip, SimulatedAdapter.endingReads(chip.connector(), 256))) {
            String text = imu.set("latency.ms", 300).run(Duration.ofSeconds(3)).busTrace();

            // The first header after 256 bytes, with frames of 13.
            assertThat(new TraceReplay(TraceSection.parse(text).get("fault")).problems)
                    .isNotEmpty()
                    .allMatch(problem -> problem.contains("Byte 260 of"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bmi160-trace 2;end, release",
        "bmi160-trace 1;section start;1 2 00 d1, cut",
        "bmi160-trace 1;section start;1 2 00 d;end, Line 3"
    })
    void aFileThatCannotBeReadSaysWhy(String lines, String message) {
        assertThatThrownBy(() -> TraceSection.parse(lines.replace(";", "\r\n"))).hasMessageContaining(message);
    }

    private SimulatedChip.Builder chip() {
        return SimulatedChip.builder().motion(Motion.lively()).observer((type, nanos, x, y, z, rateHz, range) -> {
            if (type == StreamType.ACCEL) {
                madeCounts.add(counts(x, range) | counts(y, range) << 16 | counts(z, range) << 32);
                madeNanos.add(nanos);
            }
        });
    }

    private static long counts(double value, double range) {
        return Math.round(value / range * 32_768) & 0xFFFF;
    }
}
