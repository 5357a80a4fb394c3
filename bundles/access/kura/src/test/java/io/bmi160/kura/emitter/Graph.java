package io.bmi160.kura.emitter;

import static io.bmi160.kura.FakeFramework.stub;

import io.bmi160.api.SampleListener;
import io.bmi160.kura.FakeFramework;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.wire.WireHelperService;
import org.eclipse.kura.wire.WireRecord;
import org.eclipse.kura.wire.WireSupport;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.wireadmin.Wire;

/** An emitter and one receiver. As in Kura, what is emitted without a wire vanishes. */
final class Graph {
    static final Wire[] ONE_WIRE = {stub(Wire.class, (method, arguments) -> true)};

    final FakeFramework framework;
    final EmitterComponent emitter;
    final List<List<Map<String, Object>>> envelopes = new CopyOnWriteArrayList<>();
    final WireHelperService helper = stub(WireHelperService.class, (method, arguments) -> newSupport());
    volatile Runnable beforeReceiving = () -> {};
    volatile Runnable afterReceiving = () -> {};

    Graph(Path state, Map<String, ?> properties) {
        framework = new FakeFramework(state);
        emitter = new EmitterComponent(stub(
                ComponentContext.class,
                (method, arguments) -> method.equals("getBundleContext")
                        ? framework.context
                        : stub(ServiceReference.class, (name, none) -> null)));
        emitter.activate(properties);
    }

    Graph wired() {
        emitter.bindWireHelperService(helper);
        emitter.consumersConnected(ONE_WIRE);
        return this;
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

    private WireSupport newSupport() {
        boolean[] hasWires = {false};
        return stub(WireSupport.class, (method, arguments) -> {
            if (method.equals("consumersConnected")) {
                hasWires[0] = arguments[0] != null && ((Wire[]) arguments[0]).length > 0;
            } else if (method.equals("emit") && hasWires[0]) {
                beforeReceiving.run();
                envelopes.add(((List<?>) arguments[0])
                        .stream().map(record -> plain((WireRecord) record)).toList());
                afterReceiving.run();
            }
            return null;
        });
    }

    private static Map<String, Object> plain(WireRecord record) {
        Map<String, Object> values = new HashMap<>();
        record.getProperties().forEach((name, value) -> values.put(name, value.getValue()));
        return values;
    }
}
