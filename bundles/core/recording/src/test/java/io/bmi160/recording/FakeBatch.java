package io.bmi160.recording;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A batch that a test fills by hand. A stream is off until it is mentioned. */
final class FakeBatch implements SampleBatch {
    private final Map<StreamType, FakeSamples> streams = new EnumMap<>(StreamType.class);
    private long wallOffsetNanos;

    FakeBatch on(StreamType type) {
        streams.computeIfAbsent(type, unused -> new FakeSamples(100));
        return this;
    }

    FakeBatch rate(StreamType type, double rateHz) {
        on(type).streams.get(type).rateHz = rateHz;
        return this;
    }

    FakeBatch add(StreamType type, long timeNanos, double x, double y, double z) {
        on(type).streams.get(type).times.add(timeNanos);
        streams.get(type).values.add(new Vector3(x, y, z));
        return this;
    }

    /** Adds the sample (1, 2, 3) at each time. */
    FakeBatch atMillis(StreamType type, long... timesMillis) {
        for (long millis : timesMillis) {
            add(type, millis * 1_000_000, 1, 2, 3);
        }
        return this;
    }

    FakeBatch gap(StreamType type, long lost) {
        on(type).streams.get(type).gap = Gap.exact(lost, LossCause.FIFO_OVERFLOW);
        return this;
    }

    FakeBatch wallOffset(long nanos) {
        wallOffsetNanos = nanos;
        return this;
    }

    @Override
    public Samples stream(StreamType type) {
        return streams.getOrDefault(type, new FakeSamples(0));
    }

    @Override
    public long wallOffsetNanos() {
        return wallOffsetNanos;
    }

    @Override
    public String sensor() {
        return "imu0";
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
    public long readNanos() {
        return 0;
    }

    @Override
    public double temperatureCelsius() {
        return Double.NaN;
    }

    @Override
    public Instant wallTime(long timeNanos) {
        return Instant.EPOCH.plusNanos(timeNanos + wallOffsetNanos);
    }

    @Override
    public SampleBatch copy() {
        throw new UnsupportedOperationException();
    }

    private static final class FakeSamples implements Samples {
        private final List<Long> times = new ArrayList<>();
        private final List<Vector3> values = new ArrayList<>();
        private double rateHz;
        private Gap gap = Gap.NONE;

        FakeSamples(double rateHz) {
            this.rateHz = rateHz;
        }

        @Override
        public int size() {
            return times.size();
        }

        @Override
        public long timeNanos(int index) {
            return times.get(index);
        }

        @Override
        public double x(int index) {
            return values.get(index).x();
        }

        @Override
        public double y(int index) {
            return values.get(index).y();
        }

        @Override
        public double z(int index) {
            return values.get(index).z();
        }

        @Override
        public int tags(int index) {
            return 0;
        }

        @Override
        public int taggedPins() {
            return 0;
        }

        @Override
        public boolean isClipped(int index) {
            return false;
        }

        @Override
        public Gap gap() {
            return gap;
        }

        @Override
        public double rateHz() {
            return rateHz;
        }

        @Override
        public double nominalRateHz() {
            return rateHz;
        }

        @Override
        public double range() {
            throw new UnsupportedOperationException();
        }
    }
}
