package io.bmi160.peak;

import static java.util.Collections.singletonList;
import static java.util.Collections.singletonMap;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One sensor's peak acceleration, with gravity. */
final class Peak implements SensorPart<PeakSettings>, SampleListener {
    static final ReadingSpec READING = ReadingSpec.measurement("peak.mps2", "m/s²", "The peak since the reset")
            .asHeadline("Peak");
    private static final Double NONE = 0.0;
    final StoredValue<Double> stored;
    private volatile PeakSettings settings;

    Peak(PeakSettings settings, String sensor, StateDirectory state) {
        this.settings = settings;
        stored = new StoredValue<>(
                state, "peak." + sensor, 1, in -> in.number("mps2"), mps2 -> singletonMap("mps2", mps2.toString()));
    }

    double mps2() {
        return stored.get().orElse(NONE);
    }

    @Override
    public void configure(PeakSettings changed) {
        settings = changed;
    }

    @Override
    public void onSamples(SampleBatch batch) {
        Samples a = batch.accel();
        for (int i = 0; i < a.size(); i++) {
            double mps2 = Math.sqrt(a.x(i) * a.x(i) + a.y(i) * a.y(i) + a.z(i) * a.z(i));
            if (mps2 > mps2()) {
                stored.set(Optional.of(mps2));
            }
        }
    }

    @Override
    public List<Reading> readings() {
        return singletonList(Reading.of(READING, Instant.now(), mps2()).withLimits(settings.warningMps2, Double.NaN));
    }

    @Override
    public void tick() {
        stored.saveIfDue();
    }

    @Override
    public void close() {
        stored.save();
    }
}
