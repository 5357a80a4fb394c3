package io.bmi160.support.config;

import io.bmi160.api.Bmi160;
import java.util.Collections;
import java.util.Hashtable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * A service of one sensor. DS would give it the newest configuration's properties as they were typed, refused or not.
 * Registered by hand, its {@code sensor} property is the name in force, so a typo does not take it from its users.
 *
 * @param <T> the service's interface
 */
public final class NamedService<T> {
    private final BundleContext context;
    private final Class<T> type;
    private final T service;
    private @Nullable ServiceRegistration<T> registration;
    private Map<String, ?> published = Collections.emptyMap();

    /** Does not register it yet. */
    public NamedService(BundleContext context, Class<T> type, T service) {
        this.context = context;
        this.type = type;
        this.service = service;
    }

    /** Registers the service, or brings its name up to date. */
    public void publish(String sensor) {
        publish(sensor, Collections.emptyMap());
    }

    /** Does the same with more properties. */
    @SuppressWarnings("JdkObsolete") // The framework takes nothing but a Dictionary.
    public void publish(String sensor, Map<String, ?> more) {
        Hashtable<String, Object> properties = new Hashtable<>(more);
        properties.put(Bmi160.SENSOR, sensor);
        boolean isNews = !properties.equals(published);
        published = properties;
        if (registration == null) {
            registration = context.registerService(type, service, properties);
        } else if (isNews) {
            registration.setProperties(properties);
        }
    }

    /** Unregisters the service, if it is registered. */
    public void withdraw() {
        try {
            if (registration != null) {
                registration.unregister();
            }
        } catch (IllegalStateException bundleStopped) {
            // The framework was quicker. The caller still has threads to end.
        }
        registration = null;
    }
}
