package io.bmi160.vibration.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.api.Gap;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import io.bmi160.vibration.internal.window.Window;
import io.bmi160.vibration.internal.window.WindowBuffer;
import io.bmi160.vibration.internal.window.WindowSpec;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Rows of x, y and z as one batch at 1600 Hz, with no chip in between. */
record DirectFeed(List<double[]> rows, long firstRow) implements Samples {
    static final double RATE_HZ = 1600;

    static DirectFeed of(double seconds, DoubleUnaryOperator x, DoubleUnaryOperator y, DoubleUnaryOperator z) {
        return new DirectFeed(
                IntStream.range(0, (int) (seconds * RATE_HZ))
                        .mapToDouble(row -> row / RATE_HZ)
                        .mapToObj(t -> new double[] {x.applyAsDouble(t), y.applyAsDouble(t), z.applyAsDouble(t)})
                        .toList(),
                0);
    }

    /** Skips the test if the recording is not there. */
    static DirectFeed recording(String name) throws IOException {
        Path file = Path.of(System.getProperty("recordings.dir", ""), name + ".csv.gz");
        assumeTrue(Files.exists(file), "No public recording at " + file + "; set -Drecordings.dir");
        List<double[]> rows = new ArrayList<>();
        try (RecordingReader reader = RecordingReader.open(file)) {
            while (reader.next()) {
                rows.add(IntStream.range(0, 3)
                        .mapToDouble(axis -> reader.value(StreamType.ACCEL, axis))
                        .toArray());
            }
        }
        return new DirectFeed(rows, 0);
    }

    SampleBatch batch() {
        return (SampleBatch) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SampleBatch.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "accel", "stream" -> this;
                    case "sourceEndNanos" -> Long.MAX_VALUE;
                    case "readNanos" -> Long.MAX_VALUE / 2;
                    case "clockId" -> 0L;
                    default -> Instant.EPOCH;
                });
    }

    List<Window> windows(String... lines) {
        List<Window> windows = new ArrayList<>();
        new WindowBuffer(new WindowSpec(Rig.settings(lines), RATE_HZ, RATE_HZ, Optional.empty()), Optional::empty)
                .add(batch(), windows::add);
        return windows;
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public long timeNanos(int index) {
        return Math.round((firstRow + index) * 1e9 / RATE_HZ);
    }

    @Override
    public double x(int index) {
        return rows.get(index)[0];
    }

    @Override
    public double y(int index) {
        return rows.get(index)[1];
    }

    @Override
    public double z(int index) {
        return rows.get(index)[2];
    }

    @Override
    public boolean isClipped(int index) {
        return false;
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
    public Gap gap() {
        return Gap.NONE;
    }

    @Override
    public double rateHz() {
        return RATE_HZ;
    }

    @Override
    public double nominalRateHz() {
        return RATE_HZ;
    }

    @Override
    public double range() {
        return Double.MAX_VALUE;
    }
}
