package io.bmi160.example;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import java.util.concurrent.atomic.AtomicLong;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs and counts knocks along the x axis of the sensor {@code imu0}, and the samples that it could not look at. */
@Component(property = "sensor=imu0")
public final class KnockCounter implements SampleListener {
    private static final Logger LOG = LoggerFactory.getLogger(KnockCounter.class);
    private static final double KNOCK_MPS2 = 15;
    /** Well below a knock, so that noise at the threshold does not count one twice. */
    private static final double CALM_MPS2 = 12;

    // Samples come on one thread at a time, but any thread may ask for the totals.
    private final AtomicLong knocks = new AtomicLong();
    private final AtomicLong lostSamples = new AtomicLong();
    private boolean isInKnock;

    @Override
    public void onSamples(SampleBatch batch) {
        Samples accel = batch.accel();
        lostSamples.addAndGet(accel.gap().lost());
        for (int i = 0; i < accel.size(); i++) {
            double strengthMps2 = Math.abs(accel.x(i));
            if (strengthMps2 < CALM_MPS2) {
                isInKnock = false;
            } else if (strengthMps2 > KNOCK_MPS2 && !isInKnock) {
                isInKnock = true;
                LOG.warn("Knock {} at {}", knocks.incrementAndGet(), batch.wallTime(accel.timeNanos(i)));
            }
        }
    }

    /** Returns how many knocks there were. */
    public long knocks() {
        return knocks.get();
    }

    /** Returns how many samples were lost, and may have held more. */
    public long lostSamples() {
        return lostSamples.get();
    }
}
