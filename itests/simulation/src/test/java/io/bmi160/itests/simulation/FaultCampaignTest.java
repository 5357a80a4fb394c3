package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Engine;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * After each fault, the configured samples must flow again within a second, plus the latency, two periods and the settling. All along,
 * the ledger fails any sample with a wrong scale or a time out of order, and any hole without a gap.
 */
class FaultCampaignTest {
    private static final int RANDOM_FAULTS = Integer.getInteger("campaign.faults", Effort.of(75, 500));
    private static final int FIRST_CHIP = Integer.getInteger("campaign.first.chip", 0);
    private static final int SEED = Integer.getInteger("campaign.seed", 160);
    private static final int FAULTS_PER_CHIP = 25;

    @TempDir
    Path stateFolder;

    static List<Arguments> singleTransferFaults() {
        return Effort.sample(
                6,
                Stream.of(Bus.SPI, Bus.SPI_3_WIRE, Bus.I2C, Bus.SMBUS)
                        .flatMap(bus -> Stream.of(
                                        Fault.TRANSFER_FAILS,
                                        Fault.WRITE_DROPPED,
                                        Fault.FIFO_READ_BREAKS_OFF,
                                        Fault.BROWN_OUT,
                                        Fault.BUS_LOW,
                                        Fault.BUS_HIGH)
                                .map(fault -> Arguments.of(bus, fault))));
    }

    @ParameterizedTest
    @MethodSource("singleTransferFaults")
    void eachTransferOfTheStartIsHitInTurn(Bus bus, Fault fault) {
        hitEachTransfer(bus, fault, trial -> {});
    }

    @ParameterizedTest
    @MethodSource("singleTransferFaults")
    void eachTransferOfAReconfigurationIsHitInTurn(Bus bus, Fault fault) {
        hitEachTransfer(bus, fault, trial -> {
            trial.rig.rates(100, 0).start().runMillis(100);
            trial.rig.rates(800, 400).sensor.set("accel.range.g", 2).set("gyro.range.dps", 250);
        });
        hitEachTransfer(bus, fault, trial -> {
            trial.rig.rates(1600, 1600).start().runMillis(100);
            trial.rig.rates(0, 25).sensor.set("gyro.range.dps", 500).set("latency.ms", 50);
        });
    }

    @ParameterizedTest
    @CsvSource({"SPI, TRANSFER_FAILS", "I2C, WRITE_DROPPED", "SPI, BROWN_OUT", "I2C, BUS_LOW", "SPI, BUS_HIGH"})
    void eachTransferOfAStartWithAllFeaturesIsHitInTurn(Bus bus, Fault fault) {
        hitEachTransfer(bus, fault, trial -> trial.withAllFeatures(stateFolder));
    }

    /** Its adapter's short reads leave the bus too slow for one of the changes, even without the magnetometer. */
    @Test
    void ratesThatOverloadTheBusAreGivenUpTogetherWithTheMagnetometer() {
        runChips(160, 86, FAULTS_PER_CHIP, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomFaults(boolean withFeatures) {
        runChips(SEED, FIRST_CHIP, RANDOM_FAULTS, withFeatures);
    }

    private void runChips(int seed, int firstChip, int faults, boolean withFeatures) {
        long slowestNanos = 0;
        int worstMicros = 0;
        long[] taps = new long[2];
        long[] steps = new long[2];
        List<String> failures = new ArrayList<>();
        for (int chip = firstChip; (chip - firstChip) * FAULTS_PER_CHIP < faults; chip++) {
            Random random = new Random(seed * 1_000_003L + chip);
            try (Trial trial = randomTrial(random)) {
                (withFeatures ? trial.withAllFeatures(stateFolder) : trial).awaitRecovery(0);
                for (int i = 0; i < FAULTS_PER_CHIP; i++) {
                    sufferAtRandom(trial, random, "fault " + i);
                }
                if (withFeatures) {
                    taps[0] += trial.features.taps.size();
                    taps[1] += trial.rig.chip.fired(Engine.SINGLE_TAP);
                    trial.rig.rates(100, 100).sensor.set("accel.range.g", 4);
                    trial.features.assertSound();
                    steps[0] += trial.features.steps();
                    steps[1] += trial.rig.chip.stepsCounted();
                }
                slowestNanos = Math.max(slowestNanos, trial.slowestNanos);
                worstMicros = Math.max(worstMicros, trial.rig.ledger.worstTimeErrorMicros());
            } catch (AssertionError failure) {
                failures.add("chip " + chip + ", " + failure.getMessage());
            }
        }
        System.out.printf(
                "%d faults: slowest recovery %d ms, worst timestamp %d us off, %d of %d taps, %d of %d steps%n",
                faults, slowestNanos / 1_000_000, worstMicros, taps[0], taps[1], steps[0], steps[1]);
        assertThat(failures).isEmpty();
    }

    private static void hitEachTransfer(Bus bus, Fault fault, Consumer<Trial> preparation) {
        long transfers;
        try (Trial undisturbed = new Trial(wired(bus))) {
            preparation.accept(undisturbed);
            long before = undisturbed.rig.chip.transfers();
            undisturbed.awaitRecovery(undisturbed.rig.nowNanos());
            transfers = undisturbed.rig.runMillis(100).chip.transfers() - before;
        }
        assertThat(transfers).isGreaterThan(20);
        for (int transfer : Effort.sample(6, 0, (int) transfers)) {
            try (Trial trial = new Trial(wired(bus))) {
                preparation.accept(trial);
                trial.suffer(fault, transfer, 20, Duration.ofNanos(1));
                // A fault that has yet to be noticed would pass the first check.
                trial.awaitRecovery(trial.rig.runMillis(100).nowNanos());
            } catch (AssertionError failure) {
                throw new AssertionError("transfer " + transfer + ": " + failure.getMessage(), failure);
            }
        }
    }

    private static SimulatedChip.Builder wired(Bus bus) {
        return bus.chip().interruptLine(InterruptPin.INT1, false, false).watchdogMillis(bus == Bus.I2C ? 50 : 0);
    }

    private static Trial randomTrial(Random random) {
        Set<Quirk> quirks = EnumSet.allOf(Quirk.class);
        quirks.removeIf(quirk -> random.nextBoolean());
        boolean isSlow = quirks.contains(Quirk.SLOW_RC_OSCILLATOR);
        int gyroOffPpm = isSlow ? 0 : random.nextInt(3) == 0 ? 70_000 : random.nextInt(-17_000, 17_000);
        SimulatedChip.Builder chip = Bus.values()[random.nextInt(Bus.values().length)]
                .chip()
                .seed(random.nextLong())
                .quirks(quirks)
                .driftPpm(random.nextInt(-30_000, 30_000))
                .gyroOffDriftPpm(gyroOffPpm)
                .hostDelay(Duration.ofNanos(random.nextInt(30_000)));
        boolean activeLow = random.nextBoolean();
        Trial trial = new Trial(
                random.nextBoolean()
                        ? chip
                        : chip.interruptLine(
                                InterruptPin.values()[random.nextInt(2)], activeLow, activeLow && random.nextBoolean()),
                randomAdapter(random));
        // Nothing shows where in a pause of the host the counter skipped its 64 ticks.
        trial.worstMicrosAllowed = quirks.contains(Quirk.SENSORTIME_STEPS_AT_START) ? 3000 : 1000;
        return trial;
    }

    /** With reads of 60 bytes, I2C at 400 kHz does not carry the campaign's highest rates. */
    private static Adapter randomAdapter(Random random) {
        Adapter adapter = Adapter.values()[random.nextInt(Adapter.values().length)];
        return adapter == Adapter.SPLITS_AT_60 ? Adapter.SPLITS_AT_180 : adapter;
    }

    private static void sufferAtRandom(Trial trial, Random random, String name) {
        for (int changes = random.nextInt(3); changes > 0; changes--) {
            ReconfigurationTest.changeSomething(trial.rig, random);
        }
        List<Fault> faults = Stream.of(Fault.values())
                .filter(kind -> trial.features != null || !kind.needsMagnetometer())
                .toList();
        Fault fault = faults.get(random.nextInt(faults.size()));
        // From 0.1 ms to 3 s.
        // A stream that pauses and resumes between two reads of a change cannot be told from its start.
        Duration length = Duration.ofNanos((long) Math.pow(10, random.nextDouble(5, 9.5)))
                .plusMillis(fault.pausesAStream() ? 30 : 0);
        try {
            trial.suffer(fault, random.nextInt(30), random.nextInt(400), length);
            assertThat(trial.rig.ledger.worstTimeErrorMicros())
                    .as("worst timestamp")
                    .isLessThan(trial.worstMicrosAllowed);
        } catch (AssertionError failure) {
            throw new AssertionError(
                    name + ", " + fault + " for " + length + " with "
                            + trial.rig.sensor.status().settings() + ": " + failure.getMessage(),
                    failure);
        }
    }
}
