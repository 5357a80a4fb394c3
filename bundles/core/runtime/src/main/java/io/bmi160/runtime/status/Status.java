package io.bmi160.runtime.status;

import io.bmi160.api.PowerMode;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the {@link StatusBoard} shows. The board changes its own, and hands out copies. The collections never change. */
final class Status implements SensorStatus, Cloneable {
    static final List<PowerMode> ALL_SUSPENDED = Collections.nCopies(StreamType.values().length, PowerMode.SUSPEND);

    final String sensor;
    StreamCounters[] streams = {new StreamCounters(), new StreamCounters(), new StreamCounters()};
    SensorState state = SensorState.STARTING;
    List<String> warnings = Collections.emptyList();
    Map<String, String> settings = Collections.emptyMap();
    Map<String, Map<String, String>> features = Collections.emptyMap();
    boolean hasChipFeatures;
    OptionalDouble levelRadians = OptionalDouble.empty();
    boolean isSimulated;
    boolean lacksGravity;
    List<PowerMode> powerModes = ALL_SUSPENDED;
    double typicalMicroamps = Double.NaN;
    double temperatureCelsius = Double.NaN;
    long interrupts;
    long samples;
    long lost;
    long lostByListeners;
    long faults;
    Optional<String> problem = Optional.empty();
    Optional<String> configurationError = Optional.empty();
    Optional<String> chip = Optional.empty();
    Optional<String> bus = Optional.empty();
    Optional<String> interruptLines = Optional.empty();
    Optional<String> lastFault = Optional.empty();

    Status(String sensor) {
        this.sensor = sensor;
    }

    Status copy() {
        try {
            Status copy = (Status) clone();
            copy.streams = Arrays.stream(streams).map(StreamCounters::copy).toArray(StreamCounters[]::new);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public SensorState state() {
        return state;
    }

    @Override
    public Optional<String> problem() {
        return problem;
    }

    @Override
    public Optional<String> configurationError() {
        return configurationError;
    }

    @Override
    public Map<String, String> settings() {
        return settings;
    }

    @Override
    public Map<String, Map<String, String>> features() {
        return features;
    }

    @Override
    public boolean hasChipFeatures() {
        return hasChipFeatures;
    }

    @Override
    public OptionalDouble levelRadians() {
        return levelRadians;
    }

    @Override
    public Optional<String> chip() {
        return chip;
    }

    @Override
    public Optional<String> bus() {
        return bus;
    }

    @Override
    public boolean isSimulated() {
        return isSimulated;
    }

    @Override
    public boolean lacksGravity() {
        return lacksGravity;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Optional<String> interruptLines() {
        return interruptLines;
    }

    @Override
    public long interrupts() {
        return interrupts;
    }

    @Override
    public StreamCounters stream(StreamType type) {
        return streams[type.ordinal()];
    }

    @Override
    public PowerMode powerMode(StreamType type) {
        return powerModes.get(type.ordinal());
    }

    @Override
    public double typicalMicroamps() {
        return typicalMicroamps;
    }

    @Override
    public long samples() {
        return samples;
    }

    @Override
    public long lost() {
        return lost;
    }

    @Override
    public long lostByListeners() {
        return lostByListeners;
    }

    @Override
    public long faults() {
        return faults;
    }

    @Override
    public Optional<String> lastFault() {
        return lastFault;
    }

    @Override
    public double temperatureCelsius() {
        return temperatureCelsius;
    }

    @Override
    public String toString() {
        return sensor + " " + state + ", " + samples + " samples, " + lost + " lost, " + faults + " faults"
                + problem.map(". "::concat).orElse("");
    }
}
