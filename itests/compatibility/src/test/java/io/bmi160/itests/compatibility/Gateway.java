package io.bmi160.itests.compatibility;

import static io.bmi160.itests.compatibility.Gateway.awaitValue;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorState;
import io.bmi160.api.command.CommandRunner;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.driver.Driver;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.launch.Framework;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * Every bundle in Felix, reached only as users reach it. The tests share one framework, since starting it is most of their time;
 * each begins with no configuration and an empty state directory.
 */
final class Gateway implements BeforeEachCallback, AfterEachCallback {
    /** What the tests and the bundles must load from the same place. */
    private static final String SHARED =
            "io\\.bmi160\\.(api|kura-api)|slf4j\\.api|org\\.osgi\\.service\\.(cm|event|wireadmin)";

    private static final String RUNTIME =
            "org\\.osgi\\.(util\\.(function|promise)|service\\.component)|org\\.apache\\.felix\\.(scr|configadmin)";
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private final List<Configuration> configurations = new ArrayList<>();
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private Container container;

    @Override
    public void beforeEach(ExtensionContext test) {
        container = test.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(Container.class);
    }

    @Override
    public void afterEach(ExtensionContext test) throws IOException {
        clear();
    }

    static <T> T awaitValue(Callable<T> value, Predicate<? super T> isWanted) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(value, isWanted);
    }

    Path state() {
        return container.folder.resolve("state");
    }

    /** Returns the part once it has judged the configuration. */
    @SuppressWarnings("JdkObsolete") // ConfigAdmin takes a Dictionary.
    ConfiguredPart configure(String factoryPid, Map<String, ?> keys) throws IOException {
        Configuration configuration =
                service(ConfigurationAdmin.class, "(service.id=*)").createFactoryConfiguration(factoryPid, "?");
        configurations.add(configuration);
        configuration.update(new Hashtable<>(keys));
        return service(ConfiguredPart.class, "(service.pid=" + configuration.getPid() + ")");
    }

    /** Replaces the keys of the first configuration of a part, which takes them up later. */
    @SuppressWarnings("JdkObsolete")
    void reconfigure(String factoryPid, Map<String, ?> keys) throws IOException {
        firstOf(factoryPid).update(new Hashtable<>(keys));
    }

    /** Deletes the first configuration of a part. */
    void remove(String factoryPid) throws IOException {
        Configuration configuration = firstOf(factoryPid);
        configurations.remove(configuration);
        configuration.delete();
    }

    @SuppressWarnings("JdkObsolete")
    <S> void register(Class<S> type, S service, Map<String, ?> properties) {
        registrations.add(
                container.framework.getBundleContext().registerService(type, service, new Hashtable<>(properties)));
    }

    /** Starts a driver on a simulated chip that lies still and has no errors of its own. */
    Bmi160 runSensor(String name, Map<String, String> moreSimulatorKeys) throws IOException {
        Map<String, String> keys = new HashMap<>(moreSimulatorKeys);
        keys.putAll(Map.of("sensor", name, "noise", "false"));
        configure("io.bmi160.simulator", keys);
        configure("io.bmi160.driver", Map.of("sensor", name));
        Bmi160 sensor = service(Bmi160.class, "(sensor=" + name + ")");
        awaitValue(sensor::status, status -> status.state() == SensorState.RUNNING);
        return sensor;
    }

    /** Returns the JSON of a command that prints one object. */
    JsonNode run(String line) throws IOException {
        return new ObjectMapper()
                .readTree(shell().runRemotely(List.of(line.split(" "))).json());
    }

    /** Returns the columns of a channel in Kura's asset editor. */
    List<Tad> kuraColumns() throws IOException {
        Driver driver = (Driver) configure("io.bmi160.kura.driver", Map.of());
        return ((List<?>) driver.getChannelDescriptor().getDescriptor())
                .stream().map(Tad.class::cast).toList();
    }

    CommandRunner shell() {
        return service(CommandRunner.class, "(service.id=*)");
    }

    /** The API is on the framework's class path, and so no bundle here. */
    <S> List<S> servicesOf(Part part, Class<S> type) {
        Bundle bundle = container
                .framework
                .getBundleContext()
                .getBundle(part.jar().toUri().toString());
        return bundle == null ? List.of() : services(type, "(service.bundleid=" + bundle.getBundleId() + ")");
    }

    <S> S service(Class<S> type, String filter) {
        return awaitValue(() -> services(type, filter).stream().findFirst(), Optional::isPresent)
                .orElseThrow();
    }

    /** All of them: Felix would hide one that is also registered under a private class, which the class path has too. */
    <S> List<S> services(Class<S> type, String filter) {
        BundleContext context = container.framework.getBundleContext();
        try {
            return Stream.ofNullable(context.getAllServiceReferences(type.getName(), filter))
                    .flatMap(Stream::of)
                    .map(reference -> type.cast(context.getService(reference)))
                    .filter(Objects::nonNull)
                    .toList();
        } catch (InvalidSyntaxException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    /** Deletes the configurations, then the test's services and the state. */
    void clear() throws IOException {
        for (Configuration configuration : configurations) {
            configuration.delete();
        }
        configurations.clear();
        awaitValue(() -> services(ConfiguredPart.class, null), List::isEmpty);
        // ConfigAdmin tells of changes in order, so once this part is there, the others have finished stopping.
        configure("io.bmi160.simulator", Map.of("sensor", "not allowed", ConfiguredPart.NO_FALLBACK, "true"));
        configurations.remove(0).delete();
        awaitValue(() -> services(ConfiguredPart.class, null), List::isEmpty);
        registrations.forEach(ServiceRegistration::unregister);
        registrations.clear();
        delete(state());
    }

    private Configuration firstOf(String factoryPid) {
        return configurations.stream()
                .filter(configuration -> configuration.getFactoryPid().equals(factoryPid))
                .findFirst()
                .orElseThrow();
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static final class Container implements AutoCloseable {
        final Path folder = Files.createTempDirectory("bmi160-compatibility-");
        final Framework framework;

        Container() throws Exception {
            List<Path> shared = ClassPath.bundles(SHARED);
            String exports = shared.stream()
                    .map(jar -> ClassPath.header(jar, Constants.EXPORT_PACKAGE))
                    .collect(Collectors.joining(","));
            framework = new FrameworkFactory()
                    .newFramework(Map.of(
                            Constants.FRAMEWORK_STORAGE,
                            folder.resolve("cache").toString(),
                            Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                            exports,
                            "felix.service.urlhandlers",
                            "false",
                            "io.bmi160.state.dir",
                            folder.resolve("state").toString()));
            framework.start();
            List<Path> jars = new ArrayList<>(ClassPath.bundles(RUNTIME));
            jars.addAll(ClassPath.shippedBundles());
            jars.removeAll(shared);
            List<Bundle> bundles = new ArrayList<>();
            for (Path jar : jars) {
                bundles.add(
                        framework.getBundleContext().installBundle(jar.toUri().toString()));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
        }

        @Override
        public void close() throws Exception {
            framework.stop();
            framework.waitForStop(PATIENCE.toMillis());
            delete(folder);
        }
    }
}
