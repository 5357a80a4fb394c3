package io.bmi160.kit.result;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.support.config.ConfigValues;
import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * Says why a part is not there. Configurations outlive the bundles in ConfigAdmin, so it can tell a part that nobody has
 * configured from one that an upgrade or a start has yet to bring back. It calls the framework: not for a chip's thread.
 */
public final class MissingPart {
    private MissingPart() {}

    /**
     * Returns {@code unconfigured} only if the part has no configuration for the sensor.
     *
     * @param sensor null for any sensor
     */
    public static String explain(String factoryPid, @Nullable String sensor, String unconfigured) {
        return describe(factoryPid, sensor, true).orElse(unconfigured);
    }

    /** Returns a message if a configuration for the sensor still waits for its component. The PID may hold a {@code *}. */
    public static Optional<String> starting(String factoryPid, String sensor) {
        return describe(factoryPid, sensor, false);
    }

    private static Optional<String> describe(String factoryPid, @Nullable String sensor, boolean alsoStarted) {
        Bundle bundle = FrameworkUtil.getBundle(MissingPart.class);
        if (bundle == null) {
            return Optional.empty();
        }
        try {
            BundleContext context = bundle.getBundleContext();
            if (context == null) {
                return Optional.of(restarting("The bundle " + bundle.getSymbolicName()));
            }
            Optional<String> started = Optional.empty();
            for (Configuration configuration : configurations(context, factoryPid)) {
                if (sensor == null || isFor(configuration, sensor)) {
                    String part = configuration.getFactoryPid() + (sensor == null ? "" : " for " + sensor);
                    if (!hasComponent(context, configuration)) {
                        return Optional.of(restarting(part));
                    }
                    started = Optional.of(part + " is configured, but does not give this yet. If that lasts, see in"
                            + " status or the reading configuration.errors whether it was refused.");
                }
            }
            return alsoStarted ? started : Optional.empty();
        } catch (IllegalStateException stoppedOrDeletedMeanwhile) {
            return Optional.of(restarting("A part"));
        } catch (IOException | InvalidSyntaxException cannotTell) {
            return Optional.empty();
        }
    }

    private static String restarting(String what) {
        return what + " is starting or restarting. If that lasts, check that its bundle is active.";
    }

    private static Configuration[] configurations(BundleContext context, String factoryPid)
            throws IOException, InvalidSyntaxException {
        ServiceReference<ConfigurationAdmin> reference = context.getServiceReference(ConfigurationAdmin.class);
        ConfigurationAdmin admin = reference == null ? null : context.getService(reference);
        if (admin == null) {
            throw new IllegalStateException("ConfigAdmin is away");
        }
        try {
            Configuration[] found = admin.listConfigurations("(service.factoryPid=" + factoryPid + ")");
            return found == null ? new Configuration[0] : found;
        } finally {
            context.ungetService(reference);
        }
    }

    private static boolean isFor(Configuration configuration, String sensor) {
        Dictionary<String, Object> keys = configuration.getProperties();
        Object name = keys == null ? null : keys.get(Bmi160.SENSOR);
        return sensor.equals(
                name == null
                        ? Bmi160.DEFAULT_SENSOR
                        : new ConfigValues(Collections.singletonMap(Bmi160.SENSOR, name)).sensor());
    }

    private static boolean hasComponent(BundleContext context, Configuration configuration)
            throws InvalidSyntaxException {
        return context.getServiceReferences(ConfiguredPart.class, null).stream()
                .anyMatch(part -> configuration.getPid().equals(part.getProperty(Constants.SERVICE_PID)));
    }
}
