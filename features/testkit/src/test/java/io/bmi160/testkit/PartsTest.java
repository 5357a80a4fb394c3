package io.bmi160.testkit;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.attitude.TiltCondition;
import io.bmi160.shock.Capture;
import io.bmi160.shock.ShockRecorder;
import io.bmi160.simulator.Motion;
import io.bmi160.steps.StepCounter;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.VibrationStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an application's own tests do with the parts. It uses nothing but the manual's names. */
class PartsTest {
    private final List<SensorEvent> events = new ArrayList<>();
    private final SimulatedSensor imu = new SimulatedSensor().listenForEvents(events::add);

    @AfterEach
    void close() {
        imu.close();
    }

    private List<String> types() {
        return events.stream().map(SensorEvent::type).toList();
    }

    private List<Object> conditions(String type) {
        return events.stream()
                .filter(event -> event.type().equals(type))
                .<Object>map(event -> event.details().get("condition"))
                .toList();
    }

    @Test
    void aDoubleTapIsAnEventAndASingleOneIsNot() {
        imu.set("double.tap.enabled", true).tap();
        assertThat(events).isEmpty();

        imu.doubleTap();

        assertThat(types()).containsExactly("double.tap");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 16})
    void aTapComesFromAboveAtEveryRange(int rangeG) {
        imu.chip().setMotion(Motion.still(new Vector3(1, 0, 0)));

        imu.set("accel.range.g", rangeG).set("events.single.tap.enabled", true).tap();

        assertThat(events).singleElement().extracting(SensorEvent::details).isEqualTo(Map.of("axis", "x", "sign", -1));
    }

    @Test
    void aDropIsAFallAndThenAnImpact() {
        imu.set("low.g.enabled", true).set("high.g.enabled", true).drop(0.5);

        assertThat(types()).containsExactly("low.g", "high.g");
        // Half a metre takes 0.319 s. Low-g waits for 20 ms, and high-g for 5.
        assertThat((events.get(1).timeNanos() - events.get(0).timeNanos()) / 1e9)
                .isCloseTo(0.304, within(0.025));
    }

    @Test
    void aWalkIsCountedAndGivesAnEventForEachStep() throws IOException {
        StepCounter counter = imu.withPart("steps").service(StepCounter.class);

        imu.set("step.enabled", true).walk(20);

        assertThat(counter.total().steps()).isEqualTo(20);
        assertThat(types())
                .contains(StepCounter.TOTAL_EVENT)
                .filteredOn("step"::equals)
                .hasSize(20);
        assertThat(imu.command("steps")).containsEntry("steps", 20L);
        counter.reset();
        assertThat(imu.walk(10).service(StepCounter.class).total().steps()).isEqualTo(10);
    }

    @Test
    void aStateDirectoryCarriesTheTotalThroughARestart(@TempDir Path state) {
        imu.withPart("steps").keepStateIn(state).walk(12).close();

        try (SimulatedSensor restarted =
                new SimulatedSensor().keepStateIn(state).withPart("steps")) {
            assertThat(restarted.service(StepCounter.class).total().steps()).isEqualTo(12);
        }
    }

    @Test
    void aMachineIsJudgedAgainstItsBaseline() {
        imu.set("gyro.rate.hz", 0)
                .set("accel.rate.hz", 400)
                .set("vibration.window.s", 1)
                .set("vibration.hold.s", 2);
        VibrationMonitor monitor = imu.service(VibrationMonitor.class);
        imu.chip().setMotion(Motion.machine(25, 0.5));
        imu.command("vibration --baseline --seconds 5");
        imu.run(ofSeconds(2));
        assertThat(monitor.status().condition()).isEqualTo(Condition.OK);

        imu.chip().setMotion(Motion.machine(25, 2.5));
        imu.run(ofSeconds(6));

        assertThat(monitor.status().condition()).isEqualTo(Condition.ALARM);
        assertThat(conditions(VibrationMonitor.CONDITION_EVENT)).endsWith("ALARM");
    }

    @Test
    void aMachineIsJudgedAgainstAFixedThresholdUntilItsSensorFails() {
        // 2 m/s² at 25 Hz is 9.0 mm/s RMS.
        imu.chip().setMotion(Motion.machine(25, 2));
        imu.set("accel.rate.hz", 400).set("vibration.warning.velocity.mmps", 7).run(ofSeconds(10));
        VibrationStatus status = imu.service(VibrationMonitor.class).status();
        assertThat(status.window().orElseThrow().x().velocityRmsMmps()).isCloseTo(9.0, within(0.2));
        assertThat(status.condition()).isEqualTo(Condition.WARNING);

        imu.faults().disconnect();
        imu.run(ofSeconds(5));

        assertThat(conditions(VibrationMonitor.CONDITION_EVENT)).endsWith("WARNING", "UNKNOWN");
    }

    @Test
    void aDropIsCapturedInATemporaryFile() {
        imu.set("accel.rate.hz", 800).set("shock.after.s", 0.5).drop(0.5).run(ofSeconds(2));

        assertThat(types()).containsExactly(ShockRecorder.CAPTURE_EVENT);
        Capture capture = imu.service(ShockRecorder.class).latest().orElseThrow();
        assertThat(capture.isClipped()).isTrue();
        assertThat(capture.file().orElseThrow()).exists();
        imu.close();
        assertThat(capture.file().orElseThrow()).doesNotExist();
    }

    @Test
    void aTiltRaisesTheAlarmAndTheMagnetometerGivesAHeading() {
        imu.withPart("mag").set("attitude.alarm.tilt.deg", 20).run(ofSeconds(10));
        AttitudeMonitor monitor = imu.service(AttitudeMonitor.class);
        assertThat(monitor.condition()).isEqualTo(TiltCondition.OK);
        assertThat(monitor.latest().orElseThrow().headingDeg()).isPresent();

        imu.chip().setMotion(Motion.still(new Vector3(1, 0, 1)));
        imu.run(ofSeconds(15));

        assertThat(monitor.latest().orElseThrow().tiltDeg()).isCloseTo(45, within(1.0));
        assertThat(conditions(AttitudeMonitor.CONDITION_EVENT)).startsWith("OK").endsWith("ALARM");
    }

    @Test
    void everyRunIsTheSame() {
        assertThat(eventsOfAllParts()).hasSizeGreaterThan(5).isEqualTo(eventsOfAllParts());
    }

    @ParameterizedTest
    @CsvSource({
        "vibration.windw.s, 1, window.s",
        "vibration.window.s, 99, 0.5 to 10",
        "window.s, 1, vibration.window.s",
        "rate.hz, 50, mag.rate.hz",
        "double.tap.enabld, true, double.tap.enabled",
        "high.g.threshold.g, 12, accel.range.g",
        "vibraton.window.s, 1, vibration",
        "steps.sensor, pump, imu0"
    })
    void aWrongKeyOrValueNamesTheCureAndChangesNothing(String key, String value, String cure) {
        imu.set("high.g.enabled", true);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> imu.set(Map.of(key, value, "accel.rate.hz", 200)))
                .withMessageContainingAll(key.replaceFirst("^vibration\\.", ""), cure);

        assertThat(imu.drop(0.2).status().stream(StreamType.ACCEL).nominalRateHz())
                .isEqualTo(100);
        assertThat(types()).containsExactly("high.g");
        assertThatIllegalStateException().isThrownBy(() -> imu.service(VibrationMonitor.class));
    }

    @Test
    void aWrongPartOrCommandNamesTheRightOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> imu.withPart("step"))
                .withMessageContaining("steps");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> imu.command("vib"))
                .withMessageContaining("vibration");
        assertThatIllegalStateException()
                .isThrownBy(() -> imu.command("vibration --baseline"))
                .withMessageContaining("io.bmi160.vibration");
        imu.withPart("vibration");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> imu.command("vibration --learn"))
                .withMessageContainingAll("--learn", "--baseline");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> imu.command("vibration --seconds soon"))
                .withMessageContainingAll("--seconds", "soon");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> imu.command("vibration"))
                .withMessageContaining("--seconds");
    }

    private static List<String> eventsOfAllParts() {
        List<String> seen = new ArrayList<>();
        Thread test = Thread.currentThread();
        try (SimulatedSensor imu = new SimulatedSensor().set("single.tap.enabled", true)) {
            List.of("steps", "mag", "vibration", "shock", "attitude").forEach(imu::withPart);
            imu.listenForEvents(event -> {
                assertThat(Thread.currentThread()).isSameAs(test);
                seen.add(event.type() + " " + event.timeNanos());
            });
            imu.tap().drop(0.3).walk(10);
        }
        return seen;
    }
}
