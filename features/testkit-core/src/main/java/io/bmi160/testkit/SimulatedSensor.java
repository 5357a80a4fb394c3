package io.bmi160.testkit;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.command.Command;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.event.EventPublisher;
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
 *
 * <p>The analyses and chip features on the class path run too, once they have a key.
 *
 * <pre>{@code
 * imu.set("double.tap.enabled", true).listenForEvents(myListener).doubleTap();
 * long steps = imu.withPart("steps").walk(20).service(StepCounter.class).total().steps();
 * }</pre>
 */
public final class SimulatedSensor implements Bmi160, AutoCloseable {
    private static final Duration BEFORE_GESTURE = Duration.ofMillis(500);
    private static final Duration AFTER_GESTURE = Duration.ofMillis(1500);

    private final @Nullable SimulatedChip chip;
    private final BusClock clock;
    private final Sensor sensor;
    private final Driver driver;
    /** Exists only once something has been stored. */
    private final Path scratch = Paths.get(System.getProperty("java.io.tmpdir"), "bmi160-testkit-" + UUID.randomUUID());

    private final List<SampleListener> listeners = new CopyOnWriteArrayList<>();
    private final List<SensorEventListener> eventListeners = new CopyOnWriteArrayList<>();
    private final List<SensorStateListener> stateListeners = new CopyOnWriteArrayList<>();
    private final List<ChipFeature> features = new ArrayList<>();
    private @Nullable Throwable thrown;

    /** Each with its part's name first, as on the command line. */
    private Map<String, Object> keys = new HashMap<>();

    private @Nullable PartHost parts;
    private Path stateDirectory = scratch;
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
        sensor.listenInStep(
                batch -> callEach(listeners, SampleListener::onSamples, batch),
                event -> callEach(eventListeners, SensorEventListener::onEvent, event),
                status -> callEach(stateListeners, SensorStateListener::onStatus, status));
        driver = new Driver(sensor, new StateDirectory(scratch));
        driver.jobs().waiter = (future, limit) -> runUntil(future::isDone, limit);
        driver.attach(bus);
        driver.attachLines(chip != null && hasInterruptLine(chip) ? chip.interrupts() : null);
        set(SENSOR, sensor.sensor());
    }

    /**
     * Sets a configuration key, before the first run or between two. A key begins with its part, as in {@code
     * vibration.window.s}, and starts that part. The keys of the driver and of the motion engines need no such word.
     *
     * @throws IllegalArgumentException if the key is unknown or the value is refused; nothing changes then
     */
    public SimulatedSensor set(String key, Object value) {
        return set(Collections.singletonMap(key, value));
    }

    /** Does the same for several keys that are allowed only together. */
    public SimulatedSensor set(Map<String, ?> values) {
        Map<String, Object> changed = new HashMap<>(keys);
        values.forEach((key, value) -> changed.put(PartKeys.qualified(key), value));
        Map<String, Object> before = keys;
        try {
            configure(changed);
        } catch (IllegalArgumentException refused) {
            configure(before);
            throw refused;
        }
        return this;
    }

    /**
     * Starts a part, such as {@code steps} or {@code attitude}, with its default settings.
     *
     * @throws IllegalArgumentException if the class path has no such part
     */
    public SimulatedSensor withPart(String name) {
        if (!PartKeys.part(name).isPresent()) {
            throw new IllegalArgumentException("There is no part '" + name + "'. " + PartKeys.choices());
        }
        return set(name + "." + SENSOR, sensor());
    }

    /**
     * Returns a running part's service, such as its {@code StepCounter} or {@code VibrationMonitor}.
     *
     * @throws IllegalStateException if no part offers it
     */
    public <T> T service(Class<T> type) {
        return parts().registry.services(type).stream()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No part offers " + type.getName()
                        + ". Start one with withPart, or set one of its keys. " + PartKeys.choices()));
    }

    /**
     * Runs a part's command, such as {@code vibration --baseline}, and returns its last result under the keys of {@code
     * --json}. Time passes while it listens to the sensor.
     *
     * @throws IllegalArgumentException if the command or an option is wrong
     * @throws IllegalStateException if it fails
     */
    public Map<String, Object> command(String line) {
        return new CommandRun(this, parts().registry.services(Command.class), line).run();
    }

    /**
     * Taps the device from above. This and the next three add to the motion in force. They let 0.5 s pass first, and 1.5 s
     * afterwards, in which the engines' events come and the steps are counted.
     */
    public SimulatedSensor tap() {
        return perform(Gesture.taps(chip().motion(), 1));
    }

    /** Taps twice, 0.2 s apart. */
    public SimulatedSensor doubleTap() {
        return perform(Gesture.taps(chip().motion(), 2));
    }

    /** Lets the device fall freely, and land within 20 ms. From 0.5 m that is 25 g, so the chip clips. */
    public SimulatedSensor drop(double heightMetres) {
        return perform(Gesture.drop(chip().motion(), heightMetres));
    }

    /** Walks at two steps a second. Like the chip, the simulated step counter ignores a walk of only a few. */
    public SimulatedSensor walk(int steps) {
        return perform(Gesture.walk(chip().motion(), steps));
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

    /** Before the first run: keeps offsets, totals, baselines and captures in a state directory, rather than in a temporary one. */
    public SimulatedSensor keepStateIn(Path directory) {
        driver.keepStateIn(new StateDirectory(directory));
        stateDirectory = directory;
        if (parts != null) {
            parts.configure(Collections.emptyMap());
            parts.configure(keys);
        }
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
            if (parts != null) {
                dueNanos = earlier(dueNanos, parts.tick(clock.nanoTime()));
            }
            rethrow();
            holds = condition.getAsBoolean();
            if (!holds) {
                sensor.await(earlier(dueNanos, endNanos));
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
        return new EventPublisher() {
            /** The sensor has the bus's clock only from its first step to its stop. */
            @Override
            public long nanoTime() {
                return clock.nanoTime();
            }

            @Override
            public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
                sensor.publish(type, timeNanos, uncertaintyNanos, details);
            }

            @Override
            public void postResult(String type, long timeNanos, Map<String, ?> values) {
                results.accept(type, values);
            }
        };
    }

    /** Returns the self-test, the offsets and the level. Time passes within their calls too. */
    public Commissioning commissioning() {
        return new Commissioner(driver);
    }

    /** As {@link #runUntil}, with one more listener meanwhile. */
    boolean listenUntil(SampleListener listener, BooleanSupplier condition, Duration limit) {
        listeners.add(listener);
        try {
            return runUntil(condition, limit);
        } finally {
            listeners.remove(listener);
        }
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
            sensor.close(() -> Optional.ofNullable(parts).ifPresent(PartHost::close));
            delete(scratch.toFile());
        }
    }

    private static void delete(File file) {
        Optional.ofNullable(file.listFiles())
                .ifPresent(within -> Arrays.stream(within).forEach(SimulatedSensor::delete));
        file.delete();
    }

    private static long earlier(long nanos, long otherNanos) {
        return nanos - otherNanos < 0 ? nanos : otherNanos;
    }

    private static boolean hasInterruptLine(SimulatedChip chip) {
        try (InterruptLines lines = chip.interrupts().open()) {
            return lines.isWired(InterruptPin.INT1) || lines.isWired(InterruptPin.INT2);
        } catch (BusException failedOnPurpose) {
            return true;
        }
    }

    private void configure(Map<String, Object> qualified) {
        Map<String, Object> driverKeys = PartKeys.of(PartKeys.DRIVER, qualified);
        DriverSettings settings = new CheckedConfig<>(PartKeys.overriding(driverKeys), DriverSettings::new).settings();
        if (!driverKeys.equals(PartKeys.of(PartKeys.DRIVER, keys))) {
            driver.settings.configure(settings, null);
        }
        keys = qualified;
        if (parts != null || driverKeys.size() < qualified.size()) {
            parts().configure(qualified);
        }
    }

    /** A test of the driver alone pays nothing for the parts. */
    private PartHost parts() {
        if (parts == null) {
            parts = new PartHost(this, publisher((type, values) -> {}), () -> stateDirectory, this::serviceChanged);
        }
        return parts;
    }

    private void serviceChanged(Class<?> type, Object service, boolean isRegistered) {
        if (type == SampleListener.class) {
            update(listeners, (SampleListener) service, isRegistered);
        } else if (type == SensorEventListener.class) {
            update(eventListeners, (SensorEventListener) service, isRegistered);
        } else if (type == SensorStateListener.class) {
            update(stateListeners, (SensorStateListener) service, isRegistered);
        } else if (type == ChipFeature.class) {
            update(features, (ChipFeature) service, isRegistered);
            driver.attachFeatures(features);
        }
    }

    private static <T> void update(List<T> all, T item, boolean belongs) {
        boolean unused = belongs ? all.add(item) : all.remove(item);
    }

    private SimulatedSensor perform(Gesture gesture) {
        run(BEFORE_GESTURE);
        if (chip().replayEndNanos().isPresent()) {
            throw new IllegalStateException("A replay takes no taps, falls or steps. Call chip().setMotion first.");
        }
        chip().setMotion(gesture);
        try {
            return run(Duration.ofNanos(Math.round(gesture.lengthSeconds * 1e9)).plus(AFTER_GESTURE));
        } finally {
            chip().setMotion(gesture.base);
        }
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
