package io.bmi160.runtime.status;

import io.bmi160.api.Sample;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Each stream's newest value. */
final class LatestSample implements Sample {
    private final long timeNanos;
    private final long wallOffsetNanos;
    private final Map<StreamType, Vector3> values;
    private final double temperatureCelsius;

    LatestSample(long timeNanos, long wallOffsetNanos, Map<StreamType, Vector3> values, double temperatureCelsius) {
        this.timeNanos = timeNanos;
        this.wallOffsetNanos = wallOffsetNanos;
        this.values = values;
        this.temperatureCelsius = temperatureCelsius;
    }

    @Override
    public long timeNanos() {
        return timeNanos;
    }

    @Override
    public Instant wallTime() {
        return Instant.ofEpochSecond(0, timeNanos + wallOffsetNanos);
    }

    @Override
    public Optional<Vector3> accel() {
        return value(StreamType.ACCEL);
    }

    @Override
    public Optional<Vector3> gyro() {
        return value(StreamType.GYRO);
    }

    @Override
    public Optional<Vector3> mag() {
        return value(StreamType.MAG);
    }

    @Override
    public Optional<Vector3> value(StreamType type) {
        return Optional.ofNullable(values.get(type));
    }

    @Override
    public double temperatureCelsius() {
        return temperatureCelsius;
    }

    @Override
    public String toString() {
        return wallTime() + " " + values;
    }
}
