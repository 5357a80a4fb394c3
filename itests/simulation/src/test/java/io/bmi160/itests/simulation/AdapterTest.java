package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedAdapter;
import io.bmi160.simulator.SimulatedChip;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Behind an adapter that spoils long reads, the chip is never reset and no sample is false. After ten seconds, 99.9 % of the
 * samples arrive, and 99.9 % of their times are within 150 µs.
 */
class AdapterTest {
    private static final int COMBINATIONS = Integer.getInteger("adapter.combinations", Effort.of(3, 30));
    private static final int SEED = Integer.getInteger("adapter.seed", 160);

    /** A bus, and the highest rate at which it carries both sensors. */
    record Wiring(BusType type, int hz, int highestRateHz) {
        SimulatedChip.Builder chip() {
            return SimulatedChip.builder().bus(type, hz).motion(Motion.lively());
        }
    }

    private static final List<Wiring> WIRINGS = List.of(
            new Wiring(BusType.I2C, 100_000, 400),
            new Wiring(BusType.I2C, 400_000, 1600),
            new Wiring(BusType.SPI_4_WIRE, 1_000_000, 1600));

    static List<Arguments> eachAlone() {
        List<Arguments> cases = new ArrayList<>();
        for (Adapter adapter : Adapter.values()) {
            for (Wiring wiring : WIRINGS) {
                cases.add(Arguments.of(adapter, wiring, false));
                cases.add(Arguments.of(adapter, wiring, true));
            }
        }
        return Effort.sample(4, cases.stream());
    }

    static IntStream combinations() {
        return IntStream.range(0, COMBINATIONS);
    }

    static List<Arguments> cuts() {
        return Effort.sample(
                6,
                IntStream.concat(IntStream.of(33, 64, 100, 255, 256), IntStream.rangeClosed(107, 129))
                        .boxed()
                        .flatMap(bytes -> Stream.of(Arguments.of(bytes, false), Arguments.of(bytes, true))));
    }

    @ParameterizedTest
    @MethodSource("eachAlone")
    void eachAdapterIsLearned(Adapter adapter, Wiring wiring, boolean headerless) {
        try (Rig rig = new Rig(wiring.chip(), adapter).rates(wiring.highestRateHz, wiring.highestRateHz)) {
            rig.sensor.set("latency.ms", 200).set("fifo.headerless", headerless);
            assertStreams(rig);

            if (adapter == Adapter.SOUND) {
                rig.ledger.assertNothingLost();
                assertThat(rig.sensor.status().warnings()).isEmpty();
            } else {
                assertThat(rig.sensor.status().faults()).isLessThanOrEqualTo(1);
                assertThat(rig.sensor.status().lastFault().orElse("")).doesNotContain("wiring");
                assertThat(advisedBytes(rig)).isBetween(adapter.soundBytes / 3, adapter.soundBytes);
            }
            for (StreamLedger stream : rig.ledger.streams()) {
                // A loss before a stream's first sample is an estimate.
                assertThat(stream.reportedLost()).isBetween(stream.missed, stream.missed + 2);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void adaptersAndQuirksAreLearnedTogether(int number) {
        Random random = new Random(new Random(SEED * 1_000_003L + number).nextLong());
        Wiring wiring = WIRINGS.get(number % WIRINGS.size());
        Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
        quirks.removeIf(quirk -> random.nextBoolean());
        SimulatedChip.Builder chip = wiring.chip()
                .seed(random.nextLong())
                .quirks(quirks)
                .driftPpm(random.nextInt(-20_000, 20_000))
                .hostDelay(Duration.ofNanos(random.nextInt(30_000)));
        if (random.nextBoolean()) {
            chip.interruptLine(InterruptPin.INT1, false, false);
        }
        boolean headerless = random.nextInt(3) == 0;
        int accelHz = wiring.highestRateHz >> random.nextInt(3);
        int gyroHz = random.nextInt(4) == 0 ? 0 : headerless ? accelHz : wiring.highestRateHz >> random.nextInt(4);
        int latencyMillis = List.of(10, 20, 50, 200, 500).get(random.nextInt(5));
        try (Rig rig = new Rig(chip, Adapter.draw(random)).rates(accelHz, gyroHz)) {
            if (random.nextInt(6) == 0) {
                rig.chip.faults().killGyro();
            }
            rig.sensor.set(Map.of("latency.ms", latencyMillis, "fifo.headerless", headerless));
            try {
                assertStreams(rig);
            } catch (AssertionError failure) {
                String rates =
                        List.of(accelHz, gyroHz, latencyMillis, headerless).toString();
                throw new AssertionError(wiring + " " + rates + " " + quirks + failure.getMessage(), failure);
            }
        }
    }

    /** Around the first length that the driver tries, where a frame can straddle the adapter's limit and end the read. */
    @ParameterizedTest
    @MethodSource("cuts")
    void aCutAtAnyByteGivesNoFalseSample(int bytes, boolean headerless) {
        UnaryOperator<BusConnector> adapter = bus -> SimulatedAdapter.endingReads(bus, bytes);
        try (Rig rig = new Rig(Bus.SPI.chip(), adapter).rates(400, headerless ? 400 : 400 >> bytes % 4)) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            rig.sensor.set("latency.ms", 200).set("fifo.headerless", headerless);
            long lost = rig.runMillis(2000).ledger.accel.reportedLost();
            long delivered = rig.ledger.accel.delivered;

            assertThat(rig.runMillis(1000).ledger.accel.reportedLost()).isEqualTo(lost);
            assertThat(rig.ledger.accel.delivered - delivered).isGreaterThan(300);
            assertThat(advisedBytes(rig)).isLessThanOrEqualTo(bytes);
        }
    }

    /** A read that is too long costs its batch. The search makes two such reads, and samples flow between them. */
    @ParameterizedTest
    @EnumSource(
            mode = Mode.EXCLUDE,
            names = {"SOUND", "SPLITS_AT_60"})
    void theSearchNeverCostsTwoBatchesInARow(Adapter adapter) {
        try (Rig rig = new Rig(Bus.I2C.chip(), adapter).rates(50, 50).start()) {
            rig.sensor.set("latency.ms", 500);

            assertThat(advisedBytes(rig.runMillis(10_000))).isLessThanOrEqualTo(adapter.soundBytes);
            rig.stopAndAssertBalanced();
            assertThat(rig.ledger.accel.gaps).hasSize(2).allMatch(gap -> gap.lost() <= 26);
        }
    }

    /** Here the first reads that are too long come as a sensor starts, when a jump of the clock may be a true step. */
    @ParameterizedTest
    @ValueSource(ints = {0x00, 0xFF})
    void aCutWithinATimeFrameIsNoStepOfTheClock(int padding) {
        for (int bytes : Effort.sample(8, 33, 100)) {
            SimulatedAdapter.Behaviour cut = (bus, write, writeLength, read, readLength) -> {
                Arrays.fill(read, 0, readLength, (byte) padding);
                bus.transfer(write, writeLength, read, Math.min(readLength, bytes));
            };
            try (Rig rig = new Rig(Bus.SPI.chip(), bus -> new SimulatedAdapter(bus, cut)).rates(800, 800)) {
                rig.runMillis(400);

                assertThat(rig.chip.softResets())
                        .as("resets at %d bytes", bytes)
                        .isEqualTo(1);
                assertThat(rig.ledger.worstTimeErrorMicros())
                        .as("µs at %d bytes", bytes)
                        .isLessThan(150);
            }
        }
    }

    /** A stream that pauses leaves no mark in the FIFO, and only the count of its samples shows it. */
    @Test
    void aPauseWithinWhatAFailedReadLeavesBehindIsAGap() {
        try (Rig rig = new Rig(Bus.SPI.chip(), Adapter.EIGHT_BIT_LENGTH).start().runMillis(100)) {
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            rig.ledger.accel.pausesNeedGaps = true;
            rig.sensor.set("latency.ms", 300);
            rig.runMillis(250).chip.faults().freeze();
            rig.runMillis(30).chip.faults().thaw();

            assertThat(rig.runMillis(1000).ledger.worstTimeErrorMicros()).isLessThan(150);
        }
    }

    /** Returns the value that the one warning about long reads gives for the key. */
    static int advisedBytes(Rig rig) {
        List<String> warnings = rig.sensor.status().warnings();
        assertThat(warnings).filteredOn(text -> text.contains("max.read.bytes")).hasSize(1);
        return Integer.parseInt(String.join(" ", warnings).replaceFirst(".*max\\.read\\.bytes = (\\d+).*", "$1"));
    }

    private static void assertStreams(Rig rig) {
        rig.ledger.streams().forEach(stream -> stream.timeErrors.startAt(10_000_000_000L));
        rig.runMillis(10_000);
        List<StreamLedger> streams = rig.ledger.streams().stream()
                .filter(stream -> stream == rig.ledger.accel || stream.delivered > 0)
                .toList();
        long delivered = -streams.stream().mapToLong(stream -> stream.delivered).sum();
        long missed = -streams.stream().mapToLong(stream -> stream.missed).sum();
        rig.runMillis(5000);
        for (StreamLedger stream : streams) {
            delivered += stream.delivered;
            missed += stream.missed;
            assertThat(stream.unaccountedUpTo(14_000_000_000L)).isZero();
            assertThat(stream.timeErrors.percentileMicros(99.9)).as("µs").isLessThanOrEqualTo(150);
        }
        assertThat(missed).as("missed: %s", rig.sensor.status()).isLessThanOrEqualTo(delivered / 1000);
        assertThat(rig.chip.softResets()).as("resets: %s", rig.sensor.status()).isEqualTo(1);
    }
}
