package io.bmi160.benchmarks.process;

import io.bmi160.api.Bmi160;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.launch.Framework;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** The runnable jar's bundles in a Felix within this JVM, so that a benchmark can bring chips and listeners of its own. */
@SuppressWarnings("JdkObsolete") // The framework takes nothing but a Dictionary.
final class Gateway implements AutoCloseable {
    private final Framework framework;
    private final Map<String, Configuration> configurations = new HashMap<>();

    Gateway(Scratch scratch) throws IOException, BundleException {
        try (JarFile jar = new JarFile(JarRun.JAR.toFile())) {
            framework = new FrameworkFactory()
                    .newFramework(Map.of(
                            Constants.FRAMEWORK_STORAGE,
                            scratch.resolve("cache").toString(),
                            Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                            sharedPackages(jar),
                            "felix.service.urlhandlers",
                            "false",
                            "io.bmi160.state.dir",
                            scratch.resolve("state").toString()));
            start(jar);
        }
    }

    /** A framework that is left running keeps the JVM alive. */
    private void start(JarFile jar) throws IOException, BundleException {
        try {
            framework.start();
            List<Bundle> bundles = new ArrayList<>();
            // The OSGi runtime comes first, so that it stops last.
            for (String prefix : List.of("bundles/org.", "bundles/")) {
                for (JarEntry entry : jarsIn(jar, prefix)) {
                    try (InputStream content = jar.getInputStream(entry)) {
                        bundles.add(context().installBundle(entry.getName(), content));
                    }
                }
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
        } catch (IOException | BundleException failure) {
            close();
            throw failure;
        }
    }

    /** Creates or replaces a configuration, which is named like its file: {@code driver-imu0}. The part takes it later. */
    void configure(String name, Map<String, String> keys) throws IOException {
        Configuration configuration = configurations.get(name);
        if (configuration == null) {
            String factoryPid = "io.bmi160." + name.substring(0, name.indexOf('-'));
            configuration = services(ConfigurationAdmin.class).get(0).createFactoryConfiguration(factoryPid, "?");
            configurations.put(name, configuration);
        }
        configuration.update(new Hashtable<>(keys));
    }

    void delete(String name) throws IOException {
        Optional.ofNullable(configurations.remove(name)).orElseThrow().delete();
    }

    Bundle bundle(String part) {
        return List.of(context().getBundles()).stream()
                .filter(bundle -> bundle.getSymbolicName().equals("io.bmi160." + part))
                .findFirst()
                .orElseThrow();
    }

    <S> ServiceRegistration<S> register(Class<S> type, S service, String sensor) {
        return context().registerService(type, service, new Hashtable<>(Map.of(Bmi160.SENSOR, sensor)));
    }

    <S> List<S> services(Class<S> type) {
        List<S> services = new ArrayList<>();
        try {
            for (ServiceReference<S> reference : context().getServiceReferences(type, null)) {
                Optional.ofNullable(context().getService(reference)).ifPresent(services::add);
            }
        } catch (InvalidSyntaxException noFilterWasGiven) {
            throw new IllegalStateException(noFilterWasGiven);
        }
        return services;
    }

    @Override
    public void close() throws BundleException {
        framework.stop();
        try {
            framework.waitForStop(30_000);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private BundleContext context() {
        return framework.getBundleContext();
    }

    private static String sharedPackages(JarFile jar) throws IOException {
        List<String> exports = new ArrayList<>();
        for (JarEntry entry : jarsIn(jar, "shared/")) {
            try (JarInputStream bundle = new JarInputStream(jar.getInputStream(entry))) {
                exports.add(bundle.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE));
            }
        }
        return String.join(",", exports);
    }

    private static List<JarEntry> jarsIn(JarFile jar, String prefix) {
        return jar.stream()
                .filter(entry -> entry.getName().startsWith(prefix) && !entry.isDirectory())
                .toList();
    }
}
