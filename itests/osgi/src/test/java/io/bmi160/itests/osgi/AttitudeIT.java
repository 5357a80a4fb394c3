package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Gateway.SIMULATOR;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.OptionUtils.combine;

import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.attitude.TiltCondition;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventHandler;

/** The attitude monitor as a bundle. The chip lies rolled by 45°. */
public class AttitudeIT extends InFramework {
    private static final String PID = "io.bmi160.attitude";

    @Configuration
    @Override
    public Option[] framework() throws IOException {
        return combine(
                super.framework(),
                bundle(BundleFiles.url("org.apache.felix.eventadmin")),
                bundle(BundleFiles.url("attitude")));
    }

    @Test
    public void aLoweredThresholdRaisesAnAlarmThatOutlastsTheDriver() throws Exception {
        List<Event> changes = handle("io/bmi160/event/ATTITUDE_CONDITION");
        List<Event> results = handle(AttitudeMonitor.RESULT_TOPIC);
        gateway.configure(SIMULATOR, "imu0", "scene=still", "still.up=0 1 1", "noise=false");
        gateway.configure(DRIVER, "imu0", "gyro.rate.hz=0");
        gateway.configure(PID, "imu0", "alarm.tilt.deg=60");
        AttitudeMonitor monitor = await("there is a service")
                .until(() -> gateway.services(AttitudeMonitor.class), found -> found.size() == 1)
                .get(0);
        await("the tilt is judged").until(() -> monitor.condition() == TiltCondition.OK);
        assertThat(monitor.latest().orElseThrow().rollDeg()).isCloseTo(45, within(0.1));

        gateway.delete(DRIVER, "imu0");
        await("the OK is withdrawn")
                .until(
                        () -> changes.stream()
                                .map(change -> change.getProperty("condition"))
                                .toList(),
                        List.of("OK", "UNKNOWN")::equals);
        gateway.configure(DRIVER, "imu0", "gyro.rate.hz=0");

        gateway.configure(PID, "imu0", "alarm.tilt.deg=30", "hold.s=0.1");

        Event alarm = await("the alarm is sent")
                .until(
                        () -> changes.stream()
                                .filter(change -> "ALARM".equals(change.getProperty("condition")))
                                .findFirst(),
                        found -> found.isPresent())
                .orElseThrow();
        assertThat(alarm.getProperty("threshold")).isEqualTo(30.0);
        assertThat((Double) alarm.getProperty("value")).isCloseTo(45, within(0.1));
        await("a result is sent").until(() -> results.stream().anyMatch(result -> result.containsProperty("qw")));

        gateway.delete(DRIVER, "imu0");
        await("there is no attitude").until(() -> monitor.latest().isEmpty());
        assertThat(monitor.condition()).isEqualTo(TiltCondition.ALARM);
    }

    private List<Event> handle(String topic) {
        List<Event> events = new CopyOnWriteArrayList<>();
        context.registerService(EventHandler.class, events::add, Gateway.dictionary(Map.of("event.topics", topic)));
        return events;
    }
}
