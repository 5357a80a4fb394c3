package io.bmi160.driver.fifo;

import io.bmi160.api.bus.BusType;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.fifo.TraceSection.Transfer;
import io.bmi160.driver.time.SensorClock;
import java.util.ArrayList;
import java.util.List;

/** Runs the driver's decoder and clock fit on a section of a trace. Register numbers are the datasheet's. */
final class TraceReplay implements FrameSink {
    /** A time frame, and how many accelerometer samples came before it. */
    record TimeFrame(long tick, int accelSamples) {}

    private static final int SENSORTIME = 0x18;
    private static final int FIFO_DATA = 0x24;
    private static final int FIFO_CONFIG_1 = 0x47;
    private static final int CMD = 0x7E;
    private static final int SOFT_RESET = 0xB6;
    private static final int UNKNOWN = -1;

    /** Raw counts, with x in the lowest 16 bits. */
    final List<Long> accel = new ArrayList<>();

    final List<Long> gyro = new ArrayList<>();
    final List<TimeFrame> timeFrames = new ArrayList<>();
    /** What the driver would take for a fault, each with its line. */
    final List<String> problems = new ArrayList<>();

    SensorClock clock = new SensorClock();
    int clockReadings;

    private final double byteNanos;
    private final int addressingBytes;
    /** A section that begins within a stream shows this at the driver's next check of the registers. */
    private int fifoConfig = UNKNOWN;

    TraceReplay(TraceSection section) {
        boolean i2c = section.type == BusType.I2C;
        byteNanos = section.speedHz == 0 ? 0 : (i2c ? 9e9 : 8e9) / section.speedHz;
        addressingBytes = i2c ? 3 : 1;
        for (Transfer transfer : section.transfers) {
            try {
                play(transfer, transfer.write()[0] & 0x7F, transfer.read());
            } catch (ChipFault fault) {
                problems.add("line " + transfer.line() + ": " + fault.getMessage());
            }
        }
    }

    @Override
    public void data(FrameRun frames) {
        collect(frames, ChipSensor.ACCEL, accel);
        collect(frames, ChipSensor.GYRO, gyro);
    }

    @Override
    public void skipped() {}

    @Override
    public void inputChanged(int bits) {}

    private void play(Transfer transfer, int register, byte[] read) throws ChipFault {
        if (read == null) {
            throw ChipFault.suspected("The transfer failed.");
        } else if (read.length == 0) {
            write(register, transfer.write()[1] & 0xFF);
        } else if (register == FIFO_DATA) {
            decode(transfer, read);
        } else if (register <= SENSORTIME && register + read.length >= SENSORTIME + 3) {
            observe(transfer, LittleEndian.uint24(read, SENSORTIME - register), 0, 0);
        } else if (register > FIFO_DATA && register <= FIFO_CONFIG_1 && register + read.length > FIFO_CONFIG_1) {
            fifoConfig = read[FIFO_CONFIG_1 - register] & 0xFF;
        }
    }

    private void write(int register, int value) {
        if (register == FIFO_CONFIG_1) {
            fifoConfig = value;
        } else if (register == CMD && value == SOFT_RESET) {
            clock = new SensorClock();
        } else if (register == CMD && (value & 0xF0) == 0x10) {
            // A change of a power mode.
            clock.rateMayChange();
        }
    }

    private void decode(Transfer transfer, byte[] read) throws ChipFault {
        if (fifoConfig == UNKNOWN) {
            return;
        }
        if ((fifoConfig & 0x10) == 0) {
            FrameRun run = new FrameRun(read);
            int frameBytes =
                    run.layOut(0, (fifoConfig & 0x20) != 0, (fifoConfig & 0x80) != 0, (fifoConfig & 0x40) != 0);
            data(run.at(0, frameBytes == 0 ? 0 : read.length / frameBytes, 0));
            return;
        }
        FifoDecoder decoder = new FifoDecoder(read);
        FifoDecoder.Ending ending = decoder.decode(read.length, this);
        int position = decoder.usedBytes();
        if (ending == FifoDecoder.Ending.CORRUPT) {
            throw ChipFault.suspected("Byte " + position + " of " + read.length + " is no header.");
        }
        if (ending == FifoDecoder.Ending.TIME && position > 0) {
            int earliestByte = Math.max(0, position - FifoDecoder.LARGEST_FRAME_BYTES);
            timeFrames.add(
                    new TimeFrame(observe(transfer, decoder.sensorTime(), earliestByte, position), accel.size()));
        }
    }

    /** The counter was latched between two bytes of a read. */
    private long observe(Transfer transfer, int counter, int earliestByte, int latestByte) throws ChipFault {
        int wireBytes = addressingBytes + transfer.read().length;
        double trustedNanos = (wireBytes - 1) * byteNanos > transfer.endNanos() - transfer.startNanos() ? 0 : byteNanos;
        clockReadings++;
        return clock.observe(
                counter,
                transfer.startNanos() + (long) ((addressingBytes + earliestByte - 1) * trustedNanos),
                transfer.endNanos() - (long) ((transfer.read().length - latestByte - 1) * trustedNanos),
                (long) (wireBytes * trustedNanos));
    }

    private static void collect(FrameRun frames, ChipSensor sensor, List<Long> into) {
        if (frames.has(sensor)) {
            long[] samples = new long[frames.count()];
            frames.copy(sensor, samples, 0);
            for (long sample : samples) {
                into.add(sample);
            }
        }
    }
}
