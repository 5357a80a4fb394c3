package io.bmi160.attitude.internal;

import static io.bmi160.attitude.internal.Poses.about;
import static io.bmi160.attitude.internal.Poses.ramp;
import static io.bmi160.attitude.internal.Poses.rolling;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.reading.Reading;
import io.bmi160.attitude.Attitude;
import io.bmi160.simulator.Motion;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The attitude of motions in closed form, through chip and driver. */
class AttitudeTest extends OnBench {
    @ParameterizedTest
    @CsvSource({"0, 30, 30, 0, 30, 90", "0, -150, -150, 0, 150, 90", "1, 40, 0, 40, 40, 90", "2, 120, 0, 0, 0, 330"})
    void aTurnAboutOneAxisGivesItsAnglesAndQuaternion(
            int axis, double degrees, double roll, double pitch, double tilt, double heading) {
        Attitude attitude = start(about(axis, t -> degrees * ramp(t, 4)))
                .magnetometer(state, 25)
                .run(15)
                .attitude();

        assertThat(attitude.rollDeg()).isCloseTo(roll, within(1.0));
        assertThat(attitude.pitchDeg()).isCloseTo(pitch, within(1.0));
        assertThat(attitude.tiltDeg()).isCloseTo(tilt, within(1.0));
        assertThat(attitude.headingDeg().orElseThrow()).isCloseTo(heading, within(3.0));
        double[] expected = {Math.cos(Math.toRadians(degrees / 2)), 0, 0, 0};
        expected[1 + axis] = Math.sin(Math.toRadians(degrees / 2));
        assertThat(new double[] {attitude.qw(), attitude.qx(), attitude.qy(), attitude.qz()})
                .containsExactly(expected, within(0.03));
    }

    @Test
    void declinationTurnsHeadingAndQuaternionAtOnceAndTheMagnetometerCanBeIgnored() {
        Attitude magnetic = start(Motion.still()).magnetometer(state, 25).run(5).attitude();

        bench.monitor.configure(Bench.settings("declination.deg=20"));
        Attitude geographic = bench.run(0.1).attitude();
        assertThat(geographic.headingDeg().orElseThrow() - magnetic.headingDeg().orElseThrow())
                .isCloseTo(20, within(0.3));
        assertThat(geographic.qz() - magnetic.qz()).isCloseTo(-Math.sin(Math.toRadians(10)), within(0.005));

        bench.monitor.configure(Bench.settings("heading.enabled=false"));
        assertThat(bench.run(0.1).attitude().headingDeg()).isEmpty();
    }

    /** A boat that boots afloat. To the gyroscope alone, such a turn is a bias. */
    @ParameterizedTest
    @CsvSource({"2, 30, 0", "3, 999, 0", "-1, 999, 0", "0.2, 999, 0", "0, 0, 30"})
    void aSlowTurnFromTheStartIsNotTakenForBias(double degreesPerSecond, double endSeconds, double swingDeg) {
        DoubleUnaryOperator turned =
                t -> degreesPerSecond * Math.min(t, endSeconds) + swingDeg * Math.sin(2 * Math.PI * t / 120);
        start(about(2, turned)).driver("accel.rate.hz=50", "gyro.rate.hz=50").magnetometer(state, 25);
        long originNanos = bench.imu.chip().clock().nanoTime();

        for (bench.run(10); bench.imu.chip().clock().nanoTime() - originNanos < 120e9; bench.run(5)) {
            Attitude attitude = bench.attitude();
            double expected = 90 - turned.applyAsDouble((attitude.timeNanos() - originNanos) * 1e-9);
            assertThat(Math.IEEEremainder(attitude.headingDeg().orElseThrow() - expected, 360))
                    .isCloseTo(0, within(3.0));
            assertThat(attitude.isMagDisturbed() || attitude.isSettling()).isFalse();
        }
    }

    /** The first is wrong by 20 µT along x, which is 45° in a field of 20 µT to the north. */
    @Test
    void aSecondCalibrationOfTheMagnetometerCountsAtOnce() throws Exception {
        start(Motion.still()).magnetometer(state, 25).calibrateMagnetometer(state, 20);
        assertThat(bench.run(15).attitude().headingDeg().orElseThrow()).isCloseTo(135, within(2.0));

        Attitude attitude = bench.calibrateMagnetometer(state, 0).run(3).attitude();

        assertThat(attitude.headingDeg().orElseThrow()).isCloseTo(90, within(2.0));
        assertThat(attitude.isMagDisturbed()).isFalse();
    }

    /** At 12.5 Hz a field is 75 ms old, which is 27° of this turn. */
    @Test
    void aSlowMagnetometerDoesNotDragTheHeadingOfAFastTurn() {
        DoubleUnaryOperator turned = t -> t < 4 ? 0 : t < 5 ? 180 * (t - 4) * (t - 4) : 180 + 360 * (t - 5);
        start(about(2, turned)).driver("gyro.rate.hz=400").magnetometer(state, 12.5);
        long originNanos = bench.imu.chip().clock().nanoTime();

        Attitude attitude = bench.run(25).attitude();

        double expected = 90 - turned.applyAsDouble((attitude.timeNanos() - originNanos) * 1e-9);
        assertThat(Math.IEEEremainder(attitude.headingDeg().orElseThrow() - expected, 360))
                .isCloseTo(0, within(3.0));
        assertThat(attitude.isMagDisturbed()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"30", "3000"})
    void aMagnetIsFlaggedAndLeavesTheHeading(double microtesla) {
        start(Poses.plus(Motion.still(), t -> 0, t -> t > 8 && t < 11 ? microtesla : 0))
                .magnetometer(state, 25);
        assertThat(bench.run(7).attitude().isMagDisturbed()).isFalse();

        Attitude disturbed = bench.run(3.5).attitude();

        assertThat(disturbed.isMagDisturbed()).isTrue();
        assertThat(disturbed.headingDeg().orElseThrow()).isCloseTo(90, within(2.0));
        assertThat(bench.run(5).attitude().isMagDisturbed()).isFalse();
    }

    @Test
    void theHeadingGoesAndComesWithTheMagnetometer() {
        start(Motion.still()).magnetometer(state, 25).run(3).imu.faults().unplugMagnetometer();
        assertThat(bench.run(6).attitude().headingDeg()).isEmpty();

        bench.imu.faults().plugMagnetometer();
        assertThat(bench.run(5).attitude().headingDeg().orElseThrow()).isCloseTo(90, within(2.0));
    }

    @Test
    void theGyroscopesBiasIsFoundAndFollowsAnotherMount() {
        chip.gyroOffsetDps(2, -1, 0.5);
        assertBiasDps(start(Motion.still()).run(10).attitude(), 2, -1, 0.5);

        Attitude upsideDown = bench.driver("mount=x,-y,-z").run(6).attitude();

        assertBiasDps(upsideDown, 2, 1, -0.5);
        assertThat(upsideDown.tiltDeg()).isCloseTo(180, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({
        "100, normal, 0, 1",
        "1600, normal, 0, 1",
        "0.78125, low, 0, 1",
        "100, normal, 3.125, 8",
        "12.5, normal, 3200, 1",
        "1600, normal, 25, 1"
    })
    void anyRatesGiveTheTiltAtEverySample(String accelHz, String power, double gyroHz, int downsampling) {
        List<Long> times = new ArrayList<>();
        TreeSet<Long> sampled = new TreeSet<>();
        start(rolling(t -> 25 * ramp(t, 6)))
                .driver(
                        "accel.rate.hz=" + accelHz,
                        "accel.power=" + power,
                        "gyro.rate.hz=" + gyroHz,
                        "gyro.downsampling=" + downsampling)
                .watch(attitude -> times.add(attitude.timeNanos()))
                .imu
                .listen(batch -> {
                    for (StreamType type : List.of(StreamType.ACCEL, StreamType.GYRO)) {
                        for (int i = 0; i < batch.stream(type).size(); i++) {
                            sampled.add(batch.stream(type).timeNanos(i));
                        }
                    }
                });

        Attitude attitude = bench.run(15).attitude();

        assertThat(attitude.tiltDeg()).isCloseTo(25, within(1.0));
        assertThat(attitude.gyroBiasRadps().isPresent()).isEqualTo(gyroHz >= 25);
        assertThat(attitude.hasGap() || attitude.isSettling() || attitude.isClipped())
                .isFalse();
        // Only a gyroscope that is batches ahead of the first acceleration has samples without an attitude.
        long firstNanos = gyroHz == 3200 ? times.get(0) : Long.MIN_VALUE;
        assertThat(times.equals(new ArrayList<>(sampled.tailSet(firstNanos))))
                .as("%d attitudes for %d sampleCount", times.size(), sampled.size())
                .isTrue();
        assertThat(bench.conditions()).containsExactly("OK", "ALARM");
    }

    @Test
    void withoutTheGyroscopeThereIsNoHeadingAndTheReadingsSayWhy() {
        start(rolling(t -> 10))
                .magnetometer(state, 25)
                .run(3)
                .driver("gyro.rate.hz=0")
                .run(3);

        assertThat((Double) reading("attitude.tilt.deg").value().orElseThrow()).isCloseTo(10, within(0.3));
        assertThat(reading("attitude.heading.deg").problem().orElseThrow()).contains("gyro.rate.hz");
        assertThat(bench.attitude().qz()).isCloseTo(0, within(1e-9));
        assertThat(reading("attitude.gyro.bias.x.radps").value()).isEmpty();

        bench.driver("gyro.rate.hz=200").run(5);
        assertThat((Double) reading("attitude.heading.deg").value().orElseThrow())
                .isCloseTo(90, within(2.0));
    }

    @Test
    void withoutTheAccelerometerItIdlesAndSaysWhy() {
        start(Motion.still()).run(6).driver("accel.rate.hz=0").run(1);

        assertThat(bench.monitor.latest()).isEmpty();
        assertThat(reading("attitude.qw").problem().orElseThrow()).contains("accel.rate.hz");
        assertThat(reading("attitude.condition").value()).contains("UNKNOWN");

        assertThat(bench.driver("accel.rate.hz=50").run(3).attitude().tiltDeg()).isLessThan(0.3);
    }

    @Test
    void aGyroscopeThatFailsLeavesTheTilt() {
        start(rolling(t -> 25 * ramp(t, 5))).run(4).imu.faults().breakSensor(StreamType.GYRO);

        assertThat(bench.run(12).attitude().tiltDeg()).isCloseTo(25, within(1.0));
    }

    /** The turns let the filter find the bias, which levelling took for 2.4° of tilt. */
    @Test
    void theLevelledPositionHasNoTiltWhateverTheBias() throws Exception {
        chip.accelOffsetMg(30, -30, 0);
        start(rolling(t -> 20 + (t > 20 && t < 60 ? 60 * Math.pow(Math.sin(Math.PI * t / 4), 3) : 0)))
                .run(4);
        assertThat(bench.attitude().tiltDeg()).isGreaterThan(15);

        bench.imu.commissioning().level();

        assertThat(bench.run(6).attitude().tiltDeg()).isLessThan(0.2);
        assertThat(bench.run(70).attitude().tiltDeg()).isLessThan(0.3);
    }

    @Test
    void aShortGapMarksTheResultsAndTheTurnGoesOn() {
        start(rolling(t -> 10 * Math.max(0, t - 4))).driver("accel.rate.hz=800", "gyro.rate.hz=800");
        long originNanos = bench.imu.chip().clock().nanoTime();
        assertThat(bench.run(5).attitude().hasGap()).isFalse();

        bench.imu.faults().stall(Duration.ofMillis(250));
        Attitude marked = bench.run(0.5).attitude();

        assertThat(marked.hasGap()).isTrue();
        assertThat(marked.isSettling()).isFalse();
        assertThat(marked.rollDeg()).isCloseTo(10 * ((marked.timeNanos() - originNanos) * 1e-9 - 4), within(0.5));
        assertThat(bench.run(1.5).attitude().hasGap()).isFalse();
    }

    @Test
    void afterALongGapTheVerticalIsFoundAfresh() {
        List<Attitude> after = new ArrayList<>();
        start(rolling(t -> 70 * ramp(t, 7))).run(6).imu.faults().disconnect();
        assertThat(bench.run(3).monitor.latest()).isEmpty();

        bench.imu.faults().reconnect();
        bench.watch(after::add).run(4);

        assertThat(after.get(0).hasGap() && after.get(0).isSettling()).isTrue();
        assertThat(after).allSatisfy(one -> assertThat(one.rollDeg()).isCloseTo(70, within(2.0)));
        assertThat(bench.attitude().isSettling()).isFalse();
    }

    @Test
    void aTurnBeyondTheRangeIsMarkedAndRecoveredFrom() {
        start(rolling(t -> 170 * ramp(t, 4))).driver("gyro.range.dps=125");
        assertThat(bench.run(4).attitude().isClipped()).isFalse();
        assertThat(bench.run(1).attitude().isClipped()).isTrue();

        Attitude later = bench.run(10).attitude();

        assertThat(later.isClipped()).isFalse();
        assertThat(later.rollDeg()).isCloseTo(170, within(1.5));
    }

    @Test
    void resultsComeAtTheirInterval() {
        start(rolling(t -> 10), "result.interval.s=0.6").run(6);

        assertThat(bench.results).hasSize(10);
        assertThat((Double) bench.results.get(9).get("roll.deg")).isCloseTo(10, within(0.3));
        assertThat(bench.results.get(9).get("condition")).isEqualTo("OK");

        bench.monitor.configure(Bench.settings("result.interval.s=0"));
        assertThat(bench.run(3).results).hasSize(10);
    }

    @Test
    void samplesCostNoAllocation() {
        List<SampleBatch> batches = new ArrayList<>();
        start(Motion.lively()).driver("accel.rate.hz=1600", "gyro.rate.hz=1600").magnetometer(state, 100);
        bench.imu.listen(batch -> batches.add(batch.copy()));
        bench.run(10);
        Estimator estimator = new Estimator((nanos, followsLongGap) -> {});
        Setup setup = new Setup(batches.get(0), Optional.empty());
        estimator.configure(Bench.settings());
        batches.subList(0, batches.size() / 2).forEach(batch -> estimator.add(batch, setup));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        long bytesBefore = threads.getCurrentThreadAllocatedBytes();
        for (int i = batches.size() / 2; i < batches.size(); i++) {
            estimator.add(batches.get(i), setup);
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - bytesBefore)
                .as("bytes for 8000 samples, where an object has at least 16")
                .isLessThan(2 * 8000);
    }

    private Reading reading(String name) {
        return bench.monitor.readings().stream()
                .filter(reading -> reading.spec().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static void assertBiasDps(Attitude attitude, double... expected) {
        Vector3 bias = attitude.gyroBiasRadps().orElseThrow();
        assertThat(new double[] {Math.toDegrees(bias.x()), Math.toDegrees(bias.y()), Math.toDegrees(bias.z())})
                .containsExactly(expected, within(0.05));
    }
}
