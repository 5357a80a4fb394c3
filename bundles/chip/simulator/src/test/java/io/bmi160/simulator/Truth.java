package io.bmi160.simulator;

import io.bmi160.api.StreamType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps what the chip says it made. */
final class Truth implements SampleObserver {
    @SuppressWarnings("ArrayRecordComponent")
    record Made(StreamType type, long nanos, double[] xyz, double rateHz, double range) {}

    final List<Made> all = new ArrayList<>();

    @Override
    public void made(StreamType type, long nanos, double x, double y, double z, double rateHz, double range) {
        all.add(new Made(type, nanos, new double[] {x, y, z}, rateHz, range));
    }

    List<Made> of(StreamType type) {
        return all.stream().filter(made -> made.type() == type).toList();
    }

    double[] axis(StreamType type, int axis) {
        return of(type).stream().mapToDouble(made -> made.xyz()[axis]).toArray();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    static double deviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(
                mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
    }
}
