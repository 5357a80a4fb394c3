package io.bmi160.kura;

import io.bmi160.support.state.StateDirectory;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** As much of a framework as a part needs: a state directory, and a place for its listeners. */
public final class FakeFramework {
    public final BundleContext context;
    public int registrations;

    private final List<Entry> services = new CopyOnWriteArrayList<>();

    private static final class Entry {
        Object service;
        Dictionary<?, ?> properties;
    }

    public FakeFramework(Path state) {
        context = stub(BundleContext.class, (method, arguments) -> switch (method) {
            case "getProperty" -> StateDirectory.PROPERTY.equals(arguments[0]) ? state.toString() : null;
            case "getServiceReference" -> null;
            case "registerService" -> register(arguments[1], (Dictionary<?, ?>) arguments[2]);
            default -> throw new UnsupportedOperationException(method);
        });
    }

    /** Returns an object that answers by its methods' names. */
    public static <T> T stub(Class<T> type, BiFunction<String, Object[], Object> answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> switch (method.getName()) {
                    case "equals" -> self == arguments[0];
                    case "hashCode" -> System.identityHashCode(self);
                    case "toString" -> type.getSimpleName();
                    default -> answer.apply(method.getName(), arguments);
                }));
    }

    public <T> List<T> listeners(Class<T> type, String sensor) {
        return services.stream()
                .filter(entry -> type.isInstance(entry.service) && sensor.equals(entry.properties.get("sensor")))
                .map(entry -> type.cast(entry.service))
                .toList();
    }

    private Object register(Object service, Dictionary<?, ?> properties) {
        Entry entry = new Entry();
        entry.service = service;
        entry.properties = properties;
        services.add(entry);
        registrations++;
        return stub(ServiceRegistration.class, (method, arguments) -> switch (method) {
            case "unregister" -> services.remove(entry);
            case "setProperties" -> entry.properties = (Dictionary<?, ?>) arguments[0];
            default -> throw new UnsupportedOperationException(method);
        });
    }
}
