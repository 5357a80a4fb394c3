package io.bmi160.itests.kura;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkListener;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.deploymentadmin.DeploymentAdmin;
import org.osgi.service.deploymentadmin.DeploymentPackage;

/** Does to the framework what Kura does: installs packages, and makes factory configurations with a name. */
final class Gateway {
    static final String STATE_PROPERTY = "io.bmi160.state.dir";

    private static final String NAME_KEY = "kura.service.pid";

    private final BundleContext context;
    private final List<Throwable> frameworkErrors = new CopyOnWriteArrayList<>();
    private final FrameworkListener errorListener = event -> {
        if (event.getType() == FrameworkEvent.ERROR) {
            frameworkErrors.add(event.getThrowable());
        }
    };

    Gateway(BundleContext context) {
        this.context = context;
        context.addFrameworkListener(errorListener);
    }

    /** The limit only ends a test that has failed. */
    static ConditionFactory await(String what) {
        return Awaitility.await(what)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30));
    }

    DeploymentPackage install(Path dp) throws Exception {
        try (InputStream bytes = Files.newInputStream(dp)) {
            return service(DeploymentAdmin.class, null).installDeploymentPackage(bytes);
        }
    }

    /** Creates the configuration with this name, or changes some of its keys. */
    @SuppressWarnings("JdkObsolete") // ConfigAdmin takes a Dictionary.
    void configure(String name, Map<String, ?> keys) throws Exception {
        List<Configuration> existing = configurations(named(name));
        Configuration configuration = existing.isEmpty()
                ? admin().createFactoryConfiguration((String) keys.get(Snapshot.FACTORY_PID), null)
                : existing.get(0);
        var properties = Objects.requireNonNullElse(configuration.getProperties(), new Hashtable<String, Object>());
        keys.forEach(properties::put);
        properties.put(NAME_KEY, name);
        configuration.update(properties);
    }

    void upload(Snapshot snapshot) throws Exception {
        for (var part : snapshot.parts().entrySet()) {
            configure(part.getKey(), part.getValue());
        }
    }

    void delete(String name) throws Exception {
        configurations(named(name)).get(0).delete();
    }

    /** Waits for the service of the configuration with this name. */
    <S> S part(Class<S> type, String name) {
        return service(type, named(name));
    }

    /** Returns the bundles whose symbolic names begin so. */
    List<Bundle> bundles(String prefix) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> bundle.getSymbolicName().startsWith(prefix))
                .filter(bundle -> !bundle.getSymbolicName().equals("io.bmi160.kura-api"))
                .toList();
    }

    static List<String> ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("bmi160"))
                .toList();
    }

    private static List<String> ourStacks() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().startsWith("bmi160"))
                .map(thread -> thread.getKey().getName() + Arrays.toString(thread.getValue()))
                .toList();
    }

    /** Removes every configuration, package and stored file, and fails if the framework reported an error. */
    void clear() throws Exception {
        for (Configuration configuration : configurations(named("*"))) {
            configuration.delete();
        }
        for (DeploymentPackage dp : service(DeploymentAdmin.class, null).listDeploymentPackages()) {
            dp.uninstall();
        }
        await("our threads end").untilAsserted(() -> assertThat(ourStacks()).isEmpty());
        try (Stream<Path> files = Files.walk(Files.createDirectories(Path.of(context.getProperty(STATE_PROPERTY))))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        context.removeFrameworkListener(errorListener);
        assertThat(frameworkErrors).isEmpty();
    }

    private static String named(String name) {
        return "(" + NAME_KEY + "=" + name + ")";
    }

    private List<Configuration> configurations(String filter) throws Exception {
        Configuration[] found = admin().listConfigurations(filter);
        return found == null ? List.of() : List.of(found);
    }

    private ConfigurationAdmin admin() {
        return service(ConfigurationAdmin.class, null);
    }

    private <S> S service(Class<S> type, String filter) {
        return await(type.getSimpleName() + " " + filter)
                .until(
                        () -> context.getServiceReferences(type, filter).stream()
                                .findFirst()
                                .map(context::getService)
                                .orElse(null),
                        Objects::nonNull);
    }
}
