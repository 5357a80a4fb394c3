package io.bmi160.driver.fifo;

import io.bmi160.api.LossCause;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.time.SensorClock;
import java.io.IOException;
import java.util.function.DoubleConsumer;

/** Empties the FIFO into the timeline: normally one transfer for the fill level, and one for the frames and the time. */
public final class FifoReader {
    private static final int SMALLEST_READ_BYTES = FifoDecoder.LARGEST_FRAME_BYTES + FifoDecoder.TIME_FRAME_BYTES;
    /** After this much the thread turns to other work, even if the FIFO is not empty. */
    private static final int BYTES_PER_POLL = 4 * FifoLoad.CAPACITY_BYTES;
    /** A bus that is busy for 90 % of the time has caught up with a full FIFO well before this. */
    private static final int HOPELESS_BYTES = 16 * FifoLoad.CAPACITY_BYTES;

    private static final int LAST_GYRO_BYTE = 0x11;
    /** On top of the time that a read of the status takes. */
    private static final long VAGUE_NANOS = 200_000;

    private final RegisterBus bus;
    private final SensorClock clock;
    private final Timeline timeline;
    private final DoubleConsumer onTemperatureCelsius;
    private final StatusBurst status = new StatusBurst();
    private final byte[] bytes = new byte[BYTES_PER_POLL];
    private final FifoDecoder decoder = new FifoDecoder(bytes);
    private final ReadPlanner planner;
    private final FifoReads reads;
    private final HeaderlessFifo headerless;
    private final ChipPower power;
    private int lastFillBytes;
    private boolean hidesFillInLowPower;
    private long emptyNanos;

    private int backlogBytes;
    private long backlogSinceNanos;

    /** Reads from this bus into this timeline, and shows the clock every reading of the counter. */
    public FifoReader(
            RegisterBus bus,
            SensorClock clock,
            Timeline timeline,
            DoubleConsumer onTemperatureCelsius,
            ChipPower power,
            ChipRegisters registers) {
        this.power = power;
        reads = new FifoReads(bus, timeline);
        headerless = new HeaderlessFifo(bus, reads, timeline, registers::isHeaderless);
        this.bus = bus;
        this.clock = clock;
        this.timeline = timeline;
        planner = new ReadPlanner(bus.byteNanos);
        this.onTemperatureCelsius = onTemperatureCelsius;
    }

    /** Returns how much a bus can read at a time, or throws if that is too little to get anywhere. */
    public static int requireLongEnoughReads(BusConnection connection) throws ChipFault {
        int limit = connection.maxReadBytes();
        if (limit < SMALLEST_READ_BYTES) {
            throw ChipFault.lasting("The bus reads at most " + limit + " bytes at a time, and the chip's FIFO needs "
                    + SMALLEST_READ_BYTES + ". Use another adapter.");
        }
        return limit;
    }

    /**
     * Reads what the FIFO holds.
     *
     * @return false if samples are left that another poll, very soon, would bring
     */
    public boolean poll(FifoLoad load) throws IOException {
        long tick = readTick();
        if (status.fifoBytes() == 0 && !bus.mayReadFifo() && timeline.expectsSampleBy(tick)) {
            // Some chips may show no fill level in low power. Pebble's driver always wakes the chip first.
            wakeAccel();
            boolean wasOverdue = timeline.expectsSampleBy(tick - FifoLoad.lateTicks(bus.byteNanos));
            tick = readTick();
            hidesFillInLowPower |= wasOverdue && status.fifoBytes() > 0;
        }
        lastFillBytes = status.fifoBytes();
        onTemperatureCelsius.accept(status.temperatureCelsius());
        long statusNanos = bus.latestNanos(status.bytes.length - 1);
        long counterNanos = bus.earliestNanos(0);
        emptyNanos = counterNanos;
        if (lastFillBytes > 0) {
            wakeAccel();
        }
        try {
            // The counter was latched before the fill level, so an empty FIFO makes it an anchor.
            if (lastFillBytes == 0 || !bus.mayReadFifo()) {
                return anchor(tick);
            }
            return headerless.isInUse()
                    ? headerless.drain(lastFillBytes, tick, counterNanos, statusNanos, load)
                    : drain(lastFillBytes, statusNanos, load);
        } catch (IOException failure) {
            // The read may have eaten frames, so it cannot simply be repeated.
            timeline.interrupt(LossCause.BUS_FAULT);
            if (reads.shortenAfterFailure()) {
                return false;
            }
            throw failure;
        }
    }

    /** Returns whether the chip has shown an empty FIFO in low power, and samples once it was awake. */
    public boolean hidesFillInLowPower() {
        return hidesFillInLowPower;
    }

    /** Returns how full the FIFO was when the last poll began. */
    public int lastFillBytes() {
        return lastFillBytes;
    }

    /** Returns a time up to which the last poll has taken every frame, unless it was not conclusive. */
    public long emptyNanos() {
        return emptyNanos;
    }

    /** Returns when the first frame after the last reading of the counter will be in the FIFO. */
    public long nextFrameNanos(FifoLoad load) {
        int period = load.framePeriodTicks();
        int lateTicks =
                Math.max(FifoLoad.usualLateTicks(bus.byteNanos), Math.min(timeline.seenLateTicks(), period - 1));
        return clock.timeNanos((clock.lastTick() | (period - 1)) + 1 + lateTicks);
    }

    /** Reads a byte of each sensor's data registers, which ends its data-ready signal. */
    public void clearDataReady() throws IOException {
        bus.read(LAST_GYRO_BYTE, bytes, 2);
    }

    /** Returns how much the quickest of the recent transfers carried. */
    public double busBytesPerSecond() {
        return planner.bytesPerSecond();
    }

    /** Reads the tick counter. */
    public long readTick() throws IOException {
        long tick;
        do {
            bus.read(StatusBurst.FIRST_REGISTER, status.bytes, status.bytes.length);
            planner.observe(bus.addressingBytes() + status.bytes.length, bus.lastTransferNanos());
            tick = observe(status.sensorTime(), bus.earliestNanos(0), bus.latestNanos(0));
        } while (clock.needsAnotherReading());
        return tick;
    }

    /** The FIFO cannot be read in low power. Leaving that takes 4 ms. */
    private void wakeAccel() throws IOException {
        if (timeline.settings(ChipSensor.ACCEL) != null && power.isAccelInLowPower()) {
            power.changeAndWait(ChipSensor.ACCEL, ChipPower.NORMAL);
        }
    }

    private boolean drain(int fillBytes, long statusNanos, FifoLoad load) throws IOException {
        if (fillBytes > FifoLoad.NEARLY_FULL_BYTES) {
            // It may overflow during the read, and the skip frame would come only with the next one.
            timeline.skipped();
        }
        if (backlogBytes == 0) {
            backlogSinceNanos = bus.nanoTime();
        }
        long ageNanos = bus.nanoTime() - statusNanos;
        int plannedBytes = Math.min(planner.bytesToRead(fillBytes, ageNanos, load), BYTES_PER_POLL);
        int readBytes = 0;
        for (boolean last = false; !last; ) {
            int length = reads.lengthFor(Math.max(plannedBytes - readBytes, SMALLEST_READ_BYTES));
            last = length >= plannedBytes - readBytes;
            reads.read(bytes, length);
            FifoDecoder.Ending ending = decoder.decode(length, timeline);
            readBytes += decoder.usedBytes();
            if (!reads.judge(ending, decoder.usedBytes())) {
                timeline.interrupt(LossCause.BUS_FAULT);
                return false;
            }
            planner.observe(bus.addressingBytes() + length, bus.lastTransferNanos());
            if (ending != FifoDecoder.Ending.CUT) {
                backlogBytes = 0;
                // A time frame that comes first may have been latched in an earlier transfer.
                return ending == FifoDecoder.Ending.TIME && decoder.usedBytes() > 0 && anchor(timeFrameTick());
            }
        }
        backlogBytes += readBytes;
        if (backlogBytes > HOPELESS_BYTES) {
            double bytesPerSecond = backlogBytes * 1e9 / (bus.nanoTime() - backlogSinceNanos);
            backlogBytes = 0;
            throw load.isTooMuchFor(bytesPerSecond)
                    ? ChipFault.overload(load.whyTooMuchFor(bus.connection, bytesPerSecond), bytesPerSecond)
                    : ChipFault.suspected("The chip's FIFO never runs empty. Check the chip's power and wiring.");
        }
        return false;
    }

    private boolean anchor(long tick) throws ChipFault {
        backlogBytes = 0;
        return timeline.anchor(tick);
    }

    private long timeFrameTick() throws IOException {
        int position = decoder.usedBytes();
        emptyNanos = bus.earliestNanos(position);
        // The datasheet has the counter latched when the last data frame is read, but not at which of its bytes.
        long earliestNanos = bus.earliestNanos(decoder.lastDataFrameAt());
        long tick = observe(decoder.sensorTime(), earliestNanos, bus.latestNanos(position));
        reads.confirmTimeFrame();
        if (clock.needsAnotherReading()
                || clock.uncertaintyNanos() > VAGUE_NANOS + status.bytes.length * 1e9 / planner.bytesPerSecond()) {
            // After a pause of the host, a long read says little about the time. A short one says more.
            readTick();
        }
        return tick;
    }

    private long observe(int counter, long earliestNanos, long latestNanos) throws ChipFault {
        long tick = clock.observe(counter, earliestNanos, latestNanos, bus.assumedNanos());
        timeline.holdUntil(clock.rateKnownTick());
        long steppedTicks = clock.takeSteppedTicks();
        if (steppedTicks > 0) {
            timeline.counterStepped(steppedTicks, tick);
        }
        return tick;
    }
}
