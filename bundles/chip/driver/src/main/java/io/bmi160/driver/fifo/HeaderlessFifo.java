package io.bmi160.driver.fifo;

import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.time.SensorClock;
import java.io.IOException;
import java.util.function.Predicate;

/**
 * Reads a FIFO without headers, which has no time frame and no mark of its end or of an overflow. So it reads just the
 * frames that the fill level has counted, and takes the counter from the same burst as their anchor.
 */
final class HeaderlessFifo {
    private static final int MAX_VAGUE_POLLS = 200;

    private final RegisterBus bus;
    private final Timeline timeline;
    private final Predicate<ChipSensor> inFrames;
    private final byte[] bytes = new byte[FifoLoad.CAPACITY_BYTES];
    private final FrameRun run = new FrameRun(bytes);
    private final FifoReads reads;
    private final HeaderlessCheck check;
    private int vaguePolls;

    HeaderlessFifo(RegisterBus bus, FifoReads reads, Timeline timeline, Predicate<ChipSensor> inFrames) {
        this.bus = bus;
        this.reads = reads;
        check = new HeaderlessCheck(reads, bytes);
        this.timeline = timeline;
        this.inFrames = inFrames;
    }

    boolean isInUse() {
        return layOut() > 0;
    }

    /**
     * Reads the frames that a status burst has counted.
     *
     * @param counterNanos the earliest that the burst can have read the counter, {@code tick}
     * @param fillNanos the latest that it can have read the fill level
     * @return false if another poll is needed very soon
     */
    boolean drain(int fillBytes, long tick, long counterNanos, long fillNanos, FifoLoad load) throws IOException {
        int frame = layOut();
        if (fillBytes % frame != 0 || fillBytes > bytes.length) {
            throw ChipFault.suspected(
                    "The chip's FIFO held a part of a frame. Check the wiring, or slow the bus down.");
        }
        boolean overflowed = false;
        check.restart();
        for (int left = fillBytes, length; left > 0; left -= length - length % frame) {
            length = check.nextLength(left, frame);
            reads.read(bytes, length);
            double arrivedBytes =
                    (bus.latestNanos(0) - counterNanos) / 1e9 * load.bytesPerSecond() * SensorClock.FASTEST_RATE;
            if (left + arrivedBytes > FifoLoad.NEARLY_FULL_BYTES) {
                timeline.skipped();
                overflowed = true;
            } else if (!check.followsOn()) {
                throw check.mismatch();
            }
            check.accept(length, frame, inFrames.test(ChipSensor.ACCEL));
            timeline.data(run.at(0, length / frame, 0));
        }
        // After an overflow, the frames that were read are not those that were counted.
        if (!overflowed
                && timeline.anchorBetween(
                        tick, tick + SensorClock.mostTicksWithin((double) (fillNanos - counterNanos)))) {
            vaguePolls = 0;
            return true;
        }
        if (!timeline.holdsAt(tick) && ++vaguePolls > MAX_VAGUE_POLLS) {
            throw ChipFault.overload(FifoLoad.TOO_SLOW_WITHOUT_HEADERS, Double.POSITIVE_INFINITY);
        }
        return false;
    }

    private int layOut() {
        return run.layOut(
                0, inFrames.test(ChipSensor.MAG), inFrames.test(ChipSensor.GYRO), inFrames.test(ChipSensor.ACCEL));
    }
}
