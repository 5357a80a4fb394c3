package io.bmi160.driver;

import io.bmi160.driver.chip.ChipWatch;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.fifo.FifoReader;
import io.bmi160.driver.fifo.Timeline;
import io.bmi160.driver.status.FaultLog;
import io.bmi160.driver.time.SensorClock;

/** Tells the log what the driver has learned about a chip and copes with. None of it is a fault. */
final class ChipTraits {
    /** Three times what the datasheet allows. */
    private static final double NOTABLE_RATE_ERROR = 0.03;

    private ChipTraits() {}

    static void report(
            FaultLog log, ChipWatch watch, FifoReader reader, Timeline timeline, SensorClock clock, double byteNanos) {
        if (watch.errorCode() != 0) {
            log.trait(
                    "the chip shows err_code {} in ERR_REG, though it has the settings that were written. Its samples are used.",
                    watch.errorCode());
        }
        if (timeline.seenLateTicks() > FifoLoad.usualLateTicks(byteNanos)) {
            log.trait(
                    "frames enter this chip's FIFO {} ticks or more after their samples. The driver waits for them.",
                    timeline.seenLateTicks());
        }
        if (timeline.counterHasStepped()) {
            log.trait(
                    "this chip's sensortime steps when a sensor starts. A stream that runs meanwhile gets a short gap.",
                    0);
        }
        if (reader.hidesFillInLowPower()) {
            log.trait("this chip's FIFO_LENGTH reads 0 in low power. The driver wakes it whenever a sample is due.", 0);
        }
        double rateError = clock.certainRateError();
        if (Math.abs(rateError) > NOTABLE_RATE_ERROR) {
            log.trait(
                    "this chip's clock, and so its sample rate, is off by about {} %. Timestamps allow for that.",
                    (int) Math.round(100 * rateError));
        }
    }
}
