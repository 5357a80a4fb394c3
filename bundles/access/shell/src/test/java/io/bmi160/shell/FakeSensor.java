package io.bmi160.shell;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.PowerMode;
import io.bmi160.api.Sample;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.Playback;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * An accelerometer at 100 Hz whose sample n reads (n, 0, 9.8) at n/100 s. It delivers all its batches within
 * {@link #start()}, so a listener that is registered after that hears nothing.
 */
final class FakeSensor implements Bmi160, Playback {
    static final long PERIOD_NANOS = 10_000_000;
    private static final int BATCH_SIZE = 10;

    private final String name;
    private final Bench bench;
    SensorState state = SensorState.NO_BUS;
    SensorState stateAfterStart = SensorState.RUNNING;
    String problem;
    String interruptLines;
    String configurationError;
    List<String> warnings = List.of();
    Map<String, Map<String, String>> features = Map.of();
    double rateHz = 100;
    int batches = 50;
    int lostAfter50;
    OptionalLong endNanos = OptionalLong.empty();
    String failure;
    String startFailure;
    Runnable afterBatches = () -> {};
    private long samples;

    FakeSensor(String name, Bench bench) {
        this.name = name;
        this.bench = bench;
    }

    void neverRuns(String why) {
        stateAfterStart = SensorState.RECOVERING;
        problem = why;
        batches = 0;
    }

    @Override
    public void start() throws IOException {
        if (startFailure != null) {
            throw new IOException(startFailure);
        }
        state = stateAfterStart;
        for (int i = 0; i < batches; i++) {
            Gap gap = Gap.exact(i == 5 ? lostAfter50 : 0, LossCause.OUTAGE);
            int first = i * BATCH_SIZE + (i >= 5 ? lostAfter50 : 0);
            Batch batch = new Batch(
                    name, new Run(first, rateHz > 0 ? BATCH_SIZE : 0, rateHz, gap), Run.OFF, Run.OFF, 23.5, 0);
            samples += BATCH_SIZE;
            bench.listeners.forEach((listener, sensor) -> {
                if (sensor.orElse(name).equals(name)) {
                    listener.onSamples(batch);
                }
            });
        }
        afterBatches.run();
    }

    @Override
    public OptionalLong endNanos() {
        return endNanos;
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public String sensor() {
        return name;
    }

    @Override
    public Optional<Sample> latest() {
        return Optional.empty();
    }

    @Override
    public SensorStatus status() {
        return new Status(
                name,
                state,
                Optional.ofNullable(problem),
                warnings,
                Optional.ofNullable(interruptLines),
                interruptLines == null ? 0 : 7,
                Optional.ofNullable(configurationError),
                Map.of("mount", "x,y,z"),
                features,
                Optional.of("BMI160"),
                Optional.of("a bench"),
                new Figures(rateHz, rateHz, 78.5, samples, 3),
                samples,
                3,
                4,
                5,
                Optional.of("a loose wire"),
                23.5);
    }

    record Figures(double nominalRateHz, double rateHz, double range, long samples, long lost)
            implements StreamStatus {}

    record Status(
            String sensor,
            SensorState state,
            Optional<String> problem,
            List<String> warnings,
            Optional<String> interruptLines,
            long interrupts,
            Optional<String> configurationError,
            Map<String, String> settings,
            Map<String, Map<String, String>> features,
            Optional<String> chip,
            Optional<String> bus,
            Figures accel,
            long samples,
            long lost,
            long lostByListeners,
            long faults,
            Optional<String> lastFault,
            double temperatureCelsius)
            implements SensorStatus {
        @Override
        public boolean hasChipFeatures() {
            return !features.isEmpty();
        }

        @Override
        public PowerMode powerMode(StreamType type) {
            return type == StreamType.ACCEL ? PowerMode.LOW_POWER : PowerMode.SUSPEND;
        }

        @Override
        public double typicalMicroamps() {
            return 78;
        }

        @Override
        public StreamStatus stream(StreamType type) {
            return type == StreamType.ACCEL ? accel : new Figures(0, 0, 0, 0, 0);
        }
    }

    record Batch(
            String sensor, Samples accel, Samples gyro, Samples mag, double temperatureCelsius, long wallOffsetNanos)
            implements SampleBatch {
        @Override
        public long readNanos() {
            return accel.timeNanos(BATCH_SIZE - 1);
        }

        @Override
        public Samples stream(StreamType type) {
            return type == StreamType.ACCEL ? accel : Run.OFF;
        }

        @Override
        public Instant wallTime(long timeNanos) {
            return Instant.EPOCH.plusNanos(timeNanos);
        }

        @Override
        public SampleBatch copy() {
            return this;
        }
    }

    record Run(int first, int size, double rateHz, Gap gap) implements Samples {
        static final Run OFF = new Run(0, 0, 0, Gap.NONE);

        @Override
        public long timeNanos(int index) {
            // Every other sample is a microsecond early, as estimated times are.
            return (first + index) * PERIOD_NANOS - (first + index) % 2 * 1000L;
        }

        @Override
        public double x(int index) {
            return first + index;
        }

        @Override
        public double y(int index) {
            return 0;
        }

        @Override
        public double z(int index) {
            return 9.8;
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
            return first + index == 42;
        }

        @Override
        public double nominalRateHz() {
            return rateHz;
        }

        @Override
        public double range() {
            return 78.5;
        }
    }
}
