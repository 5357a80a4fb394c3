package io.bmi160.example;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs and counts knocks along a sensor's x axis, and the samples that it could not look at. Its PID makes it the part
 * {@code knocks}, with the keys {@code sensor} and {@code threshold.mps2}.
 */
@Component(configurationPid = "io.bmi160.knocks", property = "sensor=imu0")
public final class KnockCounter implements SampleListener, Command {
    private static final Logger LOG = LoggerFactory.getLogger(KnockCounter.class);
    /** Well below a knock, so that noise at the threshold does not count one twice. */
    private static final double CALM_SHARE = 0.8;

    private final double thresholdMps2;
    // Samples come on one thread at a time, but any thread may ask for the totals.
    private final AtomicLong knocks = new AtomicLong();
    private final AtomicLong lostSamples = new AtomicLong();
    private boolean isInKnock;

    /** Takes the configuration. What it throws is the reason for the refusal, so that names the key and the cure. */
    @Activate
    public KnockCounter(Map<String, ?> keys) {
        String text = Objects.toString(keys.get("threshold.mps2"), "15");
        if (!text.matches("[1-9]\\d*(\\.\\d+)?")) {
            throw new IllegalArgumentException("threshold.mps2 = " + text + " is not allowed. Use a number from 1 up.");
        }
        thresholdMps2 = Double.parseDouble(text);
    }

    @Override
    public void onSamples(SampleBatch batch) {
        Samples accel = batch.accel();
        lostSamples.addAndGet(accel.gap().lost());
        for (int i = 0; i < accel.size(); i++) {
            double strengthMps2 = Math.abs(accel.x(i));
            if (strengthMps2 < CALM_SHARE * thresholdMps2) {
                isInKnock = false;
            } else if (strengthMps2 > thresholdMps2 && !isInKnock) {
                isInKnock = true;
                LOG.info("Knock {} at {}", knocks.incrementAndGet(), batch.wallTime(accel.timeNanos(i)));
            }
        }
    }

    @Override
    public CommandSpec spec() {
        return CommandSpec.of("knocks", "Show how many knocks there were").withEffect(Effect.LOOKS);
    }

    @Override
    public int run(Invocation invocation) throws IOException {
        invocation.print(Collections.singletonMap("knocks", knocks()));
        return DONE;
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
