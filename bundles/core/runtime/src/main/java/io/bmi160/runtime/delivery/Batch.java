package io.bmi160.runtime.delivery;

import io.bmi160.api.Gap;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A batch that its feeder fills again and again. */
public final class Batch implements SampleBatch {
    /** It begins at the time, so that it also grows across an update of this bundle, which a listener can outlast. */
    private static final AtomicLong LAST_CLOCK_ID = new AtomicLong(System.nanoTime());

    public double temperatureCelsius = Double.NaN;
    public long sourceEndNanos = Long.MAX_VALUE;

    final StreamBuffer[] streams = {new StreamBuffer(), new StreamBuffer(), new StreamBuffer()};
    long wallOffsetNanos;
    private long readNanos;
    private @Nullable BusClock lastClock;
    private long clockId;
    private final String sensor;

    /** Starts with every stream off. */
    public Batch(String sensor) {
        this.sensor = sensor;
    }

    /** Returns at how many times it has samples. A slower stream's are among those of the fastest. */
    public int frames() {
        return Math.max(accel().size(), Math.max(gyro().size(), mag().size()));
    }

    /** Returns how many frames are missing before it. A magnetometer that returns late does not count them again. */
    public long lostFrames() {
        long most = Math.max(accel().gap().lost(), gyro().gap().lost());
        boolean magHasOwnFrames = mag().nominalRateHz() > Math.max(accel().nominalRateHz(), gyro().nominalRateHz());
        return magHasOwnFrames ? Math.max(most, mag().gap().lost()) : most;
    }

    /** Notes that the batch has been read just now. */
    @SuppressWarnings("ReferenceEquality") // Two clocks have nothing in common unless they are the same.
    public void stamp(BusClock clock) {
        if (clock != lastClock) {
            lastClock = clock;
            clockId = LAST_CLOCK_ID.incrementAndGet();
        }
        readNanos = clock.nanoTime();
        wallOffsetNanos = clock.wallOffsetNanos(readNanos);
    }

    /** Returns whether samples of any stream are missing before it. */
    public boolean hasGap() {
        return accel().gap().lost() + gyro().gap().lost() + mag().gap().lost() > 0;
    }

    /** Makes every stream empty and off. Gaps that have not gone out are kept for the next batch. */
    public void clear(boolean keepsGaps) {
        for (StreamBuffer stream : streams) {
            stream.turnOff();
            if (!keepsGaps) {
                stream.gap = Gap.NONE;
                stream.unsettled = 0;
            }
        }
    }

    void copyFrom(Batch source) {
        for (int i = 0; i < streams.length; i++) {
            streams[i].copyFrom(source.streams[i]);
        }
        temperatureCelsius = source.temperatureCelsius;
        wallOffsetNanos = source.wallOffsetNanos;
        readNanos = source.readNanos;
        clockId = source.clockId;
        sourceEndNanos = source.sourceEndNanos;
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
    public StreamBuffer stream(StreamType type) {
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
    public long sourceEndNanos() {
        return sourceEndNanos;
    }

    @Override
    public long clockId() {
        return clockId;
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
}
