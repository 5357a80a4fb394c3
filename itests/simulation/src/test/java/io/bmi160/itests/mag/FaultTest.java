package io.bmi160.itests.mag;

import static io.bmi160.itests.mag.Bench.BMM150_POWER;
import static io.bmi160.itests.mag.Bench.EARTH;
import static io.bmi160.itests.mag.Bench.minus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusType;
import io.bmi160.itests.mag.Bench.Reading;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.Quirk;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FaultTest extends OnBench {
    @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
    enum Lasting {
        UNPLUGGED(Faults::unplugMagnetometer, Faults::plugMagnetometer),
        BUS_LOW(faults -> faults.secondaryBusStuckAt(0x00), Faults::mendMagnetometer),
        BUS_HIGH(faults -> faults.secondaryBusStuckAt(0xFF), Faults::mendMagnetometer),
        STUCK(Faults::stickMagnetometer, Faults::mendMagnetometer),
        DATA_MODE_FROZEN(faults -> faults.freeze(StreamType.MAG), faults -> faults.thaw(StreamType.MAG)),
        INTERFACE_BROKEN(faults -> faults.breakSensor(StreamType.MAG), faults -> faults.mendSensor(StreamType.MAG));

        final Consumer<Faults> begin;
        final Consumer<Faults> end;

        Lasting(Consumer<Faults> begin, Consumer<Faults> end) {
            this.begin = begin;
            this.end = end;
        }
    }

    private void assertWarnsThroughout(double seconds) {
        int delivered = bench.readings.size();

        assertThat(bench.imu.runUntil(() -> bench.warnings().isEmpty(), Duration.ofMillis((long) (1e3 * seconds))))
                .as("the warning went")
                .isFalse();
        assertThat(bench.warnings()).containsAnyOf("magnetometer", "secondary interface");
        assertThat(bench.readings.subList(delivered, bench.readings.size())).noneMatch(Reading::isValid);
    }

    /** Every period from the first sample to the last is a sample or is counted as lost, and no value is wild. */
    private void assertAccountedFor(double rateHz, double slack) {
        long spanNanos = bench.readings.get(bench.readings.size() - 1).timeNanos()
                - bench.readings.get(0).timeNanos();

        assertThat((double) bench.readings.size() + bench.lost())
                .isCloseTo(1 + spanNanos * rateHz / 1e9, within(slack));
        assertThat(bench.readings)
                .filteredOn(Reading::isValid)
                .allMatch(reading -> minus(reading.field(), EARTH).magnitude() < 5);
        assertThat(bench.readings).noneMatch(Reading::clipped);
    }

    @ParameterizedTest
    @EnumSource
    void aFaultWhileStreamingIsReportedCountedAndOutlived(Lasting fault) {
        fault.begin.accept(start().run(2).imu.faults());
        bench.run(1.5);
        assertWarnsThroughout(5);

        fault.end.accept(bench.imu.faults());
        bench.run(1.5).assertStreams(25, EARTH);

        bench.assertOthersUndisturbed();
        assertAccountedFor(25, 1.5);
    }

    @ParameterizedTest
    @EnumSource
    void aFaultFromTheStartIsReportedAndOutlived(Lasting fault) {
        fault.begin.accept(start().imu.faults());
        bench.run(1.5);
        assertWarnsThroughout(3);
        assertThat(bench.readings).isEmpty();

        fault.end.accept(bench.imu.faults());
        bench.run(1.5).assertStreams(25, EARTH);
        bench.assertOthersUndisturbed();
    }

    @ParameterizedTest
    @EnumSource(
            names = {"SECONDARY_ERRORS_ARE_SILENT", "FAILED_MAG_READ_KEEPS_DATA", "FAILED_MAG_READ_GIVES_NO_SAMPLE"})
    void unpluggingIsNoticedWhateverAFailedReadDoes(Quirk quirk) {
        chip.quirks(Set.of(quirk));
        start().run(2).imu.faults().unplugMagnetometer();
        bench.run(1.5);
        assertWarnsThroughout(3);

        bench.imu.faults().plugMagnetometer();
        bench.run(1).assertStreams(25, EARTH);
        bench.assertOthersUndisturbed();
        assertAccountedFor(25, 1.5);
    }

    @Test
    void aMissingOneIsNamedWithTheCureAndTakenUpWithinHalfASecond() {
        chip.noMagnetometer().magnetometerAddress(0x13);
        start().imu
                .set("accel.rate.hz", 1600)
                .set("gyro.rate.hz", 3200)
                .faults()
                .unplugMagnetometer();
        for (int phaseMillis = 0; phaseMillis < 400; phaseMillis += 50) {
            bench.run(1 + phaseMillis / 1e3);
            assertThat(bench.warnings()).contains("bmm150", "0x10, 0x11, 0x12, 0x13", "pull-up");
            assertThat(bench.status()).containsEntry("state", "retrying");

            bench.imu.faults().plugMagnetometer();
            assertThat(bench.imu.runUntil(
                            () -> bench.imu.chip().peekMagnetometer(BMM150_POWER) == 1, Duration.ofMillis(500)))
                    .isTrue();
            assertThat(bench.run(0.4).status()).containsEntry("state", "running");
            bench.imu.faults().unplugMagnetometer();
        }
        bench.assertOthersUndisturbed();
    }

    @ParameterizedTest
    @CsvSource({"100000, 200, 0.78125, high-accuracy", "100000, 200, 100, auto", "400000, 1600, 12.5, high-accuracy"})
    void retriesLeaveTheOthersRoomOnABusyBus(long busHz, int othersHz, double rateHz, String preset) {
        chip.bus(BusType.I2C, busHz).noMagnetometer();
        start("rate.hz=" + rateHz, "preset=" + preset)
                .imu
                .set("accel.rate.hz", othersHz)
                .set("gyro.rate.hz", othersHz);

        bench.run(3).imu.faults().plugMagnetometer();
        assertThat(bench.run(6).warnings()).isEmpty();
        bench.imu.faults().unplugMagnetometer();
        assertThat(bench.run(4).warnings()).contains("bmm150", "0x10", "rate.hz");

        assertThat(bench.readings).anyMatch(Reading::isValid);
        bench.assertOthersUndisturbed();
    }

    @Test
    void aWrongAddressSuggestsAutoAndLeavesNothingPowered() {
        chip.magnetometerAddress(0x13);
        start("address=0x13").run(1).set("address=0x10").run(1);

        assertThat(bench.warnings()).contains("0x10", "address", "auto");
        assertThat(bench.imu.chip().peekMagnetometer(BMM150_POWER)).isZero();
    }

    @Test
    void oneThatIsSlowToStartIsWaitedFor() {
        chip.magnetometerStartTime(Duration.ofMillis(120));

        start().run(1).assertStreams(25, EARTH);
    }

    @ParameterizedTest
    @CsvSource({"magnetometer, 25", "magnetometer, 200", "chip, 25", "chip, 200", "both, 25", "both, 200"})
    void comesBackAfterAReset(String what, double rateHz) {
        Faults faults = start("rate.hz=" + rateHz).run(1).imu.faults();
        switch (what) {
            case "magnetometer" -> faults.resetMagnetometer();
            case "chip" -> faults.reset();
            default -> {
                faults.powerOff();
                bench.run(0.5);
                faults.powerOn();
            }
        }
        bench.run(2).assertStreams(rateHz, EARTH);

        assertThat(bench.lost()).isPositive();
        assertThat(bench.readings).filteredOn(Reading::isValid).hasSizeGreaterThan((int) (3.5 * rateHz));
    }

    @Test
    void aFailedTransferAnywhereInTheSetUpIsOutlived() {
        start("rate.hz=50").run(1);
        for (int accesses = 0; accesses < Saboteur.ACCESSES_OF_A_SET_UP; accesses++) {
            Saboteur saboteur = new Saboteur(bench.imu.faults(), accesses);
            bench.offer(saboteur).set("model=" + saboteur.name()).run(1);

            assertThat(saboteur.hasStruck()).as("after %d accesses", accesses).isTrue();
            bench.assertStreams(50, EARTH);
        }
    }
}
