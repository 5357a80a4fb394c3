package io.bmi160.driver.delivery;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import java.time.Instant;

/** A batch that is filled again and again. */
public final class Batch implements SampleBatch {
    final StreamBuffer[] streams = {new StreamBuffer(), new StreamBuffer(), new StreamBuffer()};
    double temperatureCelsius = Double.NaN;
    long wallOffsetNanos;
    long readNanos;
    private final String sensor;

    Batch(String sensor) {
        this.sensor = sensor;
    }

    /** Returns at how many instants it has samples. A slower stream's are among those of the fastest. */
    public int instants() {
        int most = 0;
        for (StreamBuffer stream : streams) {
            most = Math.max(most, stream.size());
        }
        return most;
    }

    /** Returns how many instants are missing before it. A magnetometer that returns late does not count them again. */
    public long lostInstants() {
        long most = Math.max(accel().gap().lost(), gyro().gap().lost());
        boolean magHasOwnInstants = mag().nominalRateHz() > Math.max(accel().nominalRateHz(), gyro().nominalRateHz());
        return magHasOwnInstants ? Math.max(most, mag().gap().lost()) : most;
    }

    boolean hasGap() {
        return accel().gap().lost() + gyro().gap().lost() + mag().gap().lost() > 0;
    }

    void copyFrom(Batch source) {
        for (int i = 0; i < streams.length; i++) {
            streams[i].copyFrom(source.streams[i]);
        }
        temperatureCelsius = source.temperatureCelsius;
        wallOffsetNanos = source.wallOffsetNanos;
        readNanos = source.readNanos;
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public Samples accel() {
        return stream(StreamType.ACCEL);
    }

    @Override
    public Samples gyro() {
        return stream(StreamType.GYRO);
    }

    @Override
    public Samples mag() {
        return stream(StreamType.MAG);
    }

    @Override
    public Samples stream(StreamType type) {
        return streams[type.ordinal()];
    }

    @Override
    public long readNanos() {
        return readNanos;
    }

    @Override
    public double temperatureCelsius() {
        return temperatureCelsius;
    }

    @Override
    public long wallOffsetNanos() {
        return wallOffsetNanos;
    }

    @Override
    public Instant wallTime(long timeNanos) {
        return Instant.ofEpochSecond(0, timeNanos + wallOffsetNanos);
    }

    @Override
    public SampleBatch copy() {
        Batch copy = new Batch(sensor);
        copy.copyFrom(this);
        return copy;
    }

    @Override
    public String toString() {
        return sensor + ": accel " + accel() + ", gyro " + gyro() + ", mag " + mag();
    }

    /** Returns how much of a stream's gap is samples that had not settled. */
    public long unsettled(StreamType type) {
        return streams[type.ordinal()].unsettled;
    }
}
