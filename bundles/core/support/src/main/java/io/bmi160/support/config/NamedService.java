package io.bmi160.support.config;

import io.bmi160.api.Bmi160;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Hashtable;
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
    private String publishedName = "";

    /** Does not register it yet. */
    public NamedService(BundleContext context, Class<T> type, T service) {
        this.context = context;
        this.type = type;
        this.service = service;
    }

    /** Registers the service, or brings its name up to date. */
    @SuppressWarnings("JdkObsolete") // The framework takes nothing but a Dictionary.
    public void publish(String sensor) {
        Dictionary<String, String> properties = new Hashtable<>(Collections.singletonMap(Bmi160.SENSOR, sensor));
        if (registration == null) {
            registration = context.registerService(type, service, properties);
        } else if (!sensor.equals(publishedName)) {
            registration.setProperties(properties);
        }
        publishedName = sensor;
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
