package io.bmi160.testkit;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.Sample;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.driver.Driver;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.runtime.Sensor;
import io.bmi160.simulator.Faults;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The real driver on a simulated chip. Time passes only within {@link #run(Duration)}, as fast as the listeners allow,
 * and every run is the same. Use it from the test's thread; {@link #latest()} and {@link #status()} work from any.
 *
 * <pre>{@code
 * try (SimulatedSensor imu = new SimulatedSensor().set("accel.rate.hz", 400).listen(myListener)) {
 *     imu.run(Duration.ofMinutes(1));
 *     imu.faults().disconnect();
 *     imu.run(Duration.ofSeconds(5));
 * }
 * }</pre>
 */
public final class SimulatedSensor implements Bmi160, AutoCloseable {
    private final @Nullable SimulatedChip chip;
    private final BusClock clock;
    private final Sensor sensor;
    private final Driver driver;
    /** Exists only once offsets or a level have been stored. */
    private final Path scratch = Paths.get(System.getProperty("java.io.tmpdir"), "bmi160-testkit-" + UUID.randomUUID());

    private final List<SampleListener> listeners = new CopyOnWriteArrayList<>();
    private final List<SensorEventListener> eventListeners = new CopyOnWriteArrayList<>();
    private final List<ChipFeature> features = new ArrayList<>();
    private @Nullable Throwable thrown;
    private Map<String, Object> keys = new HashMap<>();
    private boolean closed;

    /** Makes a sensor that lies still, with the driver's default settings. */
    public SimulatedSensor() {
        this(Motion.still());
    }

    /** Makes a sensor that feels this motion. */
    public SimulatedSensor(Motion motion) {
        this(SimulatedChip.builder().motion(motion).build());
    }

    /** Puts the driver on a chip with a bus, a drift or quirks of your choice. */
    public SimulatedSensor(SimulatedChip chip) {
        this(chip, chip.connector());
    }

    /** Puts the driver on a bus of your own, with no simulated chip behind it. Time passes on that bus's clock. */
    public SimulatedSensor(BusConnector bus) {
        this(null, bus);
    }

    /**
     * Puts the driver on a bus of your own that leads to a chip, such as a {@link io.bmi160.simulator.SimulatedAdapter}.
     *
     * @throws IllegalArgumentException if the bus has another clock than the chip
     */
    @SuppressWarnings("ReferenceEquality") // A connector's clock is always the same object.
    public SimulatedSensor(@Nullable SimulatedChip chip, BusConnector bus) {
        this.chip = chip;
        clock = bus.clock();
        if (chip != null && clock != chip.clock()) {
            throw new IllegalArgumentException(
                    "The bus has another clock than the chip. Have its clock() return chip.clock().");
        }
        sensor = new Sensor(bus.sensor());
        sensor.listenInStep(this::deliver, this::announce, status -> {});
        driver = new Driver(sensor, new StateDirectory(scratch));
        driver.jobs().waiter = (future, limit) -> runUntil(future::isDone, limit);
        driver.attach(bus);
        driver.attachLines(chip != null && hasInterruptLine(chip) ? chip.interrupts() : null);
        keys.put(SENSOR, sensor.sensor());
        configure(keys);
    }

    /**
     * Sets one of the driver's configuration keys, before the first run or between two.
     *
     * @throws IllegalArgumentException if the driver refuses the value or does not know the key; nothing changes then
     */
    public SimulatedSensor set(String key, Object value) {
        return set(Collections.singletonMap(key, value));
    }

    /** Does the same for several keys that are allowed only together. */
    public SimulatedSensor set(Map<String, ?> values) {
        Map<String, Object> changed = new HashMap<>(keys);
        changed.putAll(values);
        changed.put(ConfiguredPart.OVERRIDDEN_KEYS, String.join(",", values.keySet()));
        configure(changed);
        keys = changed;
        return this;
    }

    /** Adds a listener that is called on the test's thread, so that it loses nothing. What it throws, the run throws. */
    public SimulatedSensor listen(SampleListener listener) {
        listeners.add(listener);
        return this;
    }

    /** Adds a listener as a gateway would, on its own thread: if it is slow it loses samples, and what it throws is only logged. */
    public SimulatedSensor listenWithoutWaiting(SampleListener listener) {
        sensor.sampleListeners.add(listener);
        return this;
    }

    /** Adds a listener for events that is called on the test's thread. What it throws, the run throws. */
    public SimulatedSensor listenForEvents(SensorEventListener listener) {
        eventListeners.add(listener);
        return this;
    }

    /** Adds a feature, as starting its bundle would. */
    public SimulatedSensor with(ChipFeature feature) {
        features.add(feature);
        driver.attachFeatures(features);
        return this;
    }

    /** Before the first run: keeps the offsets and the level in a state directory, rather than in a temporary one. */
    public SimulatedSensor keepStateIn(Path directory) {
        driver.keepStateIn(new StateDirectory(directory));
        return this;
    }

    /** Takes a feature away when time next passes. */
    public SimulatedSensor without(ChipFeature feature) {
        features.remove(feature);
        driver.attachFeatures(features);
        return this;
    }

    /**
     * Lets time pass. The first samples come after about 0.15 s, which the gyroscope needs to start and settle.
     *
     * @throws AssertionError if the chip was treated against its datasheet
     */
    public SimulatedSensor run(Duration duration) {
        runUntil(() -> false, duration);
        return this;
    }

    /** Lets time pass until a condition holds, but no longer than a limit. Returns whether it holds. */
    public boolean runUntil(BooleanSupplier condition, Duration limit) {
        if (closed) {
            throw new IllegalStateException("The sensor is closed. Make a new one.");
        }
        long endNanos = clock.nanoTime() + limit.toNanos();
        boolean holds = condition.getAsBoolean();
        while (!holds && clock.nanoTime() - endNanos < 0) {
            long dueNanos = sensor.step();
            rethrow();
            holds = condition.getAsBoolean();
            if (!holds) {
                sensor.await(dueNanos - endNanos < 0 ? dueNanos : endNanos);
            }
        }
        requireNoComplaints();
        return holds;
    }

    /** Returns the ways to break the chip, the bus and the host. */
    public Faults faults() {
        return chip().faults();
    }

    /**
     * Returns the chip, to change its motion or read its clock.
     *
     * @throws IllegalStateException if this sensor was given only a bus
     */
    public SimulatedChip chip() {
        if (chip == null) {
            throw new IllegalStateException("This sensor has only a bus. Give the constructor the chip as well.");
        }
        return chip;
    }

    /** Returns the transfers of the latest start, those around the last fault and the newest, as a trace file's text. */
    public String busTrace() {
        return driver.trace.text();
    }

    /** Returns a publisher whose events reach {@link #listenForEvents}. Results, which are for EventAdmin, go to the given consumer. */
    public EventPublisher publisher(BiConsumer<String, Map<String, ?>> results) {
        return new SimulatedPublisher(sensor, results);
    }

    /** Returns the self-test, the offsets and the level. Time passes within their calls too. */
    public Commissioning commissioning() {
        return new Commissioner(driver);
    }

    /** For the tests of the driver's own commands, which need more than a {@link Bmi160}. */
    Driver driver() {
        return driver;
    }

    @Override
    public String sensor() {
        return sensor.sensor();
    }

    @Override
    public Optional<Sample> latest() {
        return sensor.latest();
    }

    @Override
    public SensorStatus status() {
        return sensor.status();
    }

    /** Stops the driver, which delivers what the FIFO still holds, and ends the listeners' threads. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            sensor.stop();
            rethrow();
            requireNoComplaints();
        } finally {
            sensor.close(() -> {});
            deleteScratch();
        }
    }

    private void deleteScratch() {
        File[] files = scratch.toFile().listFiles();
        if (files != null) {
            Arrays.stream(files).forEach(File::delete);
            scratch.toFile().delete();
        }
    }

    private static boolean hasInterruptLine(SimulatedChip chip) {
        try (InterruptLines lines = chip.interrupts().open()) {
            return lines.isWired(InterruptPin.INT1) || lines.isWired(InterruptPin.INT2);
        } catch (BusException failedOnPurpose) {
            return true;
        }
    }

    private void configure(Map<String, Object> properties) {
        driver.settings.configure(new CheckedConfig<>(properties, DriverSettings::new).settings(), null);
    }

    private void deliver(SampleBatch batch) {
        callEach(listeners, SampleListener::onSamples, batch);
    }

    private void announce(SensorEvent event) {
        callEach(eventListeners, SensorEventListener::onEvent, event);
    }

    /** Keeps what a listener throws out of the driver's step, which would take it for a fault of the chip. */
    private <L, T> void callEach(List<L> all, BiConsumer<L, T> call, T item) {
        for (L listener : all) {
            try {
                call.accept(listener, item);
            } catch (RuntimeException | Error failure) {
                thrown = thrown == null ? failure : thrown;
            }
        }
    }

    private void rethrow() {
        Throwable failure = thrown;
        thrown = null;
        if (failure instanceof Error) {
            throw (Error) failure;
        } else if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private void requireNoComplaints() {
        List<String> complaints = chip == null ? Collections.emptyList() : chip.complaints();
        if (!complaints.isEmpty()) {
            throw new AssertionError("The chip was treated against its datasheet: " + String.join(" ", complaints));
        }
    }
}
