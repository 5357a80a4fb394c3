package io.bmi160.driver.chip;

import io.bmi160.api.StreamType;
import java.util.concurrent.TimeUnit;

/** The two sensors inside the chip and the interface to a third, and where each has its registers, bits and commands. */
public enum ChipSensor {
    // The times are the datasheet's maxima plus its 0.3 ms for leaving suspend. It gives none for entering suspend, so
    // like Linux we allow the same.
    ACCEL(StreamType.ACCEL, "accelerometer", Register.ACC_CONF, Register.ACC_RANGE, 0x40, 4, 0x10, 4_100),
    GYRO(StreamType.GYRO, "gyroscope", Register.GYR_CONF, Register.GYR_RANGE, 0x80, 2, 0x14, 80_300),
    // It has no range register, and a feature writes its rate.
    MAG(StreamType.MAG, "secondary interface", Register.MAG_CONF, Register.MAG_CONF, 0x20, 0, 0x18, 800);

    @SuppressWarnings("MutablePublicArray") // values() would allocate at each poll.
    public static final ChipSensor[] ALL = values();

    private static final int MODE_MASK = 0b11;

    public final int confRegister;
    public final int rangeRegister;
    public final int fifoEnableBit;
    public final long powerChangeNanos;
    private final int pmuStatusShift;
    private final int suspendCommand;
    /** The stream that this sensor feeds. */
    public final StreamType type;
    /** The sensor's name in a sentence. */
    public final String noun;

    ChipSensor(
            StreamType type,
            String noun,
            int confRegister,
            int rangeRegister,
            int fifoEnableBit,
            int pmuStatusShift,
            int suspendCommand,
            int powerChangeMicros) {
        this.type = type;
        this.noun = noun;
        this.confRegister = confRegister;
        this.rangeRegister = rangeRegister;
        this.fifoEnableBit = fifoEnableBit;
        this.pmuStatusShift = pmuStatusShift;
        this.suspendCommand = suspendCommand;
        this.powerChangeNanos = TimeUnit.MICROSECONDS.toNanos(powerChangeMicros);
    }

    /** Returns cause and cure of a failure that only the hardware explains, from a symptom such as "does not start". */
    public String failure(String symptom) {
        return "The " + noun + " " + symptom + ". Check the chip's power supply; if that is sound, replace the chip.";
    }

    /**
     * Returns the bits of an input-change frame that stand for this sensor's two registers. The magnetometer is only
     * changed while it is out of the FIFO, so its bits say nothing about its samples.
     */
    public int inputChangeBits() {
        return this == MAG ? 0 : 0b11 << (confRegister - Register.ACC_CONF);
    }

    /** Returns this sensor's power mode in a value of PMU_STATUS. */
    public int modeIn(int pmuStatus) {
        return pmuStatus >> pmuStatusShift & MODE_MASK;
    }

    /** Returns a value of PMU_STATUS with another power mode for this sensor. */
    int withMode(int pmuStatus, int mode) {
        return (pmuStatus & ~(MODE_MASK << pmuStatusShift)) | mode << pmuStatusShift;
    }

    /** Returns the command that brings this sensor to a power mode. */
    public int commandFor(int mode) {
        return suspendCommand + mode;
    }
}
