package io.bmi160.driver.acquisition;

import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.setup.LiveChip;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log what the driver has learned about a chip and copes with. None of it is a fault. */
public final class QuirkLog {
    /** Three times what the datasheet allows. */
    private static final double NOTABLE_RATE_ERROR = 0.03;

    private static final Logger LOG = LoggerFactory.getLogger(QuirkLog.class);

    private final String sensor;
    private final Set<String> logged = new HashSet<>();

    /** Logs each quirk of this sensor once, through all resets. */
    public QuirkLog(String sensor) {
        this.sensor = sensor;
    }

    void report(LiveChip chip) {
        if (chip.monitor.errorCode() != 0) {
            logOnce(
                    "the chip shows err_code {} in ERR_REG, though it has the settings that were written. Its samples are used.",
                    chip.monitor.errorCode());
        }
        if (chip.timeline.seenLateTicks() > FifoLoad.usualLateTicks(chip.bus.byteNanos)) {
            logOnce(
                    "frames enter this chip's FIFO {} ticks or more after their samples. The driver waits for them.",
                    chip.timeline.seenLateTicks());
        }
        if (chip.timeline.counterHasStepped()) {
            logOnce(
                    "this chip's sensortime steps when a sensor starts. A stream that runs meanwhile gets a short gap.",
                    0);
        }
        if (chip.reader.hidesFillInLowPower()) {
            logOnce("this chip's FIFO_LENGTH reads 0 in low power. The driver wakes it whenever a sample is due.", 0);
        }
        double rateError = chip.clock.certainRateError();
        if (Math.abs(rateError) > NOTABLE_RATE_ERROR) {
            logOnce(
                    "this chip's clock, and so its sample rate, is off by about {} %. Timestamps allow for that.",
                    (int) Math.round(100 * rateError));
        }
    }

    /** The text has one {@code {}} for the value, or none. */
    private void logOnce(String text, int value) {
        if (logged.add(text)) {
            LOG.info("{}: " + text, sensor, value);
        }
    }
}
