package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkListener;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** What an integrator does with a running framework: configure parts, register listeners, look at services. */
final class Gateway {
    static final String STATE_PROPERTY = "io.bmi160.state.dir";
    static final String DRIVER = "io.bmi160.driver";
    static final String SIMULATOR = "io.bmi160.simulator";

    private final BundleContext context;
    private final List<ServiceRegistration<?>> registrations = new CopyOnWriteArrayList<>();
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

    /** Creates or replaces a factory configuration. The lines are those of a file, {@code key=value}. */
    void configure(String factoryPid, String name, String... lines) throws IOException {
        Map<String, Object> properties = new HashMap<>();
        for (String line : lines) {
            String[] keyAndValue = line.split("=", 2);
            properties.put(keyAndValue[0], keyAndValue[1]);
        }
        configure(factoryPid, name, properties);
    }

    void configure(String factoryPid, String name, Map<String, ?> properties) throws IOException {
        configuration(factoryPid, name).update(dictionary(properties));
    }

    void delete(String factoryPid, String name) throws IOException {
        configuration(factoryPid, name).delete();
    }

    /** Configures a noiseless chip that lies face up, and a driver with further keys, and waits until it runs. */
    Bmi160 startSensor(String name, String... driverLines) throws IOException {
        configure(SIMULATOR, name, "sensor=" + name, "noise=false");
        configure(
                DRIVER,
                name,
                Stream.concat(Stream.of("sensor=" + name), Stream.of(driverLines))
                        .toArray(String[]::new));
        awaitState(name, SensorState.RUNNING);
        return sensor(name).orElseThrow();
    }

    Optional<Bmi160> sensor(String name) {
        return services(Bmi160.class).stream()
                .filter(sensor -> sensor.sensor().equals(name))
                .findFirst();
    }

    SensorStatus awaitState(String name, SensorState state) {
        return await(name + " is " + state)
                .until(
                        () -> sensor(name).map(Bmi160::status),
                        status -> status.map(SensorStatus::state).equals(Optional.of(state)))
                .orElseThrow();
    }

    String awaitRefusal(String name, String containing) {
        return await(name + " refuses " + containing)
                .until(
                        () -> sensor(name)
                                .flatMap(sensor -> sensor.status().configurationError())
                                .orElse(""),
                        error -> error.contains(containing));
    }

    Recorder listen(Map<String, ?> properties) {
        Recorder recorder = new Recorder();
        register(recorder, properties);
        return recorder;
    }

    ServiceRegistration<SampleListener> register(SampleListener listener, Map<String, ?> properties) {
        ServiceRegistration<SampleListener> registration =
                context.registerService(SampleListener.class, listener, dictionary(properties));
        registrations.add(registration);
        return registration;
    }

    <S> List<S> services(Class<S> type) {
        return references(type, null).stream()
                .map(context::getService)
                .filter(Objects::nonNull)
                .toList();
    }

    List<Object> serviceIds(Class<?> type, String filter) {
        return references(type, filter).stream()
                .map(reference -> reference.getProperty(Constants.SERVICE_ID))
                .toList();
    }

    /** Waits until our threads are just these, since some live for a moment only. */
    static void awaitThreads(String... names) {
        List<String> expected = Arrays.stream(names).sorted().toList();
        await("the threads are " + expected)
                .until(() -> threadNames().stream().sorted().toList(), expected::equals);
    }

    Bundle bundle(String symbolicName) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> symbolicName.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the live threads that the bundles have named. */
    static List<Thread> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("bmi160"))
                .toList();
    }

    static List<String> threadNames() {
        return threads().stream().map(Thread::getName).toList();
    }

    Path stateDirectory() {
        return Path.of(context.getProperty(STATE_PROPERTY));
    }

    /** Removes every listener, configuration and stored file, and fails if anything is left or went wrong. */
    void clear() throws Exception {
        for (ServiceRegistration<?> registration : registrations) {
            try {
                registration.unregister();
            } catch (IllegalStateException alreadyGone) {
                // The test unregistered it.
            }
        }
        for (Bundle bundle : context.getBundles()) {
            if (bundle.getSymbolicName().matches("io\\.bmi160\\..*|org\\.apache\\.felix\\.(scr|configadmin)")) {
                bundle.start();
            }
        }
        Configuration[] configurations = admin().listConfigurations("(service.factoryPid=io.bmi160.*)");
        for (Configuration configuration : configurations == null ? new Configuration[0] : configurations) {
            configuration.delete();
        }
        awaitNoParts();
        try (Stream<Path> files = Files.walk(stateDirectory())) {
            for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        context.removeFrameworkListener(errorListener);
        assertThat(frameworkErrors).isEmpty();
    }

    void awaitNoParts() {
        await("no part is left").untilAsserted(() -> {
            assertThat(servicesOf(DRIVER)).isEmpty();
            assertThat(servicesOf(SIMULATOR)).isEmpty();
            assertThat(threadNames()).isEmpty();
        });
    }

    @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
    static Dictionary<String, Object> dictionary(Map<String, ?> properties) {
        return new Hashtable<>(properties);
    }

    /** SCR registers a ManagedService in the name of each bundle that has components; the others need no part. */
    private Stream<ServiceReference<?>> servicesOf(String symbolicName) {
        return Stream.ofNullable(bundle(symbolicName).getRegisteredServices())
                .flatMap(Arrays::stream)
                .filter(service -> Stream.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                        .noneMatch(List.of(
                                "org.osgi.service.cm.ManagedService",
                                "io.bmi160.api.command.Command",
                                "io.bmi160.api.reading.ReadingSource")::contains));
    }

    private Configuration configuration(String factoryPid, String name) throws IOException {
        return admin().getFactoryConfiguration(factoryPid, name, "?");
    }

    private ConfigurationAdmin admin() {
        return services(ConfigurationAdmin.class).get(0);
    }

    private <S> List<ServiceReference<S>> references(Class<S> type, String filter) {
        try {
            return List.copyOf(context.getServiceReferences(type, filter));
        } catch (InvalidSyntaxException badFilter) {
            throw new IllegalArgumentException(badFilter);
        }
    }
}
