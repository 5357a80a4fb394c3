package io.bmi160.kit.reading;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.Sample;
import io.bmi160.api.StreamType;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.KnownSensors;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The readings that every sensor has. The version and the refused configurations can be read even without a sensor. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class SensorReadings implements ReadingSource {
    private static final List<StreamReadings> STREAMS = Arrays.asList(
            new StreamReadings(
                    StreamType.ACCEL,
                    "mps2",
                    "m/s²",
                    "Acceleration",
                    "The accelerometer is off. Set the driver's accel.rate.hz."),
            new StreamReadings(
                    StreamType.GYRO,
                    "radps",
                    "rad/s",
                    "Angular rate",
                    "The gyroscope is off. Set the driver's gyro.rate.hz."),
            new StreamReadings(
                    StreamType.MAG,
                    "ut",
                    "µT",
                    "Magnetic field",
                    "No magnetometer runs. Configure io.bmi160.mag, and see the warnings."));
    private static final ReadingSpec TEMPERATURE = ReadingSpec.measurement(
                    "temperature.c", "°C", "The chip's temperature")
            .asHeadline("Chip temperature");
    private static final ReadingSpec REFUSED =
            ReadingSpec.flag("configuration.refused", "Whether a part has refused its configuration");
    private static final ReadingSpec ERRORS =
            ReadingSpec.text("configuration.errors", "Why configurations were refused");
    private static final ReadingSpec VERSION = ReadingSpec.text("version", "The version of these bundles");
    private static final Map<ReadingSpec, Function<Snapshot, Object>> STATUS = statusReadings();

    private final KnownSensors sensors = new KnownSensors();
    private final List<ConfiguredPart> parts = new CopyOnWriteArrayList<>();
    private final String version;

    /** Called by Declarative Services. */
    @Activate
    public SensorReadings(BundleContext context) {
        this(context.getBundle().getVersion().toString());
    }

    /** Makes the readings without a framework. */
    public SensorReadings(String version) {
        this.version = version;
    }

    private static Map<ReadingSpec, Function<Snapshot, Object>> statusReadings() {
        Map<ReadingSpec, Function<Snapshot, Object>> all = new LinkedHashMap<>();
        all.put(
                ReadingSpec.text("state", "The sensor's state"),
                now -> now.status.state().name());
        all.put(
                ReadingSpec.flag("running", "Whether the sensor works"),
                now -> !now.whyDown().isPresent());
        all.put(
                ReadingSpec.text("problem", "What keeps the sensor from working"),
                now -> now.whyDown().orElse(""));
        all.put(
                ReadingSpec.text("warnings", "What is wrong without stopping it"),
                now -> String.join(" ", now.status.warnings()));
        all.put(
                ReadingSpec.text("chip", "The part that answered"),
                now -> now.status.chip().orElse(""));
        all.put(ReadingSpec.counter("samples", "Samples read from the chip"), now -> now.status.samples());
        all.put(ReadingSpec.counter("lost", "Samples lost between chip and driver"), now -> now.status.lost());
        all.put(
                ReadingSpec.counter("lost.by.listeners", "Samples lost by slow listeners"),
                now -> now.status.lostByListeners());
        all.put(ReadingSpec.counter("faults", "Failures of the bus or the chip"), now -> now.status.faults());
        all.put(
                ReadingSpec.text("last.fault", "The cause of the newest fault"),
                now -> now.status.lastFault().orElse(""));
        return all;
    }

    /** Takes a sensor that has come. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addSensor(Bmi160 sensor) {
        sensors.add(sensor);
    }

    void removeSensor(Bmi160 sensor) {
        sensors.remove(sensor);
    }

    /** Takes a part that has come. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addPart(ConfiguredPart part) {
        parts.add(part);
    }

    void removePart(ConfiguredPart part) {
        parts.remove(part);
    }

    @Override
    public String factoryPid() {
        return "io.bmi160.driver";
    }

    @Override
    public List<ReadingSpec> specs() {
        List<ReadingSpec> specs = new ArrayList<>();
        STREAMS.forEach(stream -> specs.addAll(stream.specs));
        specs.add(TEMPERATURE);
        specs.addAll(STATUS.keySet());
        specs.addAll(Arrays.asList(REFUSED, ERRORS, VERSION));
        return specs;
    }

    @Override
    public List<Reading> read(String sensor) {
        List<Reading> readings = new ArrayList<>();
        Optional<Snapshot> taken = sensors.named(sensor).map(Snapshot::new);
        taken.ifPresent(snapshot -> {
            STREAMS.forEach(stream -> stream.read(snapshot, readings));
            readings.add(temperature(snapshot));
            STATUS.forEach((spec, value) -> readings.add(Reading.of(spec, snapshot.wallTime, value.apply(snapshot))));
        });
        Instant wallTime = taken.map(snapshot -> snapshot.wallTime).orElseGet(Instant::now);
        String errors = configurationErrors(sensor, taken.flatMap(snapshot -> snapshot.status.configurationError()));
        readings.add(Reading.of(REFUSED, wallTime, !errors.isEmpty()));
        readings.add(Reading.of(ERRORS, wallTime, errors));
        readings.add(Reading.of(VERSION, wallTime, version));
        return readings;
    }

    private static Reading temperature(Snapshot snapshot) {
        double celsius = snapshot.sample.map(Sample::temperatureCelsius).orElse(snapshot.status.temperatureCelsius());
        return snapshot.whyDown()
                .map(problem -> Reading.missing(TEMPERATURE, snapshot.wallTime, problem))
                .orElseGet(() -> Reading.of(TEMPERATURE, snapshot.wallTime, celsius));
    }

    /** The driver's own error comes from the status too, which also knows of rates that the bus cannot carry. */
    private String configurationErrors(String sensor, Optional<String> driverError) {
        Set<String> errors = new TreeSet<>();
        driverError.ifPresent(error -> errors.add("driver: " + error));
        for (ConfiguredPart part : parts) {
            // A part whose sensor does not exist would otherwise show nowhere.
            if (part.sensor().equals(sensor) || !sensors.named(part.sensor()).isPresent()) {
                part.configurationError().ifPresent(error -> errors.add(part.part() + ": " + error));
            }
        }
        return String.join(" ", errors);
    }
}
