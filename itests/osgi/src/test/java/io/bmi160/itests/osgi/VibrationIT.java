package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Gateway.SIMULATOR;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.OptionUtils.combine;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.VibrationStatus;
import io.bmi160.vibration.VibrationWindow;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventHandler;

/** The vibration monitor as a bundle. The machine shakes with 1 m/s² at 25 Hz, which is 4.5 mm/s RMS. */
public class VibrationIT extends InFramework {
    @Configuration
    @Override
    public Option[] framework() throws IOException {
        return combine(
                super.framework(),
                bundle(BundleFiles.url("org.apache.felix.eventadmin")),
                bundle(BundleFiles.url("vibration")));
    }

    @Test
    public void aLoweredThresholdRaisesAnAlarmThatOutlastsTheDriverAndTheBundle() throws Exception {
        List<Event> changes = handle("io/bmi160/event/VIBRATION_CONDITION");
        List<Event> results = handle(VibrationMonitor.RESULT_TOPIC);
        gateway.configure(SIMULATOR, "imu0", "scene=machine");
        gateway.configure(DRIVER, "imu0", "accel.rate.hz=100", "gyro.rate.hz=0");
        alarmAt(10);

        VibrationWindow window = awaitCondition(Condition.OK).window().orElseThrow();
        double[] spectrumMps2 = window.x().spectrumMps2();
        assertThat(spectrumMps2[(int) Math.round(25 / window.spectrumStepHz())]).isCloseTo(0.7, within(0.07));

        alarmAt(3);

        awaitCondition(Condition.ALARM);
        Event alarm = await("the alarm is sent")
                .until(
                        () -> changes.stream()
                                .filter(change -> "ALARM".equals(change.getProperty("condition")))
                                .findFirst(),
                        found -> found.isPresent())
                .orElseThrow();
        assertThat(alarm.getProperty("threshold")).isEqualTo(3.0);
        assertThat((Double) alarm.getProperty("value")).isCloseTo(4.5, within(0.45));
        await("a result is sent")
                .until(() -> results.stream().anyMatch(result -> result.containsProperty("x.dominant.hz")));

        gateway.delete(DRIVER, "imu0");
        assertThat(awaitCondition(Condition.UNKNOWN).running()).isEmpty();
        await("the last event says so")
                .untilAsserted(() -> assertThat(
                                (String) changes.get(changes.size() - 1).getProperty("reason"))
                        .containsAnyOf("no sensor", "STOPPED"));
        assertThat(changes.get(changes.size() - 1).getProperty("condition")).isEqualTo("UNKNOWN");
        gateway.bundle("io.bmi160.vibration").stop();
        gateway.bundle("io.bmi160.vibration").start();

        VibrationStatus restarted = awaitCondition(Condition.UNKNOWN);
        assertThat(restarted.standing()).isEqualTo(Condition.ALARM);
        assertThat(restarted.runHours()).isPositive();
    }

    private void alarmAt(int mmps) throws IOException {
        gateway.configure("io.bmi160.vibration", "imu0", "window.s=0.5", "hold.s=0", "alarm.velocity.mmps=" + mmps);
    }

    private VibrationStatus awaitCondition(Condition condition) {
        return await("the condition is " + condition)
                .until(
                        () -> gateway.services(VibrationMonitor.class).stream()
                                .map(VibrationMonitor::status)
                                .findFirst(),
                        status -> status.isPresent() && status.get().condition() == condition)
                .orElseThrow();
    }

    private List<Event> handle(String topic) {
        List<Event> events = new CopyOnWriteArrayList<>();
        context.registerService(EventHandler.class, events::add, Gateway.dictionary(Map.of("event.topics", topic)));
        return events;
    }
}
