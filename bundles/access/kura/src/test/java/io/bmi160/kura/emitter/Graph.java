package io.bmi160.kura.emitter;

import static io.bmi160.kura.FakeFramework.stub;

import io.bmi160.api.SampleListener;
import io.bmi160.kura.FakeFramework;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.kura.wire.WireHelperService;
import org.eclipse.kura.wire.WireRecord;
import org.eclipse.kura.wire.WireSupport;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.wireadmin.Wire;

/** An emitter and one receiver. Unless a test says otherwise, each batch leaves at once as records. */
final class Graph {
    final FakeFramework framework;
    final EmitterComponent emitter;
    final List<List<Map<String, Object>>> envelopes = new CopyOnWriteArrayList<>();
    final WireHelperService helper = stub(WireHelperService.class, (method, arguments) -> newSupport());
    final Wire wire = newWire();
    volatile boolean isWireDeleted;
    volatile Runnable beforeUpdate = () -> {};
    volatile Runnable afterUpdate = () -> {};
    volatile Runnable beforeReceiving = () -> {};
    volatile Runnable afterReceiving = () -> {};

    Graph(Path state, Map<String, ?> properties) {
        framework = new FakeFramework(state);
        emitter = new EmitterComponent(stub(
                ComponentContext.class,
                (method, arguments) -> method.equals("getBundleContext")
                        ? framework.context
                        : stub(ServiceReference.class, (name, none) -> null)));
        Map<String, Object> keys = new HashMap<>(Map.of("format", "records", "envelope.interval.ms", 0));
        keys.putAll(properties);
        emitter.activate(keys);
    }

    Graph wired() {
        emitter.bindWireHelperService(helper);
        connect();
        return this;
    }

    void connect() {
        emitter.consumersConnected(new Wire[] {wire});
    }

    SampleListener listener() {
        return framework.listeners(SampleListener.class, "imu0").get(0);
    }

    List<Map<String, Object>> records() {
        return envelopes.stream().flatMap(List::stream).toList();
    }

    long count(String name) {
        return records().stream().filter(record -> record.containsKey(name)).count();
    }

    long sum(String name) {
        return records().stream()
                .mapToLong(record -> ((Number) record.getOrDefault(name, 0)).longValue())
                .sum();
    }

    /** Kura's support updates the wires that it was last told of. */
    private WireSupport newSupport() {
        AtomicReference<Wire[]> wires = new AtomicReference<>(new Wire[0]);
        return stub(WireSupport.class, (method, arguments) -> {
            if (method.equals("consumersConnected")) {
                wires.set((Wire[]) arguments[0]);
            } else if (method.equals("emit")) {
                beforeUpdate.run();
                Arrays.stream(wires.get()).forEach(each -> each.update(arguments[0]));
                afterUpdate.run();
            }
            return null;
        });
    }

    /** As in Equinox, a deleted wire swallows an update and has no last value. */
    private Wire newWire() {
        AtomicReference<Object> last = new AtomicReference<>();
        return stub(Wire.class, (method, arguments) -> {
            if (method.equals("update") && !isWireDeleted) {
                beforeReceiving.run();
                envelopes.add(((List<?>) arguments[0])
                        .stream().map(record -> plain((WireRecord) record)).toList());
                afterReceiving.run();
                last.set(arguments[0]);
            }
            return method.equals("isConnected") ? (Object) !isWireDeleted : isWireDeleted ? null : last.get();
        });
    }

    private static Map<String, Object> plain(WireRecord record) {
        Map<String, Object> values = new HashMap<>();
        record.getProperties().forEach((name, value) -> values.put(name, value.getValue()));
        return values;
    }
}
