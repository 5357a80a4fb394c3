package io.bmi160.testkit;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Dictionary;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;

/** As much of a framework as the parts use: properties, and services that come and go. It sends no framework events. */
final class ServiceRegistry {
    final BundleContext context = proxy(BundleContext.class, this::onContextCall);

    private final List<Entry> entries = new CopyOnWriteArrayList<>();
    private final Function<String, @Nullable String> properties;
    private final Whiteboard whiteboard;

    /** Hears of each service that a part registers or withdraws. */
    interface Whiteboard {
        void changed(Class<?> type, Object service, boolean isRegistered);
    }

    ServiceRegistry(Function<String, @Nullable String> properties, Whiteboard whiteboard) {
        this.properties = properties;
        this.whiteboard = whiteboard;
    }

    ServiceRegistration<?> register(Class<?> type, Object service, @Nullable Dictionary<String, ?> serviceProperties) {
        Entry entry = new Entry(type, service, serviceProperties);
        entries.add(entry);
        whiteboard.changed(type, service, true);
        return proxy(ServiceRegistration.class, entry::onCall);
    }

    <T> List<T> services(Class<T> type) {
        return entries.stream()
                .filter(entry -> entry.type == type)
                .map(entry -> type.cast(entry.service))
                .collect(Collectors.toList());
    }

    @SuppressWarnings("unchecked") // The arguments are those of BundleContext.
    private @Nullable Object onContextCall(Method method, Object[] arguments) throws InvalidSyntaxException {
        switch (method.getName()) {
            case "getProperty":
                return properties.apply((String) arguments[0]);
            case "registerService":
                return register((Class<?>) arguments[0], arguments[1], (Dictionary<String, ?>) arguments[2]);
            case "getServiceReferences":
                return references((Class<?>) arguments[0], (String) arguments[1]);
            case "getServiceReference":
                return references((Class<?>) arguments[0], null).stream()
                        .findFirst()
                        .orElse(null);
            case "getService":
                return entries.stream()
                        .filter(entry -> entry.reference.equals(arguments[0]))
                        .map(entry -> entry.service)
                        .findFirst()
                        .orElse(null);
            case "ungetService":
                return true;
            case "addServiceListener":
            case "removeServiceListener":
            case "addBundleListener":
            case "removeBundleListener":
                return null;
            default:
                throw unsupported(method);
        }
    }

    private List<ServiceReference<?>> references(Class<?> type, @Nullable String filter) throws InvalidSyntaxException {
        Filter wanted = filter == null ? null : FrameworkUtil.createFilter(filter);
        return entries.stream()
                .filter(entry -> entry.type == type && (wanted == null || wanted.match(entry.reference)))
                .map(entry -> entry.reference)
                .collect(Collectors.toList());
    }

    private static UnsupportedOperationException unsupported(Method method) {
        return new UnsupportedOperationException("The test kit has no framework, and so no " + method);
    }

    private static <T> T proxy(Class<T> type, Handler handler) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> method.getDeclaringClass() == Object.class
                        ? method.getName().equals("equals") ? (Object) (self == arguments[0]) : method.invoke(handler)
                        : handler.call(method, arguments)));
    }

    private interface Handler {
        @Nullable
        Object call(Method method, Object[] arguments) throws InvalidSyntaxException;
    }

    private final class Entry {
        final Class<?> type;
        final Object service;
        final ServiceReference<?> reference = proxy(ServiceReference.class, this::onCall);
        private final @Nullable Dictionary<String, ?> serviceProperties;

        Entry(Class<?> type, Object service, @Nullable Dictionary<String, ?> serviceProperties) {
            this.type = type;
            this.service = service;
            this.serviceProperties = serviceProperties;
        }

        @Nullable
        Object onCall(Method method, Object[] arguments) {
            switch (method.getName()) {
                case "getProperty":
                    return serviceProperties == null ? null : serviceProperties.get(arguments[0]);
                case "unregister":
                    entries.remove(this);
                    whiteboard.changed(type, service, false);
                    return null;
                default:
                    throw unsupported(method);
            }
        }
    }
}
