package io.bmi160.driver.status;

import io.bmi160.api.Sample;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.driver.delivery.Batch;
import io.bmi160.driver.settings.DriverSettings;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where the chip's thread posts what happens, and any thread reads it. */
public final class StatusBoard {
    /** How much older than the latency a sample may be and still count as the latest. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

    final String sensor;
    final StreamTally[] streams =
            Arrays.stream(StreamType.values()).map(StreamTally::new).toArray(StreamTally[]::new);
    SensorState state = SensorState.STARTING;

    @Nullable
    String problem;

    @Nullable
    String chip;

    @Nullable
    String bus;

    boolean isSimulated;

    final Map<String, Map<String, String>> features = new TreeMap<>();
    final Map<Warning, String> warnings = new LinkedHashMap<>();

    @Nullable
    String interruptLines;

    long interrupts;
    double wantedMagHz;
    PowerState power = PowerState.UNKNOWN;
    long samples;
    long lost;
    long faults;

    @Nullable
    String lastFault;

    double temperatureCelsius = Double.NaN;
    private @Nullable DriverSettings configured;
    private @Nullable String refusal;
    private @Nullable DriverSettings fallback;
    private @Nullable String fallbackReason;
    private @Nullable SensorState announcedState;
    private boolean warningsChanged;
    private boolean inFault;
    private long newestNanos;
    private long wallOffsetNanos;

    /** Starts in {@link SensorState#STARTING}, with nothing counted. */
    public StatusBoard(String sensor) {
        this.sensor = sensor;
    }

    /** Posts the settings to run on, and why a newer configuration was refused. */
    public synchronized void setConfiguration(@Nullable DriverSettings settings, @Nullable String error) {
        configured = settings;
        refusal = error;
    }

    /** Posts the settings that run in place of the configured ones, and why. Returns whether the reason is new. */
    public synchronized boolean setFallback(@Nullable DriverSettings settings, @Nullable String reason) {
        boolean news = !Objects.equals(reason, fallbackReason);
        fallback = settings;
        fallbackReason = reason;
        return news;
    }

    /** Posts the rate that a feature wants of the magnetometer; 0 if none does. */
    public synchronized void setWantedMagHz(double rateHz) {
        wantedMagHz = rateHz;
    }

    /** Posts the sensors' power modes. */
    public synchronized void setPower(PowerState newPower) {
        power = newPower;
    }

    /** Posts where the chip is attached. */
    public synchronized void setBus(@Nullable String description) {
        bus = description;
    }

    /** Posts whether no real chip is behind the sensor. */
    public synchronized void setSimulated(boolean simulated) {
        isSimulated = simulated;
    }

    /** Posts which part answered. */
    public synchronized void setChip(@Nullable String partName) {
        chip = partName;
    }

    /** Posts which interrupt lines are configured. */
    public synchronized void setInterruptLines(@Nullable String description) {
        interruptLines = description;
    }

    /** Posts what a feature tells of itself, or that it has left. */
    public synchronized void setFeature(String name, @Nullable Map<String, String> values) {
        features.compute(
                name, (same, old) -> values == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(values)));
    }

    /** Counts samples that were withheld while a sensor settled. */
    public synchronized void addUnsettled(StreamType type, long count) {
        streams[type.ordinal()].unsettled += count;
    }

    /** Counts edges on the interrupt lines. */
    public synchronized void addInterrupts(long edges) {
        interrupts += edges;
    }

    /** Returns whether the state or the warnings have changed since the last call. */
    public synchronized boolean takeNews() {
        boolean news = state != announcedState || warningsChanged;
        announcedState = state;
        warningsChanged = false;
        return news;
    }

    /** Posts a warning, or takes it down. Returns whether that changed anything. */
    synchronized boolean setWarning(Warning subject, @Nullable String message) {
        boolean news =
                !Objects.equals(message, message == null ? warnings.remove(subject) : warnings.put(subject, message));
        warningsChanged |= news;
        return news;
    }

    /** Returns the state. */
    public synchronized SensorState state() {
        return state;
    }

    /** Posts a state in which no samples flow. */
    public synchronized void halt(SensorState newState, @Nullable String newProblem) {
        state = newState;
        problem = newProblem;
        power = newState == SensorState.RUNNING ? power : PowerState.UNKNOWN;
        temperatureCelsius = Double.NaN;
        for (StreamTally stream : streams) {
            stream.halt();
        }
    }

    /** Posts a failure. Returns whether it begins a fault, which lasts until the sensor runs. */
    synchronized boolean fault(String cause) {
        boolean begins = !inFault;
        faults += begins ? 1 : 0;
        inFault = true;
        lastFault = cause;
        return begins;
    }

    /** Returns how many faults have begun. */
    public synchronized long faults() {
        return faults;
    }

    /** Posts that the chip is set up with no stream on. */
    public synchronized void idle() {
        halt(SensorState.RUNNING, null);
        inFault = false;
    }

    /** Counts a batch. The sensor runs once each stream that is on, the magnetometer aside, has delivered. */
    public synchronized void add(Batch batch) {
        boolean complete = batch.instants() > 0;
        boolean first = true;
        for (StreamTally tally : streams) {
            Samples stream = batch.stream(tally.type);
            tally.add(stream);
            tally.unsettled += batch.unsettled(tally.type);
            complete &= tally.type == StreamType.MAG || !tally.awaitsFirstValue();
            if (stream.size() > 0 && (first || stream.timeNanos(stream.size() - 1) - newestNanos > 0)) {
                newestNanos = stream.timeNanos(stream.size() - 1);
                first = false;
            }
        }
        samples += batch.instants();
        lost += batch.lostInstants();
        wallOffsetNanos = batch.wallOffsetNanos();
        temperatureCelsius = batch.temperatureCelsius();
        if (complete) {
            state = SensorState.RUNNING;
            problem = null;
            inFault = false;
        }
    }

    /** Returns the newest sample, unless it is stale at this time, as when a transfer hangs. */
    public synchronized Optional<Sample> latest(long nowNanos) {
        Map<StreamType, Vector3> values = new EnumMap<>(StreamType.class);
        for (StreamTally tally : streams) {
            Vector3 value = tally.value();
            if (value != null) {
                values.put(tally.type, value);
            }
        }
        DriverSettings settings = settingsInForce();
        boolean fresh = settings != null
                && nowNanos - newestNanos <= settings.latencyNanos() + framePeriodNanos() + GRACE_NANOS;
        return state == SensorState.RUNNING && fresh && !values.isEmpty()
                ? Optional.of(new LatestSample(newestNanos, wallOffsetNanos, values, temperatureCelsius))
                : Optional.empty();
    }

    /** Returns a copy of the board. */
    public synchronized SensorStatus snapshot(long lostByListeners) {
        return new StatusSnapshot(this, lostByListeners);
    }

    private long framePeriodNanos() {
        double fastestHz =
                Arrays.stream(streams).mapToDouble(tally -> tally.rateHz).max().orElse(0);
        return fastestHz > 0 ? (long) (1e9 / fastestHz) : 0;
    }

    @Nullable
    DriverSettings settingsInForce() {
        return fallback != null ? fallback : configured;
    }

    @Nullable
    String configurationError() {
        return refusal != null ? refusal : fallbackReason;
    }
}
