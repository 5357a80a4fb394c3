package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** A listener that keeps all it hears. */
final class Recorder implements SampleListener {
    static final double GRAVITY_MPS2 = 9.80665;

    /** Two counts at the widest range. */
    private static final double TOLERANCE_MPS2 = 0.01;

    private final List<SampleBatch> batches = new CopyOnWriteArrayList<>();

    @Override
    public void onSamples(SampleBatch batch) {
        batches.add(batch.copy());
    }

    List<SampleBatch> batches() {
        return List.copyOf(batches);
    }

    List<String> sensors() {
        return batches.stream().map(SampleBatch::sensor).distinct().toList();
    }

    void forget() {
        batches.clear();
    }

    /** Waits for accelerometer samples that arrive after this call, at a nominal rate. */
    void awaitSamples(String sensor, double rateHz, int count) {
        awaitSamples(
                count + " samples of " + sensor + " at " + rateHz + " Hz",
                batch -> batch.sensor().equals(sensor) && batch.accel().nominalRateHz() == rateHz,
                count);
    }

    void awaitSamples(String what, Predicate<SampleBatch> wanted, int count) {
        int before = batches.size();
        await(what)
                .until(() -> batches().stream()
                                .skip(before)
                                .filter(wanted)
                                .mapToInt(batch -> batch.accel().size())
                                .sum()
                        >= count);
    }

    /** Checks that every acceleration was this multiple of gravity along x, y and z. */
    void assertGravity(String sensor, int x, int y, int z) {
        for (Samples accel : stream(sensor, StreamType.ACCEL)) {
            for (int i = 0; i < accel.size(); i++) {
                double errorMps2 = Math.abs(accel.x(i) - x * GRAVITY_MPS2)
                        + Math.abs(accel.y(i) - y * GRAVITY_MPS2)
                        + Math.abs(accel.z(i) - z * GRAVITY_MPS2);
                if (!(errorMps2 < TOLERANCE_MPS2)) {
                    fail("%s read %s, %s, %s at range %s", sensor, accel.x(i), accel.y(i), accel.z(i), accel.range());
                }
            }
        }
    }

    /** Checks that no loss was reported, and that the times leave no room for an unreported one. */
    void assertUnbroken(String sensor, StreamType type) {
        assertBrokenOnlyByGaps(sensor, type, 0);
    }

    /** The same, apart from what a new rate or filter costs. */
    void assertOnlyUnsettledLost(String sensor, StreamType type) {
        assertBrokenOnlyByGaps(sensor, type, (int) stream(sensor, type).stream()
                .filter(samples -> samples.gap().causes().equals(Set.of(LossCause.SETTLING)))
                .count());
    }

    /** The same, apart from so many reported gaps. */
    void assertBrokenOnlyByGaps(String sensor, StreamType type, int gaps) {
        assertThat(stream(sensor, type).stream().map(Samples::gap).filter(gap -> !gap.equals(Gap.NONE)))
                .hasSize(gaps);
        long previousNanos = 0;
        double previousRateHz = 0;
        for (Samples samples : stream(sensor, type)) {
            previousRateHz = samples.gap().equals(Gap.NONE) ? previousRateHz : 0;
            for (int i = 0; i < samples.size(); i++) {
                if (previousRateHz > 0) {
                    double slowerHz = Math.min(previousRateHz, samples.nominalRateHz());
                    assertThat((samples.timeNanos(i) - previousNanos) * 1e-9 * slowerHz)
                            .as("periods between two samples of %s", type)
                            .isStrictlyBetween(0.0, 1.5);
                }
                previousNanos = samples.timeNanos(i);
                previousRateHz = samples.nominalRateHz();
            }
        }
    }

    private List<Samples> stream(String sensor, StreamType type) {
        List<Samples> stream = batches.stream()
                .filter(batch -> batch.sensor().equals(sensor))
                .map(batch -> batch.stream(type))
                .toList();
        assertThat(stream.stream().mapToInt(Samples::size).sum()).isPositive();
        return stream;
    }
}
