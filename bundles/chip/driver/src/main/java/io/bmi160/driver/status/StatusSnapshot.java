package io.bmi160.driver.status;

import io.bmi160.api.PowerMode;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.driver.settings.DriverSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A copy of the {@link StatusBoard}, made under its lock. */
final class StatusSnapshot implements SensorStatus {
    private final String sensor;
    private final SensorState state;
    private final @Nullable String problem;
    private final @Nullable String configurationError;
    private final Map<String, String> settings;
    private final Map<String, Map<String, String>> features;
    private final @Nullable String chip;
    private final @Nullable String bus;
    private final boolean isSimulated;
    private final StreamStatus[] streams = new StreamStatus[StreamType.values().length];
    private final List<String> warnings;
    private final @Nullable String interruptLines;
    private final long interrupts;
    private final PowerState power;
    private final long samples;
    private final long lost;
    private final long lostByListeners;
    private final long faults;
    private final @Nullable String lastFault;
    private final double temperatureCelsius;

    StatusSnapshot(StatusBoard board, long lostByListeners) {
        DriverSettings configured = board.settingsInForce();
        sensor = board.sensor;
        state = board.state;
        problem = board.problem;
        configurationError = board.configurationError();
        settings = configured == null ? Collections.emptyMap() : configured.inForce();
        features = Collections.unmodifiableMap(new TreeMap<>(board.features));
        chip = board.chip;
        bus = board.bus;
        isSimulated = board.isSimulated;
        for (StreamType type : StreamType.values()) {
            StreamTally tally = board.streams[type.ordinal()];
            streams[type.ordinal()] = type == StreamType.MAG
                    ? tally.snapshot(board.wantedMagHz)
                    : tally.snapshot(configured == null ? null : configured.stream(type));
        }
        warnings = Collections.unmodifiableList(new ArrayList<>(board.warnings.values()));
        interruptLines = board.interruptLines;
        interrupts = board.interrupts;
        power = board.power;
        samples = board.samples;
        lost = board.lost;
        this.lostByListeners = lostByListeners;
        faults = board.faults;
        lastFault = board.lastFault;
        temperatureCelsius = board.temperatureCelsius;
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
        return Optional.ofNullable(problem);
    }

    @Override
    public Optional<String> configurationError() {
        return Optional.ofNullable(configurationError);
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
    public Optional<String> chip() {
        return Optional.ofNullable(chip);
    }

    @Override
    public Optional<String> bus() {
        return Optional.ofNullable(bus);
    }

    @Override
    public boolean isSimulated() {
        return isSimulated;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Optional<String> interruptLines() {
        return Optional.ofNullable(interruptLines);
    }

    @Override
    public long interrupts() {
        return interrupts;
    }

    @Override
    public StreamStatus stream(StreamType type) {
        return streams[type.ordinal()];
    }

    @Override
    public PowerMode powerMode(StreamType type) {
        return power.mode(type);
    }

    @Override
    public double typicalMicroamps() {
        return power.microamps;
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
        return Optional.ofNullable(lastFault);
    }

    @Override
    public double temperatureCelsius() {
        return temperatureCelsius;
    }

    @Override
    public String toString() {
        return sensor + " " + state + ", " + samples + " samples, " + lost + " lost, " + faults + " faults"
                + (problem == null ? "" : ". " + problem);
    }
}
