package io.bmi160.attitude.internal;

import static io.bmi160.attitude.TiltCondition.ALARM;
import static io.bmi160.attitude.TiltCondition.OK;
import static io.bmi160.attitude.TiltCondition.UNKNOWN;
import static io.bmi160.attitude.internal.Poses.ramp;
import static io.bmi160.attitude.internal.Poses.rolling;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Bmi160;
import io.bmi160.api.StreamType;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.attitude.TiltCondition;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.simulator.Motion;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tilt alarm, through chip and driver. By default it is raised at 15° and ends under 13.5°, each after 2 s. */
class AlarmTest extends OnBench {
    @Test
    void itIsRaisedAndEndedAfterTheHoldTimeWithValueAndThreshold() {
        // 15° is passed at 6.5 s, and 13.5° at 20.2 s.
        start(rolling(t -> 30 * ramp(t, 6) - 15.8 * ramp(t, 10) - 7.2 * ramp(t, 20)));
        long originNanos = bench.imu.chip().clock().nanoTime();

        assertThat(bench.run(25).conditions()).containsExactly("OK", "ALARM", "OK");

        SensorEvent raised = bench.events.get(1);
        assertThat((raised.timeNanos() - originNanos) * 1e-9).isCloseTo(8.5, within(0.05));
        assertThat(raised.details())
                .containsEntry("previous", "OK")
                .containsEntry("quantity", "tilt.deg")
                .containsEntry("threshold", 15.0);
        assertThat((Double) raised.details().get("value")).isCloseTo(30, within(0.5));
        SensorEvent ended = bench.events.get(2);
        assertThat((ended.timeNanos() - originNanos) * 1e-9).isCloseTo(22.2, within(0.1));
        assertThat(ended.details()).containsEntry("previous", "ALARM").containsEntry("threshold", 13.5);
        assertThat((Double) ended.details().get("value")).isCloseTo(7, within(0.5));
    }

    @Test
    void theRowThatAReplayHoldsAfterItsEndIsNotJudged() {
        start(rolling(t -> 30 * ramp(t, 14)));
        bench.replayEndNanos = bench.imu.chip().clock().nanoTime() + 15_000_000_000L;

        assertThat(bench.run(16).attitude().tiltDeg()).isCloseTo(30, within(1.0));
        assertThat(bench.run(9).conditions()).containsExactly("OK", "UNKNOWN");
        assertThat(bench.monitor.latest()).isEmpty();
        assertThat(bench.monitor.reason()).contains("recording");
    }

    @Test
    void tiltsShorterThanTheHoldTimeDoNotAddUp() {
        start(rolling(t -> 30 * Math.sin(Math.PI * Math.max(0, t - 6) / 2.5)));

        assertThat(bench.run(30).conditions()).containsExactly("OK");
    }

    @Test
    void aSwingFromTheStartDoesNotAddUpWhileTheVerticalIsInDoubt() {
        start(rolling(t -> 34 * Math.sin(2 * Math.PI * 0.3 * t)));

        assertThat(bench.run(30).conditions()).doesNotContain("ALARM");
    }

    /** Taken sample by sample, the strongest would be a tilt of 72°. There is no hold time to hide behind. */
    @ParameterizedTest
    @CsvSource({"400, 5, 5", "0, 5, 5", "400, 24.7, 30", "0, 24.7, 30", "400, 147, 30", "0, 147, 30"})
    void vibrationDoesNotTripItNorHideATilt(int gyroHz, double hz, double mps2) {
        Motion tipping = rolling(t -> 4 * ramp(t, 20));
        start(
                        Poses.plus(tipping, t -> t > 8 && t < 12 ? 0 : mps2 * Math.sin(2 * Math.PI * hz * t), t -> 0),
                        "alarm.tilt.deg=3",
                        "hold.s=0")
                .driver("accel.rate.hz=400", "gyro.rate.hz=" + gyroHz);

        assertThat(bench.run(20).conditions()).containsExactly("OK");
        assertThat(bench.run(5).conditions()).containsExactly("OK", "ALARM");
    }

    /** Taken as up, 3 m/s² are a tilt of 17°. A bias along z adds to the strength that gives them away, or hides it. */
    @ParameterizedTest
    @CsvSource({
        "100, 20, 3, 0",
        "100, 20, -3, -40",
        "100, 7, 3, 40",
        "100, 3, 3, 0",
        "100, -1, 3, 0",
        "100, -1, 3, -40",
        "0, 20, 3, 0",
        "0, 20, -3, -40",
        "0, 3, 3, 40",
        "0, -1, 3, 0",
        "0, -1, 3, -40"
    })
    void anAccelerationOfTenSecondsIsNoTilt(int gyroHz, double startSeconds, double mps2, double biasMg) {
        chip.accelOffsetMg(0, 0, biasMg);
        start(Poses.plus(Motion.still(), t -> mps2 * (ramp(t, startSeconds) - ramp(t, startSeconds + 10)), t -> 0))
                .driver("gyro.rate.hz=" + gyroHz);

        assertThat(bench.run(45).conditions()).doesNotContain("ALARM").endsWith("OK");
        assertThat(bench.attitude().tiltDeg()).isLessThan(1);
    }

    @Test
    void withTheGyroscopeItLeavesTheTiltAndHidesNoRealOne() {
        start(Poses.plus(rolling(t -> 20 * ramp(t, 25)), t -> 3 * (ramp(t, 20) - ramp(t, 30)), t -> 0));

        assertThat(bench.run(25).attitude().tiltDeg()).isLessThan(0.5);
        assertThat(bench.attitude().isSettling()).isFalse();
        assertThat(bench.run(3).conditions()).containsExactly("OK", "ALARM");
    }

    /** One that an acceleration could feign must outlast it. Any other waits only for the filter and the hold time. */
    @ParameterizedTest
    @CsvSource({"100, 17, 11.5", "0, 17, 12.5", "100, 27, 7.5", "0, 27, 3.5", "100, 180, 7.5"})
    void aTiltAtTheStartRaisesIt(int gyroHz, double degrees, double seconds) {
        start(rolling(t -> degrees)).driver("gyro.rate.hz=" + gyroHz);

        assertThat(bench.run(seconds).conditions()).containsExactly("ALARM");
    }

    /** 15° is passed at 100 s, and each 10 s are a tenth of a degree. */
    @ParameterizedTest
    @CsvSource({"50", "0"})
    void soDoesOneThatCreeps(int gyroHz) {
        start(rolling(t -> 14 + 0.01 * t)).driver("accel.rate.hz=50", "gyro.rate.hz=" + gyroHz);

        assertThat(bench.run(80).conditions()).containsExactly("OK");
        assertThat(bench.run(45).conditions()).containsExactly("OK", "ALARM");
    }

    @Test
    void aDeadSensorDoesNotClearIt() {
        start(rolling(t -> 30 - 30 * ramp(t, 10))).run(8).imu.faults().powerOff();

        assertThat(bench.run(30).monitor.condition()).isEqualTo(ALARM);
        assertThat(bench.monitor.reason()).contains("stands", "not running");
        assertThat(bench.monitor.report().whyUnjudged).isPresent();

        bench.imu.faults().powerOn();
        assertThat(bench.run(2.5).monitor.condition()).isEqualTo(ALARM);
        assertThat(bench.run(3).conditions()).containsExactly("ALARM", "OK");
    }

    @Test
    void aDeadSensorIsNotOk() {
        start(Motion.still()).run(6).imu.faults().disconnect();

        assertThat(bench.run(2).conditions()).containsExactly("OK", "UNKNOWN");
        assertThat(bench.events.get(1).details()).doesNotContainKey("value");

        bench.imu.faults().reconnect();
        assertThat(bench.run(4).conditions()).containsExactly("OK", "UNKNOWN", "OK");
    }

    @Test
    void norIsADeadAccelerometerBesideALiveGyroscope() {
        start(Motion.still()).run(6).imu.faults().breakSensor(StreamType.ACCEL);

        assertThat(bench.run(10).monitor.condition()).isEqualTo(UNKNOWN);
        assertThat(bench.monitor.latest()).isEmpty();
        assertThat(bench.conditions()).containsExactly("OK", "UNKNOWN");
    }

    /** The driver delivers such samples as sound, and with no gravity in them any tilt fits. */
    @ParameterizedTest
    @CsvSource({"0, 0, UNKNOWN", "100, 0, UNKNOWN", "0, 30, ALARM", "100, 30, ALARM"})
    void anAccelerometerThatFeelsNothingIsNotOkAndClearsNoAlarm(int gyroHz, double degrees, TiltCondition meanwhile) {
        TiltCondition before = start(rolling(t -> degrees))
                .driver("gyro.rate.hz=" + gyroHz)
                .run(8)
                .monitor
                .condition();
        for (int axis = 0; axis < 3; axis++) {
            bench.imu.faults().breakAxis(StreamType.ACCEL, axis);
        }

        assertThat(bench.run(20).monitor.condition()).isEqualTo(meanwhile);
        assertThat(bench.monitor.reason()).contains("gravity", "selftest");
        assertThat(bench.attitude().isSettling()).isTrue();

        bench.imu.faults().mendAxes();
        assertThat(bench.run(7).attitude().tiltDeg()).isCloseTo(degrees, within(1.0));
        assertThat(bench.monitor.condition()).isEqualTo(before);
        assertThat(bench.conditions()).doesNotContain(before == OK ? "ALARM" : "OK");
    }

    @Test
    void aFallChangesNothing() {
        start((t, mps2) -> {
            mps2[0] = mps2[1] = 0;
            mps2[2] = t > 7 && t < 8 ? 0 : Motion.GRAVITY_MPS2;
        });

        assertThat(bench.run(14).conditions()).containsExactly("OK");
    }

    /** The ticking thread can be held up between asking the driver and acting on its answer. */
    @Test
    void anOutageThatIsOverWithdrawsNoVerdict() {
        SimulatedSensor imu = start(Motion.still()).imu;
        AtomicBoolean isHeldUp = new AtomicBoolean(true);
        Bmi160 slow = (Bmi160) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Bmi160.class}, (self, method, arguments) -> {
                    Object answer = method.invoke(imu, arguments);
                    if (method.getName().equals("status") && isHeldUp.getAndSet(false)) {
                        imu.run(Duration.ofSeconds(6));
                    }
                    return answer;
                });
        Monitor monitor = new Monitor(
                Bench.settings(), new SensorLink(slow, imu.publisher((type, values) -> {})), new StateDirectory(state));
        imu.listen(monitor);

        monitor.tick();

        assertThat(monitor.condition()).isEqualTo(OK);
    }

    @Test
    void aSleepingGyroscopeLeavesTheTiltAndTheAlarm() {
        start(rolling(t -> 30 * ramp(t, 10))).driver("gyro.wake.on=int1", "gyro.sleep.on=int1");

        assertThat(bench.run(8).attitude().gyroBiasRadps()).isEmpty();
        assertThat(bench.attitude().hasGap()).isFalse();
        assertThat(bench.run(7).attitude().tiltDeg()).isCloseTo(30, within(0.5));
        assertThat(bench.conditions()).containsExactly("OK", "ALARM");
    }

    @Test
    void aKnockThatClipsChangesNothingButLastingClippingIsUnknown() {
        start(Poses.plus(
                        Motion.still(),
                        t -> t > 13 || (t > 7 && t < 7.05) ? 40 * Math.sin(40 * Math.PI * t) : 0,
                        t -> 0))
                .driver("accel.range.g=2", "accel.rate.hz=400");

        assertThat(bench.run(7.5).attitude().isClipped()).isTrue();
        assertThat(bench.run(5).conditions()).containsExactly("OK");
        assertThat(bench.run(5).conditions()).containsExactly("OK", "UNKNOWN");
        assertThat(bench.monitor.reason()).contains("accel.range.g");
    }

    @Test
    void newThresholdsApplyWhileItRuns() {
        assertThat(start(rolling(t -> 10)).run(12).monitor.condition()).isEqualTo(OK);

        bench.monitor.configure(Bench.settings("alarm.tilt.deg=5", "hold.s=1"));
        assertThat(bench.run(0.75).monitor.condition()).isEqualTo(OK);
        assertThat(bench.run(0.5).monitor.condition()).isEqualTo(ALARM);

        bench.monitor.configure(Bench.settings("alarm.tilt.deg=0"));
        assertThat(bench.run(3).conditions()).containsExactly("OK", "ALARM", "UNKNOWN");
        assertThat(bench.monitor.reason()).contains("alarm.tilt.deg");
    }

    @Test
    void aServiceThatWasWithdrawnHasNoValues() {
        start(Motion.still()).run(6).monitor.close();

        assertThat(bench.run(3).monitor.condition()).isEqualTo(UNKNOWN);
        assertThat(bench.monitor.latest()).isEmpty();
        assertThat(bench.conditions()).containsExactly("OK", "UNKNOWN");
    }
}
