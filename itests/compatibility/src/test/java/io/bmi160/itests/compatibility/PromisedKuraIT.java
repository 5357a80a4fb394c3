package io.bmi160.itests.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.security.tamper.detection.TamperDetectionService;
import org.eclipse.kura.security.tamper.detection.TamperStatus;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;
import org.eclipse.kura.type.TypedValues;
import org.eclipse.kura.wire.WireEmitter;
import org.eclipse.kura.wire.WireHelperService;
import org.eclipse.kura.wire.WireRecord;
import org.eclipse.kura.wire.WireSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.service.wireadmin.Wire;

/** Records what Kura gets: the emitter's records, the JSON in channels of text, and the tamper status. */
class PromisedKuraIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    private final Outputs given = new Outputs("kura");
    private final Part kura = Part.named("kura");

    @Test
    void noneHasGoneAndEachNewOneIsRecorded() throws Exception {
        try (Plant plant = new Plant(gateway, message -> {})) {
            addWires(plant);
            addChannels(plant);
            addTamperStatus(plant);
        }

        given.requireKept();
    }

    private void addWires(Plant plant) throws IOException {
        WireSupport support = standIn(WireSupport.class, (self, method, arguments) -> {
            if (method.getName().equals("emit")) {
                ((List<?>) arguments[0]).forEach(record -> note(((WireRecord) record).getProperties()));
            }
            return null;
        });
        gateway.register(WireHelperService.class, (component, reference) -> support, Map.of());
        Wire connected = standIn(Wire.class, (self, method, arguments) -> true);
        for (String format : List.of("records", "csv")) {
            ((WireEmitter) plant.add("kura.emitter", Map.of("format", format, "envelope.interval.ms", 100)))
                    .consumersConnected(new Wire[] {connected});
            given.awaitShown("emitter " + format, "sensor");
        }
        given.awaitShown("emitter records", "mx_ut");
        given.awaitShown("emitter csv column", "mx_ut");

        plant.chip.faults().stall(Duration.ofSeconds(5));
        given.awaitShown("emitter records", "lost_causes");
        given.awaitShown("emitter csv column", "accel_lost", "gyro_lost", "mag_lost");
        gateway.remove("io.bmi160.kura.emitter");
        gateway.remove("io.bmi160.kura.emitter");
    }

    private void note(Map<String, TypedValue<?>> record) {
        TypedValue<?> table = record.get("csv");
        addTyped(table == null ? "emitter records" : "emitter csv", record);
        if (table != null) {
            String header = table.getValue().toString().lines().findFirst().orElseThrow();
            List.of(header.split(",")).forEach(column -> given.add(kura, "emitter csv column", column + " number"));
        }
    }

    /** The step total stands for all events, since one of its details has a dot. */
    private void addChannels(Plant plant) throws Exception {
        Driver driver = (Driver) plant.add("kura.driver", Map.of("allowed.commands", "steps --reset"));
        plant.chip.setMotion(Motion.walk(2));
        given.addJson(kura, "channel event.steps.total", read(driver, "event.steps.total"));
        given.addJson(kura, "channel events", ((ObjectNode) read(driver, "events")).without("details"));

        ChannelRecord run = ChannelRecord.createWriteRecord("any", TypedValues.newStringValue("run"));
        run.setChannelConfig(Map.of("reading", "command.steps.reset"));
        driver.write(List.of(run));
        given.addJson(kura, "channel command.steps.reset", read(driver, "command.steps.reset"));
    }

    private void addTamperStatus(Plant plant) throws IOException {
        TamperDetectionService detector =
                (TamperDetectionService) plant.add("kura.tamper", Map.of("kura.service.pid", "door", "events", "step"));
        Gateway.awaitValue(detector::getTamperStatus, TamperStatus::isDeviceTampered);
        gateway.remove("io.bmi160.events");
        TamperStatus withProblem = Gateway.awaitValue(
                detector::getTamperStatus, status -> status.getProperties().containsKey("problem"));
        addTyped("tamper status", withProblem.getProperties());
    }

    private void addTyped(String subject, Map<String, TypedValue<?>> properties) {
        properties.forEach((name, value) -> given.add(kura, subject, name + " " + value.getType()));
    }

    /** Waits for more than the count that a channel of events begins with. */
    private static JsonNode read(Driver driver, String reading) {
        return Gateway.awaitValue(
                () -> {
                    ChannelRecord record = ChannelRecord.createReadRecord("any", DataType.STRING);
                    record.setChannelConfig(Map.of("reading", reading));
                    driver.read(List.of(record));
                    TypedValue<?> text = record.getValue();
                    return Outputs.parse(text == null ? "{}" : text.getValue().toString());
                },
                json -> json.size() > 1);
    }

    private static <T> T standIn(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
