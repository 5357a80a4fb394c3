package io.bmi160.shell.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.launch.ConfigurationFolder;
import io.bmi160.api.launch.ConfigurationQueue;
import io.bmi160.api.text.UserText;
import io.bmi160.support.config.Part;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.net.URL;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** What the framework has just now: parts, their configurations, sensors and the container's own services. */
final class Container {
    static final String PID_PREFIX = "io.bmi160.";
    static final String DRIVER = "driver";

    final BundleContext context;

    Container(BundleContext context) {
        this.context = context;
    }

    /** Returns the installed parts that are made from the kit, by name, configured or not. */
    Map<String, Part<?>> parts() throws IOException {
        Map<String, Part<?>> parts = new TreeMap<>();
        for (Bundle bundle : context.getBundles()) {
            Enumeration<URL> index = bundle.getState() == Bundle.ACTIVE
                    ? bundle.findEntries(Part.INDEX_FOLDER, PID_PREFIX + "*", false)
                    : null;
            while (index != null && index.hasMoreElements()) {
                load(bundle, index.nextElement()).ifPresent(part -> parts.put(part.name(), part));
            }
        }
        return parts;
    }

    List<Instance> instances() {
        List<Instance> instances = new ArrayList<>();
        for (ServiceReference<ConfiguredPart> reference : references(ConfiguredPart.class)) {
            get(reference).ifPresent(part -> instances.add(new Instance(part, reference)));
        }
        instances.sort(Comparator.comparing((Instance instance) -> instance.service.part())
                .thenComparing(instance -> instance.service.sensor())
                .thenComparing(Instance::name));
        return instances;
    }

    /** Returns each sensor's status by its name. */
    Map<String, SensorStatus> sensors() {
        Map<String, SensorStatus> sensors = new TreeMap<>();
        for (ServiceReference<Bmi160> reference : references(Bmi160.class)) {
            get(reference).ifPresent(sensor -> sensors.put(sensor.sensor(), sensor.status()));
        }
        return sensors;
    }

    <S> Optional<S> service(Class<S> type) {
        return Optional.ofNullable(context.getServiceReference(type)).flatMap(this::get);
    }

    /** Returns when the parts, and FileInstall, have dealt with all that ConfigAdmin has been given. */
    void awaitDelivery() {
        service(ConfigurationQueue.class).ifPresent(ConfigurationQueue::awaitDelivery);
    }

    /** Returns the folder whose files are the configurations: the runnable jar's, Karaf's or FileInstall's. */
    Optional<Path> folder() throws InterruptedException {
        Optional<ConfigurationFolder> ofJar = service(ConfigurationFolder.class);
        if (ofJar.isPresent()) {
            return ofJar.get().path();
        }
        return Stream.of("karaf.etc", "felix.fileinstall.dir")
                .map(context::getProperty)
                .filter(Objects::nonNull)
                .map(folders -> Paths.get(folders.split(",", -1)[0].trim()).toAbsolutePath())
                .findFirst();
    }

    boolean isRunnableJar() {
        return context.getServiceReference(ConfigurationFolder.class) != null;
    }

    private <S> Collection<ServiceReference<S>> references(Class<S> type) {
        try {
            return context.getServiceReferences(type, null);
        } catch (InvalidSyntaxException noFilterWasGiven) {
            throw new IllegalStateException(noFilterWasGiven);
        }
    }

    /** These services are all immediate, so none depends on being held. */
    private <S> Optional<S> get(ServiceReference<S> reference) {
        Optional<S> service = Optional.ofNullable(context.getService(reference));
        service.ifPresent(got -> context.ungetService(reference));
        return service;
    }

    private static Optional<Part<?>> load(Bundle bundle, URL entry) throws IOException {
        try (InputStream in = entry.openStream()) {
            String[] classAndField =
                    UserText.decode(UserText.readUpTo(in, 1024)).split("#", 2);
            Field field = bundle.loadClass(classAndField[0]).getDeclaredField(classAndField[1]);
            field.setAccessible(true);
            Object part = field.get(null);
            // During an upgrade it may be of another release.
            return part instanceof Part ? Optional.of((Part<?>) part) : Optional.empty();
        } catch (ReflectiveOperationException failure) {
            throw new IOException("Cannot load " + entry + ": " + failure + ". Build that bundle again.", failure);
        }
    }
}
