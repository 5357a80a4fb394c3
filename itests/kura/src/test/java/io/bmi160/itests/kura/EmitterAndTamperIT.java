package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.security.tamper.detection.TamperDetectionService;
import org.eclipse.kura.security.tamper.detection.TamperEvent;
import org.eclipse.kura.wire.WireEmitter;
import org.eclipse.kura.wire.WireHelperService;
import org.eclipse.kura.wire.WireRecord;
import org.eclipse.kura.wire.WireSupport;
import org.junit.Test;
import org.osgi.service.deploymentadmin.DeploymentPackage;
import org.osgi.service.event.EventHandler;
import org.osgi.service.wireadmin.Wire;

/** What only Declarative Services can show of the emitter and the tamper detector. */
@SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
public class EmitterAndTamperIT extends InKura {
    @Test
    public void anEmitterHasItsServiceWithoutWiresAndEmitsWhenTheyCome() throws Exception {
        startSensor();
        gateway.configure("stream", Map.of(FACTORY_PID, "io.bmi160.kura.emitter", "emitter.port.count", 1));
        Wire connected = (Wire) Proxy.newProxyInstance(
                Wire.class.getClassLoader(), new Class<?>[] {Wire.class}, (wire, method, arguments) -> true);
        gateway.part(WireEmitter.class, "stream").consumersConnected(new Wire[] {connected});
        List<Object> records = new CopyOnWriteArrayList<>();
        List<Object> pids = new CopyOnWriteArrayList<>();

        WireHelperService helper = (component, reference) -> {
            pids.add(reference.getProperty("kura.service.pid"));
            pids.add(reference.getProperty("service.pid"));
            return (WireSupport) Proxy.newProxyInstance(
                    WireSupport.class.getClassLoader(),
                    new Class<?>[] {WireSupport.class},
                    (self, method, arguments) ->
                            method.getName().equals("emit") && records.addAll((List<?>) arguments[0]));
        };
        var registration = context.registerService(WireHelperService.class, helper, null);
        try {
            await("a record arrives").until(() -> !records.isEmpty());
            gateway.configure("second", Map.of(FACTORY_PID, "io.bmi160.kura.emitter"));
            await("an emitter finds a helper that was there first").until(() -> pids.size() == 4);
        } finally {
            registration.unregister();
        }

        var record = ((WireRecord) records.get(0)).getProperties();
        assertThat(record).containsKeys("time_us", "lost", "csv");
        // Kura's publisher fills each $name of its topic from the record, and leaves one that the record lacks.
        String topic = (String)
                Snapshot.read("i2c.xml").configurations().get("bmi160-cloud").get("app.topic");
        for (var property : record.entrySet()) {
            topic = topic.replace(
                    "$" + property.getKey(), property.getValue().getValue().toString());
        }
        assertThat(topic).isEqualTo("A1/stream");
        assertThat(pids).contains("stream", "second").hasOnlyElementsOfType(String.class);
    }

    @Test
    public void theTamperFlagOutlivesItsPackage() throws Exception {
        List<TamperEvent> events = new CopyOnWriteArrayList<>();
        var registration = context.registerService(
                EventHandler.class,
                event -> events.add((TamperEvent) event),
                new Hashtable<>(Map.of("event.topics", TamperEvent.TAMPER_EVENT_TOPIC)));
        try {
            var dp = startSensor();
            gateway.configure("door", Map.of(FACTORY_PID, "io.bmi160.kura.tamper"));
            assertThat(detector().getTamperStatus().getProperties()).containsOnlyKeys("problem");

            gateway.configure("engines", Map.of(FACTORY_PID, "io.bmi160.events", "any.motion.enabled", true));
            await("the flag is announced").until(() -> !events.isEmpty());
            gateway.delete("engines");
            dp.uninstall();
            gateway.install(Project.DP);

            assertThat(events.get(0).getSenderPid()).isEqualTo("door");
            assertThat(detector().getTamperStatus().getProperties().get("cause").getValue())
                    .isEqualTo("any.motion");
            detector().resetTamperStatus();
            await("the reset is announced")
                    .until(() -> events.stream()
                            .anyMatch(event -> !event.getTamperStatus().isDeviceTampered()));
        } finally {
            registration.unregister();
        }
    }

    private TamperDetectionService detector() {
        return gateway.part(TamperDetectionService.class, "door");
    }

    private DeploymentPackage startSensor() throws Exception {
        var dp = gateway.install(Project.DP);
        gateway.configure("chip", Map.of(FACTORY_PID, "io.bmi160.simulator", "scene", "machine"));
        gateway.configure("driver", Map.of(FACTORY_PID, "io.bmi160.driver"));
        return dp;
    }
}
