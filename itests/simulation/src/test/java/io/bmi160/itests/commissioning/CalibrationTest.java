package io.bmi160.itests.commissioning;

import static io.bmi160.itests.commissioning.Bench.G;
import static io.bmi160.itests.commissioning.Bench.biased;
import static io.bmi160.itests.commissioning.Bench.offsets;
import static io.bmi160.itests.commissioning.Bench.perfect;
import static io.bmi160.testkit.Inside.jobsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.LossCause;
import io.bmi160.api.SensorState;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.commissioning.CalibrationResult;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
    @TempDir
    Path state;

    @ParameterizedTest
    @CsvSource({
        "SPI_4_WIRE, 10000000, false",
        "SPI_3_WIRE, 1000000, false",
        "I2C, 100000, false",
        "SPI_4_WIRE, 1000000, true",
        "I2C, 100000, true",
        "I2C, 400000, true"
    })
    void offsetsFallAndStaySoAfterAResetAndARestart(BusType bus, int hz, boolean dataStops) throws Exception {
        Set<Quirk> quirks = dataStops
                ? Set.of(Quirk.SLOW_GYRO_COMPENSATION, Quirk.COMPENSATION_STOPS_DATA, Quirk.FILTERS_SETTLE_SLOWLY)
                : Set.of(Quirk.SLOW_GYRO_COMPENSATION);
        SimulatedChip.Builder specimen = biased().bus(bus, hz).quirks(quirks);
        try (Bench bench = new Bench(state, specimen)) {
            assertThat(bench.means(1)).containsExactly(new double[] {100, -100, 1100, 3, -3, 3}, within(11.0));
            assertThat(bench.service.calibrate().up()).contains(Face.PLUS_Z);
            assertThat(bench.imu.status().faults()).isZero();
            assertThat(bench.gap.causes()).containsExactly(LossCause.PAUSE);
            bench.assertRestsWith(0, 0, 1000);

            bench.chip.faults().reset();
            bench.run(1).assertRestsWith(0, 0, 1000);
            assertThat(bench.chip.nvmWrites()).isZero();
        }
        try (Bench restarted = new Bench(state, specimen)) {
            List<Double> firstX = new ArrayList<>();
            restarted.imu.listen(batch -> IntStream.range(0, batch.accel().size())
                    .forEach(i -> firstX.add(batch.accel().x(i) / G)));
            restarted.assertRestsWith(0, 0, 1000);
            assertThat(firstX.get(0)).isCloseTo(0, within(0.01));
        }
    }

    @ParameterizedTest
    @EnumSource(Face.class)
    void eachFaceIsDetected(Face face) throws Exception {
        double[] up = new double[3];
        up["XYZ".indexOf(face.name().substring(face.name().length() - 1))] =
                face.name().startsWith("PLUS") ? 1000 : -1000;
        try (Bench bench = new Bench(
                state, biased().seed(face.name().hashCode()).motion(Motion.still(new Vector3(up[0], up[1], up[2]))))) {
            assertThat(bench.service.calibrate().up()).contains(face);
            bench.assertRestsWith(up);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "accel.rate.hz=1600 gyro.rate.hz=3200 accel.range.g=16 latency.ms=0",
                "accel.rate.hz=0 gyro.rate.hz=0",
                "accel.rate.hz=0.78125 accel.power=low gyro.rate.hz=0 latency.ms=5000",
                "accel.rate.hz=25 accel.downsampling=4 gyro.rate.hz=0 gyro.standby=fast-startup",
                "fifo.headerless=true",
                "gyro.wake.on=int1 gyro.sleep.on=int1",
                "ois.enabled=true gyro.rate.hz=0"
            })
    void itWorksUnderAnySettingsAndLeavesThemAsTheyWere(String settings) throws Exception {
        BusType bus = settings.contains("ois") ? BusType.I2C : BusType.SPI_4_WIRE;
        Map<String, Object> keys = new HashMap<>();
        Stream.of(settings.split(" "))
                .forEach(pair -> keys.put(pair.replaceAll("=.*", ""), pair.replaceAll(".*=", "")));
        try (Bench bench =
                new Bench(state, biased().bus(bus, 1_000_000).interruptLine(InterruptPin.INT2, false, false))) {
            bench.imu.set(keys);
            Supplier<List<Integer>> configuration =
                    () -> IntStream.range(0x40, 0x70).mapToObj(bench.chip::peek).toList();
            bench.run(8);
            List<Integer> before = configuration.get();

            assertThat(bench.service.selfTest().failed()).isEmpty();
            assertThat(bench.service.calibrate().offsets().accelMps2().x() / G).isCloseTo(-0.1, within(0.004));
            assertThat(Math.toDegrees(bench.service.level())).isLessThan(0.3);

            bench.run(8);
            assertThat(configuration.get()).isEqualTo(before);
            assertThat(bench.imu.status().faults()).isZero();
            assertThat(bench.imu.status().warnings()).isEmpty();
            assertThat(bench.gap.causes()).isSubsetOf(LossCause.PAUSE);
        }
    }

    @Test
    void aStatedFaceIsInTheUsersAxes() throws Exception {
        try (Bench bench = new Bench(state, biased())) {
            bench.imu.set("mount", "-z,y,x");
            assertRefused(bench, () -> bench.service.calibrate(Face.PLUS_Z), "The face that is up is -x, not +z");
            assertThat(bench.service.calibrate(Face.MINUS_X).up()).contains(Face.MINUS_X);
            bench.assertRestsWith(-1000, 0, 0);

            bench.imu.set("mount", "1,0,0; 0,0.707,-0.707; 0,0.707,0.707");
            assertRefused(bench, () -> bench.service.calibrate(Face.PLUS_Z), "not along an axis of the chip");
        }
    }

    @Test
    void aLargeOffsetNeedsAStatedFace() throws Exception {
        try (Bench bench = new Bench(state, biased().accelOffsetMg(400, 0, 0))) {
            assertRefused(bench, bench.service::calibrate, "No face is up");
            bench.service.calibrate(Face.PLUS_Z);
            bench.assertRestsWith(0, 0, 1000);
        }
    }

    @ParameterizedTest
    @CsvSource({"600, 0, for the accelerometer's x is beyond", "0, 40, for the gyroscope's y is beyond"})
    void anOffsetBeyondTheRegistersIsNamed(double milliG, double dps, String message) {
        try (Bench bench =
                new Bench(state, perfect().accelOffsetMg(milliG, 0, 0).gyroOffsetDps(0, dps, 0))) {
            assertThatThrownBy(() -> bench.service.calibrate(Face.PLUS_Z)).hasMessageContaining(message);
            assertThat(bench.service.storedOffsets()).isEmpty();
        }
    }

    /** The measurement lasts from 0.3 s to 1.8 s at least, and the chip's own part begins at 0.95 s. */
    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1.05, 1.6})
    void aKnockAtAnyTimeIsRefusedAndTheOldOffsetsStay(double afterSeconds) throws Exception {
        try (Bench bench = new Bench(state, biased()).run(1)) {
            bench.service.setOffsets(offsets(new double[] {39, 0, 0}, 0, 0.61, 0));
            double knock = bench.seconds() + afterSeconds;
            bench.chip.setMotion((seconds, mps2) -> {
                Motion.still().acceleration(seconds, mps2);
                mps2[1] += seconds > knock && seconds < knock + 0.03 ? 0.1 * G : 0;
            });
            assertRefused(bench, bench.service::calibrate, "The sensor moved: the accelerometer's y");
        }
    }

    @Test
    void aSlowSteadyTiltIsRefused() throws Exception {
        try (Bench bench = new Bench(state, biased().motion((seconds, mps2) -> {
            mps2[0] = G * Math.sin(Math.toRadians(0.5 * seconds));
            mps2[1] = 0;
            mps2[2] = G * Math.cos(Math.toRadians(0.5 * seconds));
        }))) {
            assertRefused(bench, bench.service::calibrate, "The sensor moved: the accelerometer's x");
        }
    }

    @Test
    void theGyroscopeAloneIsCalibratedInAnyAttitude() throws Exception {
        try (Bench bench =
                new Bench(state, perfect().gyroOffsetDps(3, -3, 20).motion(Motion.still(new Vector3(0.6, 0, 0.8))))) {
            bench.service.setOffsets(offsets(new double[] {0, 39, 0}, 1, 1, 1));
            assertRefused(bench, bench.service::calibrate, "No face is up");
            assertThat(bench.service.calibrateGyro().up()).isEmpty();
            bench.assertRestsWith(600, 39, 800);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reset", "disconnect", "powerOff"})
    void aFaultDuringTheMeasurementStoresNothing(String fault) {
        AlarmClock clock = new AlarmClock();
        try (Bench bench = new Bench(state, biased().clock(clock)).run(1)) {
            Faults faults = bench.chip.faults();
            clock.runIn(
                    1.05,
                    Map.<String, Runnable>of(
                                    "reset",
                                    faults::reset,
                                    "disconnect",
                                    faults::disconnect,
                                    "powerOff",
                                    faults::powerOff)
                            .get(fault));
            assertThatThrownBy(bench.service::calibrate).hasMessageContaining("reset");
            assertThat(bench.service.storedOffsets()).isEmpty();
            faults.reconnect();
            faults.powerOn();
            assertThat(bench.run(1).imu.status().state()).isEqualTo(SensorState.RUNNING);
        }
    }

    @Test
    void offsetsReachTheRegistersAsTheDatasheetLaysThemOut() throws Exception {
        try (Bench bench = new Bench(state, perfect())) {
            List<Integer> factory = bench.run(1).offsetRegisters();
            bench.service.setOffsets(offsets(new double[] {-499.2, 495.3, 5}, -31.232, 31.171, -0.061));

            assertThat(bench.offsetRegisters()).containsExactly(0x80, 0x7F, 0x01, 0x00, 0xFF, 0xFF, 0b11_11_01_10);
            assertThat(bench.service.offsets())
                    .isEqualTo(bench.service.storedOffsets().orElseThrow());
            assertThat(bench.status())
                    .containsEntry("accel.offsets.mg", "-499.2,495.3,3.9")
                    .containsEntry("gyro.offsets.dps", "-31.232,31.171,-0.061");
            for (double bad : new double[] {498, Double.NaN, Double.NEGATIVE_INFINITY}) {
                assertRefused(
                        bench, () -> bench.service.setOffsets(offsets(new double[] {0, bad, 0}, 0, 0, 0)), "beyond");
            }

            assertThat(bench.service.clearOffsets()).isTrue();
            assertThat(bench.offsetRegisters()).isEqualTo(factory);
            assertThat(bench.status()).isEmpty();
            assertThat(bench.service.clearOffsets()).isFalse();
        }
    }

    @Test
    void offsetsThatAreSetWhileTheSensorIsDownHoldWhenItIsBack() throws Exception {
        try (Bench bench = new Bench(state, perfect()).run(1)) {
            bench.chip.faults().powerOff();
            bench.run(1).service.setOffsets(offsets(new double[] {39, 0, 0}, 0, 0, 0));
            bench.chip.faults().powerOn();
            bench.run(1).assertRestsWith(39, 0, 1000);
        }
    }

    @Test
    void anOffsetThatChangesBehindTheDriversBackIsPutRight() throws Exception {
        try (Bench bench = new Bench(state, perfect()).run(1)) {
            bench.service.setOffsets(offsets(new double[] {39, 0, 0}, 0, 0, 0));
            jobsOf(bench.imu).inspect(bus -> {
                bus.write(0x71, 99);
                return true;
            });
            assertThat(bench.run(1).chip.peek(0x71)).isEqualTo(10);
            assertThat(bench.imu.status().lastFault().orElseThrow()).contains("0x71");
        }
    }

    /** The steps are 3.9 mg and 0.061 °/s. So 26 steps overshoot 100 mg by 1.4, and 49 leave 0.011 of 3 °/s. */
    @Test
    void theResultTellsWhatIsLeft() throws Exception {
        try (Bench bench = new Bench(state, biased().noise(false))) {
            CalibrationResult result = bench.service.calibrate();

            assertThat(result.accelResidualMps2().orElseThrow().x() / G * 1000).isCloseTo(-1.4, within(0.3));
            assertThat(Math.toDegrees(result.gyroResidualRadps().x())).isCloseTo(0.011, within(0.004));
        }
    }

    @ParameterizedTest
    @CsvSource({"0x00, 0, 0", "0x40, 39, 0", "0x80, 0, 0.61"})
    void offsetsInTheNvmCountOnlyWithTheirEnableBit(int enableBits, double milliG, double dps) throws Exception {
        try (Bench bench = new Bench(state, perfect().nvm(0, 10, 0, 0, 10, 0, 0, enableBits))) {
            Offsets inForce = bench.service.offsets();

            assertThat(inForce.accelMps2().x() / G * 1000).isCloseTo(milliG, within(0.1));
            assertThat(Math.toDegrees(inForce.gyroRadps().x())).isCloseTo(dps, within(0.01));
        }
    }

    @Test
    void aChipWithOffsetsInItsNvmIsCalibratedFromItsRawData() throws Exception {
        try (Bench bench = new Bench(state, biased().nvm(0, 10, 0, 0, 10, 0, 0, 0xC0))) {
            bench.service.calibrate();

            bench.assertRestsWith(0, 0, 1000);
        }
    }

    @Test
    void clearingSaysWhetherThereWasAnythingAndAStoppedDriverStoresNothing() throws Exception {
        Bench bench = new Bench(state, perfect());
        Offsets some = offsets(new double[] {39, 0, 0}, 0, 0, 0);
        assertThat(bench.service.clearOffsets()).isFalse();
        assertThat(bench.service.clearLevel()).isFalse();

        bench.close();

        assertThatThrownBy(() -> bench.service.setOffsets(some)).hasMessageContaining("has stopped");
        assertThat(state.resolve("offsets.imu0.properties")).doesNotExist();
    }

    private static void assertRefused(Bench bench, ThrowingCallable call, String message) {
        List<Integer> registers = bench.offsetRegisters();
        Optional<Offsets> stored = bench.service.storedOffsets();
        assertThatThrownBy(call).isInstanceOf(CommissioningException.class).hasMessageContaining(message);
        assertThat(bench.offsetRegisters()).isEqualTo(registers);
        assertThat(bench.service.storedOffsets()).isEqualTo(stored);
        assertThat(bench.imu.status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(bench.imu.status().faults()).isZero();
    }
}
