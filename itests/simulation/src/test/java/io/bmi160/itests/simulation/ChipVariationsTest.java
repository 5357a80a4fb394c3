package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.LossCause;
import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A chip that differs from the usual reading of the datasheet streams all the same. The ledger fails any false sample. */
class ChipVariationsTest {
    private static final int COMBINATIONS = Integer.getInteger("variations.combinations", Effort.of(9, 90));
    private static final int SETTLED_MILLIS = 10_000;
    private static final int MEASURED_MILLIS = 5_000;

    private static int worstMicros;
    private static long delivered;
    private static long missed;

    @TempDir
    Path stateFolder;

    enum SlowBus {
        I2C_100_KHZ(BusType.I2C, 100_000, 400, 400),
        I2C_400_KHZ(BusType.I2C, 400_000, 1600, 1600),
        SPI_1_MHZ(BusType.SPI_4_WIRE, 1_000_000, 1600, 3200);

        final BusType type;
        final int hz;
        final int fastestAccelHz;
        final int fastestGyroHz;

        SlowBus(BusType type, int hz, int fastestAccelHz, int fastestGyroHz) {
            this.type = type;
            this.hz = hz;
            this.fastestAccelHz = fastestAccelHz;
            this.fastestGyroHz = fastestGyroHz;
        }

        SimulatedChip.Builder chip() {
            return SimulatedChip.builder().bus(type, hz);
        }
    }

    enum Use {
        FASTEST,
        ACCEL_ALONE,
        LOW_POWER,
        DEFAULTS,
        HEADERLESS,
        SAMPLE_BY_SAMPLE,
        RARE_READS,
        ALL_FEATURES
    }

    static List<Arguments> eachAlone() {
        Stream<Set<Variation>> alone =
                Stream.concat(Stream.of(Set.of()), Stream.of(Variation.values()).map(Set::of));
        return Effort.sample(
                4,
                alone.flatMap(variations -> Stream.of(SlowBus.values())
                        .flatMap(bus -> Stream.of(Use.FASTEST, Use.ACCEL_ALONE, Use.LOW_POWER)
                                .map(use -> Arguments.of(variations, bus, use)))));
    }

    static IntStream seeds() {
        return IntStream.range(0, COMBINATIONS);
    }

    @AfterAll
    static void printFigures() {
        System.out.printf(
                "%d samples arrived and %d did not; 99.9 %% of each stream's times within %d us%n",
                delivered, missed, worstMicros);
    }

    @ParameterizedTest
    @MethodSource
    void eachAlone(Set<Variation> variations, SlowBus bus, Use use) {
        assertStreams(bus.chip(), variations, bus, use);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inRandomCombinations(int seed) {
        Random random = new Random(seed * 7919L);
        Set<Variation> variations = EnumSet.allOf(Variation.class);
        variations.removeIf(variation -> random.nextInt(variation == Variation.DEAD_GYRO ? 6 : 2) > 0);
        SlowBus bus = SlowBus.values()[seed % SlowBus.values().length];
        Use use = Use.values()[random.nextInt(Use.values().length)];
        SimulatedChip.Builder chip = bus.chip()
                .seed(seed)
                .driftPpm(random.nextInt(-10_000, 10_000))
                .hostDelay(Duration.ofNanos(random.nextInt(100_000)));
        boolean hasLine = random.nextBoolean();
        try {
            assertStreams(hasLine ? chip.interruptLine(InterruptPin.INT1, false, false) : chip, variations, bus, use);
        } catch (AssertionError failure) {
            throw new AssertionError(
                    bus + " " + use + " " + variations + ", line " + hasLine + ": " + failure.getMessage(), failure);
        }
    }

    @ParameterizedTest
    @CsvSource({"I2C_100_KHZ, 25", "I2C_100_KHZ, 400", "I2C_400_KHZ, 100", "I2C_400_KHZ, 1600", "SPI_1_MHZ, 1600"})
    void aStepOfTheCounterUnderARunningStreamIsAShortGap(SlowBus bus, int accelHz) {
        for (int millis : Effort.sample(2, 1000, 1010)) {
            try (Rig rig = Variation.rig(bus.chip(), Set.of(Variation.COUNTER_STEP))) {
                rig.ledger.accel.pausesNeedGaps = true;
                rig.rates(accelHz, 0).runMillis(millis).rates(accelHz, 100).runMillis(1000);

                assertThat(rig.sensor.status().faults()).isZero();
                assertThat(rig.ledger.gyro.delivered).isGreaterThan(70);
                assertThat(rig.ledger.accel.causes()).containsExactly(LossCause.UNCERTAIN);
                assertThat(rig.ledger.accel.missed).isLessThanOrEqualTo(2 + accelHz / 100);
                assertThat(rig.ledger.accel.reportedLost())
                        .isBetween(rig.ledger.accel.missed - 1, rig.ledger.accel.missed + 1);
                assertThat(rig.ledger.worstTimeErrorMicros()).isLessThan(300);
            }
        }
    }

    /** The bus is so full that the FIFO is empty only just after a sample's tick, while its frame is on the way. */
    @ParameterizedTest
    @CsvSource({
        "I2C, 1600",
        "I2C, 800",
        "I2C, 100",
        "I2C, 0",
        "I2C, 12.5",
        "I2C_OF_UNKNOWN_SPEED, 1600",
        "I2C_OF_UNKNOWN_SPEED, 0",
        "SMBUS, 1600"
    })
    void lateFramesOnABusyBusAreDatedRightlyAfterEachLoss(Bus bus, double accelHz) {
        for (int seed = 0; seed < Effort.of(1, 40); seed++) {
            Random random = new Random(seed * 7919L);
            Set<Quirk> quirks =
                    EnumSet.of(Quirk.FRAME_TAKES_TICKS, Quirk.TIME_FRAME_LATCHED_LATE, Quirk.FRAME_ENTERS_LATE);
            quirks.removeIf(quirk -> quirk == Quirk.FRAME_ENTERS_LATE && random.nextBoolean());
            SimulatedChip.Builder chip = bus.chip()
                    .motion(Motion.still())
                    .quirks(quirks)
                    .driftPpm(random.nextInt(-30_000, 30_000))
                    .hostDelay(Duration.ofNanos(random.nextInt(30_000)));
            try (Rig rig = new Rig(chip).rates(accelHz, 3200).start()) {
                for (int loss = 0; loss < 10; loss++) {
                    rig.chip.faults().stall(Duration.ofMillis(random.nextInt(50, 80)));
                    rig.runMillis(300);
                }

                // A period is 312 µs.
                assertThat(rig.ledger.worstTimeErrorMicros())
                        .as("seed %d", seed)
                        .isLessThan(250);
                assertThat(rig.sensor.status().lastFault()).as("seed %d", seed).isEmpty();
            }
        }
    }

    @Tag("thorough")
    @ParameterizedTest
    @CsvSource({"100", "0"})
    void aDeadGyroscopeNeverCostsTheAccelerometerASample(int laterGyroHz) {
        try (Rig rig = Variation.rig(Bus.SPI.chip().motion(Motion.still()), Set.of(Variation.DEAD_GYRO))) {
            rig.runMillis(10_000).rates(100, laterGyroHz).runMillis(700_000);

            assertThat(rig.chip.softResets()).isEqualTo(1);
            assertThat(rig.sensor.status().warnings())
                    .hasSize(laterGyroHz > 0 ? 2 : 1)
                    .anyMatch(text -> text.contains("fatal"));
            assertThat(rig.ledger.accel.gaps).isEmpty();
            assertThat(rig.ledger.accel.delivered).isGreaterThan(70_900);
        }
    }

    private void assertStreams(SimulatedChip.Builder chip, Set<Variation> variations, SlowBus bus, Use use) {
        try (Rig rig = Variation.rig(chip, variations);
                AllFeatures features = use == Use.ALL_FEATURES ? new AllFeatures(rig, stateFolder) : null) {
            configure(rig, bus, use);
            rig.ledger.streams().forEach(stream -> stream.timeErrors.startAt(SETTLED_MILLIS * 1_000_000L));
            rig.runMillis(SETTLED_MILLIS + MEASURED_MILLIS);

            boolean wantsGyro = rig.sensor.status().stream(StreamType.GYRO).nominalRateHz() > 0;
            boolean gyroFails = wantsGyro && variations.contains(Variation.DEAD_GYRO);
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.chip.softResets())
                    .as("resets, the first one included")
                    .isEqualTo(1);
            assertThat(rig.sensor.status().faults())
                    .as("%s", rig.sensor.status().lastFault())
                    .isEqualTo(gyroFails ? 1 : 0);
            if (gyroFails) {
                assertThat(String.join(" ", rig.sensor.status().warnings())).contains("gyroscope", "fatal");
            } else {
                assertThat(rig.sensor.status().warnings()).isEmpty();
            }
            for (StreamType type : StreamType.values()) {
                if (type == StreamType.ACCEL
                        || (type == StreamType.GYRO ? wantsGyro && !gyroFails : features != null)) {
                    assertArrives(rig, type);
                }
            }
        }
    }

    private static void assertArrives(Rig rig, StreamType type) {
        StreamLedger stream = rig.ledger.streams().get(type.ordinal());
        double nominalHz = rig.sensor.status().stream(type).nominalRateHz();
        // The start takes under a second, the latency is half a second at most, and the clock may be 8 % slow.
        assertThat((double) stream.delivered)
                .as("%s delivered", type)
                .isCloseTo(14.5 * nominalHz, withinPercentage(14));
        assertThat(stream.missed)
                .as("%s missed, with %s", type, stream.gaps)
                .isLessThanOrEqualTo(stream.delivered / 1000);
        assertThat(stream.timeErrors.percentileMicros(99.9))
                .as("%s times", type)
                .isLessThanOrEqualTo(150);
        worstMicros = Math.max(worstMicros, stream.timeErrors.percentileMicros(99.9));
        delivered += stream.delivered;
        missed += stream.missed;
    }

    private static void configure(Rig rig, SlowBus bus, Use use) {
        switch (use) {
            case FASTEST -> rig.rates(bus.fastestAccelHz, bus.fastestGyroHz);
            case ACCEL_ALONE -> rig.rates(bus.fastestAccelHz, 0);
            case LOW_POWER -> rig.rates(50, 0).sensor.set(Map.of("accel.power", "low", "latency.ms", 30));
            case HEADERLESS ->
                rig.rates(bus.fastestAccelHz / 2, bus.fastestAccelHz / 2).sensor.set("fifo.headerless", true);
            case SAMPLE_BY_SAMPLE -> rig.sensor.set("latency.ms", 0);
            case RARE_READS -> rig.rates(25, 50).sensor.set("latency.ms", 500);
            default -> {}
        }
    }
}
