package io.bmi160.steps.internal;

import io.bmi160.support.state.StateDirectory;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;

/** The bundle's components on a framework that has no other service. */
final class Gateway implements AutoCloseable {
    final StepsParts parts;
    private final StepsComponent component;

    Gateway(Path state) {
        BundleContext context = fake(BundleContext.class, (self, method, arguments) -> switch (method.getName()) {
            case "getProperty" -> arguments[0].equals(StateDirectory.PROPERTY) ? state.toString() : null;
            case "getServiceReferences" -> List.of();
            default -> null;
        });
        parts = new StepsParts(context);
        component = new StepsComponent(context, parts);
    }

    static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    StepFeature configure() {
        component.activate(Map.of());
        return parts.of("imu0").orElseThrow();
    }

    @Override
    public void close() {
        component.deactivate();
    }
}
