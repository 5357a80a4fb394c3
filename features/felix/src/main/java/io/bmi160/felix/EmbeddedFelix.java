package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.ConfigurationQueue;
import io.bmi160.felix.bundles.BundleFolder;
import io.bmi160.felix.bundles.ComponentParts;
import io.bmi160.felix.services.BoundedEventAdmin;
import io.bmi160.felix.services.Slf4jLogService;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Level;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.event.EventAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Felix framework for one run, in a cache of its own that goes when it is closed. */
final class EmbeddedFelix implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedFelix.class);
    private static final long STOP_MILLIS = 20_000;
    private static final String LOG_OPTION = "org.slf4j.simpleLogger.";

    private static final int RUNTIME_LEVEL = 1;
    /** A higher level stops first, so the user's bundles still get the sensors' last samples and events. */
    private static final int USER_LEVEL = 2;

    private static final int OWN_LEVEL = 3;
    /** Held here, since a logger that nobody holds forgets its level. */
    private static final java.util.logging.Logger JNA_LOG = java.util.logging.Logger.getLogger("com.sun.jna");

    private final RunFolder cache;
    private final Framework framework;

    EmbeddedFelix(String sharedPackages, Map<String, String> frameworkProperties) throws IOException {
        cache = RunFolder.create(Paths.get(System.getProperty("java.io.tmpdir")));
        Map<String, String> properties = new HashMap<>(frameworkProperties);
        properties.put(Constants.FRAMEWORK_STORAGE, cache.path.toString());
        // The folder holds the lock itself.
        properties.put("felix.cache.locking", "false");
        // Configurations hold passwords, and each start reads them from the user's files.
        properties.put("felix.cm.pm", "memory");
        // Java 8 does not announce its HTTP server to the framework.
        properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, sharedPackages + ",com.sun.net.httpserver");
        // No bundle brings a URL scheme, so the JVM's handlers can be left alone.
        properties.put("felix.service.urlhandlers", "false");
        // For so few bundles, threads cost more than they save.
        properties.put("felix.resolver.parallelism", "1");
        properties.put(Constants.FRAMEWORK_BEGINNING_STARTLEVEL, String.valueOf(OWN_LEVEL));
        BoundedEventAdmin.addFrameworkProperties(properties);
        framework = new FrameworkFactory().newFramework(properties);
    }

    /** Starts the jar's bundles, and then those in the user's folder. Returns the parts that they bring. */
    PartCatalog start(OwnJar jar, Optional<Path> bundleFolder, boolean isVirtualTime)
            throws IOException, InterruptedException {
        PartCatalog parts = start(jar);
        BoundedEventAdmin.register(context(), service(EventAdmin.class), isVirtualTime);
        if (!bundleFolder.isPresent()) {
            return parts;
        }
        Set<String> builtIn = new HashSet<>(jar.sharedBundleNames());
        Arrays.stream(context().getBundles()).map(Bundle::getSymbolicName).forEach(builtIn::add);
        installAt(USER_LEVEL);
        List<Bundle> added = new BundleFolder(context(), builtIn).start(bundleFolder.get());
        if (context().getProperty(ConfiguredPart.SINGLE_COMMAND) == null) {
            added.forEach(bundle -> LOG.info("Loaded {} {}", bundle.getLocation(), bundle.getVersion()));
        }
        Set<String> names = new ComponentParts(
                        context(), service(ServiceComponentRuntime.class), service(ConfigurationQueue.class))
                .follow(added, parts.names());
        return PartCatalog.of(context().getBundles()).with(names);
    }

    /** Starts the jar's bundles alone. */
    PartCatalog start(OwnJar jar) throws IOException {
        // JNA prints a stack trace when it cannot load, and the bus then says the same in one sentence.
        JNA_LOG.setLevel(Level.SEVERE);
        try {
            framework.start();
            Slf4jLogService.register(context());
            List<Bundle> bundles = new ArrayList<>();
            for (String name : jar.bundles()) {
                installAt(OwnJar.isOsgiRuntime(name) ? RUNTIME_LEVEL : OWN_LEVEL);
                try (InputStream content = jar.open(name)) {
                    bundles.add(context().installBundle(name, content));
                }
            }
            PartCatalog parts = PartCatalog.of(context().getBundles());
            // Such a part says where it serves or has connected.
            parts.names().stream()
                    .filter(parts::servesAllSensors)
                    .forEach(part -> setLogLevel(PartSetup.PID_PREFIX + part, "info"));
            bundles.forEach(bundle -> setLogLevel(bundle.getSymbolicName(), "warn"));
            for (Bundle bundle : bundles) {
                // JNA needs no starting, and does not resolve on a platform for which it has no native code.
                if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null
                        && bundle.getHeaders().get(Constants.BUNDLE_NATIVECODE) == null) {
                    bundle.start();
                }
            }
            return parts;
        } catch (BundleException failure) {
            Throwable cause = failure.getCause();
            throw new IOException(
                    cause instanceof IOException
                            ? "Cannot copy the bundles to " + cache.path + ": " + cause.getMessage()
                                    + ". Make room, or name another folder with the Java option -Djava.io.tmpdir=DIR."
                            : "Cannot start the bundles: " + failure.getMessage(),
                    failure);
        }
    }

    private void installAt(int startLevel) {
        framework.adapt(FrameworkStartLevel.class).setInitialBundleStartLevel(startLevel);
    }

    /** Gives way to a level that was asked for. A logger takes its level when it is made. */
    private static void setLogLevel(String logger, String level) {
        if (System.getProperty(LOG_OPTION + "defaultLogLevel") == null
                && System.getProperty(LOG_OPTION + "log.io.bmi160") == null) {
            System.getProperties().putIfAbsent(LOG_OPTION + "log." + logger, level);
        }
    }

    BundleContext context() {
        return framework.getBundleContext();
    }

    <S> S service(Class<S> type) throws IOException {
        ServiceReference<S> reference = context().getServiceReference(type);
        S service = reference == null ? null : context().getService(reference);
        if (service == null) {
            throw new IOException("No bundle offers " + type.getName() + ". Build the jar again.");
        }
        return service;
    }

    @Override
    public synchronized void close() {
        try {
            framework.stop();
            if (framework.waitForStop(STOP_MILLIS).getType() == FrameworkEvent.WAIT_TIMEDOUT) {
                LOG.warn("The bundles did not stop within {} ms.", STOP_MILLIS);
            }
        } catch (BundleException | InterruptedException failure) {
            LOG.warn("The bundles did not stop cleanly: {}", failure.toString());
        }
        cache.close();
    }
}
