package io.bmi160.itests.mag;

import static io.bmi160.itests.mag.Bench.BMM150_POWER;
import static io.bmi160.itests.mag.Bench.EARTH;
import static io.bmi160.itests.mag.Bench.minus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusType;
import io.bmi160.itests.mag.Bench.Reading;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamTest extends OnBench {
    private void assertEverySampleArrived(int atLeast) {
        bench.close();
        assertThat(bench.gaps).isEmpty();
        assertThat(bench.readings).hasSizeGreaterThanOrEqualTo(atLeast).hasSameSizeAs(bench.made);
        for (int i = 0; i < bench.made.size(); i++) {
            Reading made = bench.made.get(i);
            Reading got = bench.readings.get(i);
            assertThat(minus(got.field(), made.field()).magnitude()).isLessThan(0.001);
            assertThat(got.timeNanos()).isCloseTo(made.timeNanos(), within(1_000_000L));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.78125, 100, 100", "1.5625, 0, 0", "3.125, 1600, 3200", "6.25, 12.5, 0", "12.5, 0, 25",
        "25, 200, 200", "50, 12.5, 25", "100, 1600, 0", "200, 100, 100", "200, 0, 0"
    })
    void everySampleArrivesWithItsValueAndTime(double rateHz, double accelHz, double gyroHz) {
        chip.motion(Motion.tumble()).driftPpm(3000).seed(Math.round(rateHz));
        start("rate.hz=" + rateHz).imu.set("accel.rate.hz", accelHz).set("gyro.rate.hz", gyroHz);

        assertThat(bench.run(8).warnings()).isEmpty();
        assertEverySampleArrived((int) (7.5 * rateHz));
    }

    @Test
    void theStatusHasTheMeasuredRateAndTheRange() {
        chip.driftPpm(10_000);

        StreamStatus status = start("rate.hz=50").run(5).imu.status().stream(StreamType.MAG);

        assertThat(status.nominalRateHz()).isEqualTo(50);
        assertThat(status.rateHz()).isCloseTo(50.5, within(0.05));
        assertThat(status.range()).isEqualTo(1300);
    }

    @ParameterizedTest
    @CsvSource({"I2C, 100000, false", "I2C, 400000, true", "SPI_3_WIRE, 1000000, false", "SPI_4_WIRE, 1000000, true"})
    void runsOnEachBusWhicheverWayTheDatasheetIsRead(BusType bus, long hz, boolean quirks) {
        chip.bus(bus, hz).hostDelay(Duration.ofNanos(250_000));
        chip.quirks(quirks ? EnumSet.allOf(Quirk.class) : EnumSet.noneOf(Quirk.class));

        start("rate.hz=50").run(1).assertStreams(50, EARTH);

        bench.assertOthersUndisturbed();
        assertEverySampleArrived(130);
    }

    @ParameterizedTest
    @ValueSource(ints = {0x10, 0x11, 0x12, 0x13})
    void eachAddressIsFoundOrCanBeNamed(int address) {
        String name = "0x%02X".formatted(address);
        chip.magnetometerAddress(address);
        for (String key : List.of("auto", name)) {
            start("address=" + key).run(0.5).assertStreams(25, EARTH);
            assertThat(bench.status()).containsEntry("address", name);
        }
    }

    /** Registers, rates and noise are the BMX160 datasheet's. */
    @ParameterizedTest
    @CsvSource({
        "low-power, 200, 0x01, 0x02, 1.0, 3.5",
        "regular, 100, 0x04, 0x0E, 0.6, 5.1",
        "enhanced, 50, 0x07, 0x1A, 0.5, 11.7",
        "high-accuracy, 12.5, 0x17, 0x52, 0.3, 55.4"
    })
    void eachPresetRunsAtItsHighestRate(String preset, double rateHz, int xy, int z, double noise, String delay) {
        start("preset=" + preset, "rate.hz=" + rateHz).run(20);

        assertThat(bench.imu.chip().peekMagnetometer(0x51)).isEqualTo(xy);
        assertThat(bench.imu.chip().peekMagnetometer(0x52)).isEqualTo(z);
        assertThat(bench.status()).containsEntry("preset", preset).containsEntry("delay.ms", delay);
        double meanSquare = bench.readings.stream()
                .mapToDouble(reading -> Math.pow(reading.field().x(), 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isCloseTo(noise, within(0.2 * noise));
        bench.assertOthersUndisturbed();
        assertEverySampleArrived((int) (19 * rateHz));
    }

    @ParameterizedTest
    @ValueSource(doubles = {12.5, 100})
    void theFieldIsAsOldAsTheStatusSays(double rateHz) {
        double microteslaPerSecond = 300;
        chip.noise(false).motion(new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {}

            @Override
            public void magneticField(double seconds, double[] microtesla) {
                microtesla[0] = microteslaPerSecond * seconds;
            }
        });
        long startNanos = start("rate.hz=" + rateHz).imu.chip().clock().nanoTime();

        double ageSeconds = bench.run(3).readings.stream()
                .skip(1)
                .mapToDouble(one ->
                        (one.timeNanos() - startNanos) / 1e9 - one.field().x() / microteslaPerSecond)
                .average()
                .orElseThrow();

        assertThat(1e3 * ageSeconds).isCloseTo(Double.parseDouble(bench.status().get("delay.ms")), within(1.0));
    }

    @Test
    void autoGivesWayToAFastClock() {
        chip.driftPpm(30_000);

        start("rate.hz=100").run(1.5).assertStreams(100, EARTH);

        assertThat(bench.status()).containsEntry("preset", "low-power");
    }

    @Test
    void aNamedPresetThatIsOutrunIsReported() {
        chip.driftPpm(30_000);

        assertThat(start("rate.hz=100", "preset=regular").run(3).warnings()).contains("rate.hz", "preset");
        bench.assertOthersUndisturbed();
    }

    @Test
    void aFieldWithoutNoiseIsNoFault() {
        chip.noise(false);

        start().run(0.5).assertStreams(25, EARTH);

        assertEverySampleArrived(55);
    }

    @Test
    void axesAndThenMountTurnTheFieldWithoutAGap() {
        chip.magnetometerAxes("+y -x +z");
        start().run(0.5).assertStreams(25, new Vector3(20, 0, -44));

        bench.set("axes=-y,x,z").run(0.1).assertStreams(25, EARTH);
        bench.imu.set("mount", "y,z,x");
        bench.run(0.1).assertStreams(25, new Vector3(20, -44, 0));

        assertThat(bench.gaps).isEmpty();
    }

    @Test
    void anOverflowIsInvalidAndClippedOnItsAxisAlone() {
        chip.iron(new Vector3(3000, 0, 0));
        start().run(2);

        assertThat(bench.readings).hasSizeGreaterThan(40).allSatisfy(reading -> {
            assertThat(reading.clipped()).isTrue();
            assertThat(reading.field().x()).isNaN();
            assertThat(reading.field().y()).isCloseTo(20, within(3.0));
        });
        bench.imu.chip().setIron(new Vector3(1200, 0, 0));
        bench.run(0.2).assertStreams(25, new Vector3(1200, 20, -44));
        assertThat(bench.readings.get(bench.readings.size() - 1).clipped()).isFalse();
        assertThat(bench.gaps).isEmpty();
    }

    @Test
    void ratesAndPresetsChangeWhileTheOthersFlow() {
        start().run(0.5);
        for (String change : List.of("200 auto", "12.5 high-accuracy", "100 regular", "100 low-power", "50 enhanced")) {
            String[] words = change.split(" ", -1);
            bench.set("rate.hz=" + words[0], "preset=" + words[1]);

            assertThat(bench.imu.runUntil(() -> !bench.warnings().isEmpty(), Duration.ofMillis(600)))
                    .as("%s", bench.warnings())
                    .isFalse();
            bench.assertStreams(Double.parseDouble(words[0]), EARTH);
        }
        assertThat(bench.readings).allMatch(Reading::isValid);
        bench.assertOthersUndisturbed();
    }

    @Test
    void theDriversChangesLeaveItAlone() {
        start().run(1);
        bench.imu.set("accel.rate.hz", 800).set("accel.range.g", 2);
        bench.run(1).imu.set("gyro.rate.hz", 0);
        bench.run(1).imu.set("accel.rate.hz", 0);
        bench.run(1).imu.set("gyro.rate.hz", 400);

        assertThat(bench.run(1).warnings()).isEmpty();
        assertEverySampleArrived(118);
    }

    @Test
    void isPoweredDownAtTheRateZeroAndWhenTheDriverStops() {
        IntSupplier power = () -> bench.imu.chip().peekMagnetometer(BMM150_POWER);
        start().run(1).set("rate.hz=0").run(0.2);

        assertThat(power.getAsInt()).isZero();
        assertThat(bench.imu.chip().peek(0x03) & 0x03)
                .as("the interface's power")
                .isZero();
        assertThat(bench.imu.status().features()).isEmpty();

        bench.set("rate.hz=25").run(0.3).assertStreams(25, EARTH);
        assertThat(power.getAsInt()).isOne();
        bench.assertOthersUndisturbed();

        bench.close();
        assertThat(power.getAsInt()).isZero();
    }
}
