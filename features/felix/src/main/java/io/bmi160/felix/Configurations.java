package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Brings ConfigAdmin to match a list of set-ups, and asks the parts what they made of them. */
final class Configurations {
    private static final String SOURCE_KEY = "felix.fileinstall.filename";
    private static final long REPORT_SECONDS = 20;
    private static final long POLL_MILLIS = 5;

    private final BundleContext context;
    private final ConfigurationAdmin admin;
    private final boolean isGateway;
    private final Map<String, PartSetup> applied = new TreeMap<>();
    private final Map<String, Configuration> configurations = new HashMap<>();

    /** A gateway starts on the last good configuration where it has to. A command must not. */
    Configurations(BundleContext context, ConfigurationAdmin admin, boolean isGateway) {
        this.isGateway = isGateway;
        this.context = context;
        this.admin = admin;
    }

    /** Returns a sentence for each change. Removals come first, so that a renamed file frees its sensor. */
    @SuppressWarnings("JdkObsolete") // ConfigAdmin takes nothing but a Dictionary.
    List<String> apply(List<PartSetup> setups) throws IOException {
        List<String> changes = new ArrayList<>();
        for (String source : new ArrayList<>(applied.keySet())) {
            Configuration stale = configurations.get(source);
            if (stale != null && setups.stream().noneMatch(setup -> setup.source.equals(source))) {
                stale.delete();
                configurations.remove(source);
                applied.remove(source);
                changes.add("Removed " + source);
            }
        }
        // ConfigAdmin keeps this order, so MQTT is listening before any sensor can raise an event.
        List<PartSetup> ordered = new ArrayList<>(setups);
        ordered.sort(Comparator.comparing(setup -> !setup.part.equals("mqtt")));
        for (PartSetup setup : ordered) {
            PartSetup before = applied.get(setup.source);
            if (before != null && before.properties.equals(setup.properties)) {
                continue;
            }
            Configuration configuration = configurations.get(setup.source);
            if (configuration == null) {
                configuration = admin.createFactoryConfiguration(PartSetup.PID_PREFIX + setup.part, "?");
                configurations.put(setup.source, configuration);
            }
            Map<String, String> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            properties.putAll(setup.properties);
            properties.put(SOURCE_KEY, setup.source);
            if (!isGateway) {
                properties.put(ConfiguredPart.NO_FALLBACK, "true");
                properties.put(ConfiguredPart.SINGLE_COMMAND, "true");
            }
            configuration.update(new Hashtable<>(properties));
            applied.put(setup.source, setup);
            changes.add("Read " + setup.source);
        }
        return changes;
    }

    /** Waits until every part has reported in, and throws if one has nothing to run on. */
    void awaitVerdicts() throws CommandException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(REPORT_SECONDS);
        // One part's verdict may depend on another's settings, so none is read before all are there.
        for (PartSetup setup : applied.values()) {
            awaitPart(setup, deadline);
        }
        List<String> refusals = new ArrayList<>();
        for (PartSetup setup : applied.values()) {
            ConfiguredPart part = awaitPart(setup, deadline);
            Optional<String> error = part.configurationError();
            if (error.isPresent() && !part.isConfigured()) {
                boolean overridden = setup.properties.containsKey(ConfiguredPart.OVERRIDDEN_KEYS);
                refusals.add(setup.source + (overridden ? " with this run's options" : "") + ": " + error.get());
            }
        }
        if (!refusals.isEmpty()) {
            throw CommandException.wrongUsage(String.join("\nerror: ", refusals));
        }
    }

    private ConfiguredPart awaitPart(PartSetup setup, long deadline) throws CommandException, InterruptedException {
        while (System.nanoTime() - deadline < 0) {
            try {
                for (ServiceReference<ConfiguredPart> reference :
                        context.getServiceReferences(ConfiguredPart.class, null)) {
                    ConfiguredPart part = setup.source.equals(reference.getProperty(SOURCE_KEY))
                            ? context.getService(reference)
                            : null;
                    if (part != null) {
                        return part;
                    }
                }
            } catch (InvalidSyntaxException noFilterWasGiven) {
                throw new IllegalStateException(noFilterWasGiven);
            }
            Thread.sleep(POLL_MILLIS);
        }
        throw CommandException.failed(
                setup.source + ": the " + setup.part + " did not start within " + REPORT_SECONDS + " seconds.");
    }
}
