package io.bmi160.web;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sensors, and whatever the installed parts offer, as they come and go. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE, service = Sources.class)
public final class Sources {
    private static final Logger LOG = LoggerFactory.getLogger(Sources.class);

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<Bmi160> sensors = new CopyOnWriteArrayList<>();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<ReadingSource> readings = new CopyOnWriteArrayList<>();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<EventSource> events = new CopyOnWriteArrayList<>();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<SpectrumSource> spectra = new CopyOnWriteArrayList<>();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<FileSource> files = new CopyOnWriteArrayList<>();

    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    /** Called by Declarative Services. */
    public Sources() {}

    Set<String> sensorNames() {
        return sensors.stream().map(Bmi160::sensor).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns a sensor's readings by name. A part that throws costs only its own. */
    Map<String, Reading> read(String sensor, Predicate<ReadingSpec> wanted) {
        Map<String, Reading> found = new TreeMap<>();
        for (ReadingSource source : readings) {
            String name = source.getClass().getName();
            try {
                if (source.specs().stream().anyMatch(wanted)) {
                    source.read(sensor).stream()
                            .filter(reading -> wanted.test(reading.spec()))
                            .forEach(reading -> found.putIfAbsent(reading.spec().name(), reading));
                }
            } catch (RuntimeException failure) {
                if (failing.add(name)) {
                    LOG.warn("The readings of {} are left out whenever it fails like this.", name, failure);
                }
            }
        }
        return found;
    }
}
