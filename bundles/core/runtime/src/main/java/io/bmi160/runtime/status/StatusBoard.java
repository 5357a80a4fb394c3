package io.bmi160.runtime.status;

import io.bmi160.api.PowerMode;
import io.bmi160.api.Sample;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.Playback;
import io.bmi160.runtime.delivery.Batch;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows a sensor to any thread. It decides nothing: {@link LifeCycle} owns the state, and {@link Warnings} the warnings. */
public final class StatusBoard {
    /** How much older than the latency a sample may be and still count as the latest. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final StreamType[] TYPES = StreamType.values();

    private final Status shown;
    private volatile @Nullable Playback playback;
    private boolean hasChanged = true;
    private long latencyNanos;
    private long newestNanos;
    private long wallOffsetNanos;

    /** Starts with nothing counted. */
    public StatusBoard(String sensor) {
        shown = new Status(sensor);
    }

    /** Shows the keys in force, and why a newer configuration was refused. Samples come at most the latency late. */
    public synchronized void setConfiguration(Map<String, String> keys, @Nullable String error, long newLatencyNanos) {
        hasChanged |= !keys.equals(shown.settings) || !Objects.equals(error, shown.configurationError.orElse(null));
        shown.settings = keys;
        shown.configurationError = Optional.ofNullable(error);
        latencyNanos = newLatencyNanos;
    }

    /** Shows how a stream is configured. A rate of 0 is off, and a range of 0 is left to the samples. */
    public synchronized void setStream(StreamType type, double rateHz, double range, Map<String, String> filter) {
        shown.stream(type).nominalRateHz = rateHz;
        shown.stream(type).configuredRange = range;
        shown.stream(type).filter = filter;
    }

    /** Shows what a recording says of itself. Any thread may call it, and the feeder's does so for each batch. */
    public void setPlayback(@Nullable Playback source) {
        playback = source;
    }

    /** Shows where the samples come from, in words. */
    public synchronized void setBus(@Nullable String description) {
        shown.bus = Optional.ofNullable(description);
    }

    /** Shows whether no real chip is behind the sensor. */
    public synchronized void setSimulated(boolean simulated) {
        shown.isSimulated = simulated;
    }

    /** Shows which part answered. */
    public synchronized void setChip(@Nullable String partName) {
        shown.chip = Optional.ofNullable(partName);
    }

    /** Shows the power modes, in the order of {@link StreamType}, and their current, until the sensor stops running. */
    public synchronized void setPower(double microamps, PowerMode... modes) {
        shown.typicalMicroamps = microamps;
        shown.powerModes = Arrays.asList(modes);
    }

    /** Shows which interrupt lines are configured. */
    public synchronized void setInterruptLines(@Nullable String description) {
        shown.interruptLines = Optional.ofNullable(description);
    }

    /** Shows the tilt that a stored level takes out. */
    public synchronized void setLevel(OptionalDouble radians) {
        shown.levelRadians = radians;
    }

    /** Shows what a feature tells of itself, or that it has left. */
    public synchronized void setFeature(String name, @Nullable Map<String, String> values) {
        Map<String, Map<String, String>> features = new TreeMap<>(shown.features);
        features.compute(
                name, (same, old) -> values == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(values)));
        shown.features = Collections.unmodifiableMap(features);
    }

    /** Shows whether the chip has a feature, which tells the time even while the streams are off. */
    public synchronized void setHasChipFeatures(boolean hasAny) {
        shown.hasChipFeatures = hasAny;
    }

    /** Counts samples that were withheld before a stream began. */
    public synchronized void addUnsettled(StreamType type, long count) {
        shown.stream(type).unsettled += count;
    }

    /** Counts edges on the interrupt lines. */
    public synchronized void addInterrupts(long edges) {
        shown.interrupts += edges;
    }

    /** Counts a batch. Returns whether each stream that is on, the magnetometer aside, has now delivered. */
    public synchronized boolean add(Batch batch) {
        boolean complete = batch.frames() > 0;
        boolean first = true;
        for (StreamType type : TYPES) {
            StreamBuffer stream = batch.stream(type);
            shown.stream(type).add(stream);
            complete &= type == StreamType.MAG || !shown.stream(type).awaitsFirstValue();
            if (stream.size() > 0 && (first || stream.timeNanos(stream.size() - 1) - newestNanos > 0)) {
                newestNanos = stream.timeNanos(stream.size() - 1);
                first = false;
            }
        }
        shown.samples += batch.frames();
        shown.lost += batch.lostFrames();
        shown.temperatureCelsius = batch.temperatureCelsius();
        wallOffsetNanos = batch.wallOffsetNanos();
        return complete;
    }

    /** Forgets the newest values, since no stream delivers. */
    public synchronized void clearLatest() {
        shown.temperatureCelsius = Double.NaN;
        for (StreamCounters stream : shown.streams) {
            stream.clearLatest();
        }
    }

    /** Returns whether the state, the warnings or the configuration have changed since the last call. */
    public synchronized boolean takeChange() {
        boolean changed = hasChanged;
        hasChanged = false;
        return changed;
    }

    /** Returns the newest sample, unless it is stale at this time, as when a transfer hangs. */
    public synchronized Optional<Sample> latest(long nowNanos) {
        Map<StreamType, Vector3> values = new EnumMap<>(StreamType.class);
        double fastestHz = 0;
        for (StreamType type : TYPES) {
            values.compute(type, (same, none) -> shown.stream(type).latest());
            fastestHz = Math.max(fastestHz, shown.stream(type).measuredRateHz);
        }
        long periodNanos = fastestHz > 0 ? (long) (1e9 / fastestHz) : 0;
        boolean fresh = nowNanos - newestNanos <= latencyNanos + periodNanos + GRACE_NANOS;
        return shown.state == SensorState.RUNNING && fresh && !values.isEmpty()
                ? Optional.of(new LatestSample(newestNanos, wallOffsetNanos, values, shown.temperatureCelsius))
                : Optional.empty();
    }

    /** Returns when the recording ends, as {@link SampleBatch#sourceEndNanos} does. */
    public long sourceEndNanos() {
        Playback source = playback;
        return source == null ? Long.MAX_VALUE : source.endNanos().orElse(Long.MAX_VALUE);
    }

    /** Returns a copy of all that is shown. */
    public SensorStatus snapshot(long lostByListeners) {
        Status copy;
        synchronized (this) {
            copy = shown.copy();
        }
        copy.lostByListeners = lostByListeners;
        // Outside the lock, since it is another bundle's code.
        Playback source = playback;
        if (source != null) {
            copy.lacksGravity = source.lacksGravity();
            for (StreamType type : TYPES) {
                copy.stream(type).sourceRateHz = source.rateHz(type);
                copy.stream(type).isMissingInSource = source.lacks(type);
            }
        }
        return copy;
    }

    synchronized void setState(SensorState state, @Nullable String problem) {
        hasChanged |= state != shown.state;
        shown.state = state;
        shown.problem = Optional.ofNullable(problem);
        if (state != SensorState.RUNNING) {
            shown.powerModes = Status.ALL_SUSPENDED;
            shown.typicalMicroamps = Double.NaN;
            clearLatest();
        }
    }

    synchronized void setFaults(long count, String lastCause) {
        shown.faults = count;
        shown.lastFault = Optional.of(lastCause);
    }

    synchronized void setWarnings(Collection<String> messages) {
        shown.warnings = Collections.unmodifiableList(new ArrayList<>(messages));
        hasChanged = true;
    }
}
