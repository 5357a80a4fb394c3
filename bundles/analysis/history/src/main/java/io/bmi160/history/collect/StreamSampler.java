package io.bmi160.history.collect;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.history.entry.Statistics;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Takes the axes and the magnitude of a stream from every sample, since a poll would miss their peaks. Not thread-safe. */
final class StreamSampler {
    private static final String[] QUANTITIES = {"x", "y", "z", "magnitude"};

    private final StreamType type;
    private final @Nullable String[] readings = new String[QUANTITIES.length];
    private final Statistics sum = new Statistics();
    private final Statistics one = new Statistics();

    StreamSampler(StreamType type) {
        this.type = type;
    }

    /** Takes a reading on if it is one of this stream's. */
    boolean adopt(String reading) {
        for (int quantity = 0; quantity < QUANTITIES.length; quantity++) {
            if (reading.startsWith(type.name().toLowerCase(Locale.ROOT) + "." + QUANTITIES[quantity] + ".")) {
                readings[quantity] = reading;
                return true;
            }
        }
        return false;
    }

    void take(SampleBatch batch, Collector collector) {
        for (int quantity = 0; quantity < readings.length; quantity++) {
            String reading = readings[quantity];
            if (reading != null) {
                take(batch.stream(type), quantity, reading, collector, collector.endNanos());
            }
        }
    }

    private void take(Samples samples, int quantity, String reading, Collector collector, long endNanos) {
        for (int i = 0; i < samples.size(); ) {
            long firstNanos = samples.timeNanos(i);
            long untilNanos = Math.min(collector.nextIntervalNanos(firstNanos), endNanos);
            sum.set(0, 0, Double.NaN, Double.NaN);
            do {
                double value = value(samples, i++, quantity);
                if (Double.isFinite(value)) {
                    sum.add(one.set(value, 1, Double.NaN, Double.NaN));
                }
            } while (i < samples.size() && samples.timeNanos(i) < untilNanos);
            if (sum.weight > 0 && firstNanos < endNanos) {
                collector.add(reading, firstNanos, sum);
            }
        }
    }

    private static double value(Samples samples, int index, int quantity) {
        double x = samples.x(index);
        double y = samples.y(index);
        double z = samples.z(index);
        return quantity == 0 ? x : quantity == 1 ? y : quantity == 2 ? z : Math.sqrt(x * x + y * y + z * z);
    }
}
