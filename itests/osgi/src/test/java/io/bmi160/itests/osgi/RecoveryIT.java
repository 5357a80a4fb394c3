package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.LossCause;
import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.SimulatedChip;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventHandler;

/** Services that come and go, and what EventAdmin hears of an outage. */
public class RecoveryIT extends InFramework {
    private SimulatedChip chip;

    @Before
    public void plugIn() {
        chip = SimulatedChip.builder()
                .clock(BusClock.system())
                .interruptLine(InterruptPin.INT1, false, false)
                .build();
    }

    @Test
    public void aBusThatLeavesAndReturnsIsOneFaultAndOneGap() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        ServiceRegistration<?> bus = context.registerService(BusConnector.class, chip.connector(), null);
        Bmi160 sensor = startDriver();
        recorder.awaitSamples("imu0", 100, 1);

        bus.unregister();
        assertThat(chip.isOpen()).isFalse();
        assertThat(chip.peek(0x03)).as("suspended").isZero();
        gateway.awaitState("imu0", SensorState.NO_BUS);
        bus = context.registerService(BusConnector.class, chip.connector(), null);
        gateway.awaitState("imu0", SensorState.RUNNING);
        recorder.awaitSamples("imu0", 100, 5);

        assertThat(sensor.status().faults()).isEqualTo(1);
        assertThat(sensor.status().lastFault()).isPresent();
        assertThat(recorder.batches())
                .filteredOn(batch -> batch.accel().gap().causes().contains(LossCause.OUTAGE))
                .hasSize(1);
        bus.unregister();
    }

    @Test
    public void interruptLinesComeAndGoWhileSamplesFlow() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        ServiceRegistration<?> bus = context.registerService(BusConnector.class, chip.connector(), null);
        Bmi160 sensor = startDriver();

        ServiceRegistration<?> lines = context.registerService(InterruptConnector.class, chip.interrupts(), null);
        await("edges come").until(() -> sensor.status().interrupts() > 10);
        lines.unregister();
        await("the pins are off").until(() -> chip.peek(0x53) == 0);
        recorder.awaitSamples("imu0", 100, 10);

        assertThat(sensor.status().interruptLines()).isEmpty();
        recorder.assertUnbroken("imu0", StreamType.ACCEL);
        assertThat(chip.softResets()).isEqualTo(1);
        assertThat(chip.complaints()).isEmpty();
        bus.unregister();
    }

    @Test
    public void eachChangeOfStateIsAnEventEvenIfEventAdminCameLate() throws Exception {
        ServiceRegistration<?> bus = context.registerService(BusConnector.class, chip.connector(), null);
        startDriver();
        Gateway.awaitThreads("bmi160-imu0");
        Bundle eventAdmin = context.installBundle(BundleFiles.url("org.apache.felix.eventadmin"));
        eventAdmin.start();
        List<Map<String, Object>> events = Handler.register(context);

        chip.faults().powerOff();
        gateway.awaitState("imu0", SensorState.RECOVERING);
        chip.faults().powerOn();
        gateway.awaitState("imu0", SensorState.RUNNING);
        gateway.delete(DRIVER, "imu0");
        await("three events").until(() -> events.size() >= 3);

        assertThat(events.stream().map(event -> event.get("previous") + " " + event.get("event.topics")))
                .containsExactly(
                        "RUNNING io/bmi160/state/RECOVERING",
                        "RECOVERING io/bmi160/state/RUNNING",
                        "RUNNING io/bmi160/state/STOPPED");
        assertThat(events.get(0))
                .containsEntry("sensor", "imu0")
                .containsEntry("state", "RECOVERING")
                .containsEntry("faults", 1L)
                .containsKey("timestamp");
        assertThat(events.get(0).get("problem")).asString().isNotBlank();
        assertThat(events.get(1)).doesNotContainKey("problem").containsKey("last.fault");
        assertThat((Long) events.get(1).get("lost")).isPositive();
        bus.unregister();
        eventAdmin.stop();
    }

    private Bmi160 startDriver() throws Exception {
        gateway.configure(DRIVER, "imu0");
        gateway.awaitState("imu0", SensorState.RUNNING);
        return gateway.sensor("imu0").orElseThrow();
    }

    /** A class of its own, since its types exist only once EventAdmin is installed. */
    private record Handler(List<Map<String, Object>> events) implements EventHandler {
        static List<Map<String, Object>> register(BundleContext context) {
            Handler handler = new Handler(new CopyOnWriteArrayList<>());
            context.registerService(
                    EventHandler.class, handler, Gateway.dictionary(Map.of("event.topics", "io/bmi160/state/*")));
            return handler.events;
        }

        @Override
        public void handleEvent(Event event) {
            Map<String, Object> properties = new HashMap<>();
            for (String name : event.getPropertyNames()) {
                properties.put(name, event.getProperty(name));
            }
            events.add(properties);
        }
    }
}
