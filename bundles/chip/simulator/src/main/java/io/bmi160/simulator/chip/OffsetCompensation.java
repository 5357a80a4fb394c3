package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Fast offset compensation, from section 2.9.1 of the datasheet. It averages whatever the chip feels, moving or not. */
final class OffsetCompensation extends Block {
    private static final int READY_BIT = 3;
    private static final int READING_TICKS = 16;
    private static final long READING_NANOS = 625_000;
    private static final int READINGS_IN_250_MS = 400;
    private static final int READINGS_IN_300_MS = 480;
    private static final int READINGS_IN_700_MS = 1120;

    /** By an axis's code in FOC_CONF. Code 0 leaves the axis out. */
    private static final int[] TARGET_G = {0, 1, -1, 0};

    private final Power power;
    private final Streams streams;
    private final SplittableRandom random;
    private final double[] accelSums = new double[3];
    private final double[] gyroSums = new double[3];
    private final double[] reading = new double[3];
    private int conf;
    private int needed;
    private int taken;
    private long nextNanos = Chip.NEVER;

    OffsetCompensation(Block shared, ChipSpec spec, Power power, Streams streams) {
        super(shared);
        this.power = power;
        this.streams = streams;
        random = new SplittableRandom(spec.seed);
    }

    boolean isRunning() {
        return nextNanos != Chip.NEVER;
    }

    long nextNanos() {
        return nextNanos;
    }

    void reset() {
        nextNanos = Chip.NEVER;
        holdData(false);
    }

    /** Command 0x03. */
    void begin(long nowNanos) {
        conf = registers.get(Reg.FOC_CONF);
        registers.setBit(Reg.STATUS, READY_BIT, false);
        if ((takesAccel() && power.mode(StreamType.ACCEL) != Power.NORMAL)
                || (takesGyro() && power.mode(StreamType.GYRO) != Power.NORMAL)) {
            complaints.addUnlessExcused("command 0x03 was ignored: the sensors that 0x69 names must be in normal mode");
            return;
        }
        needed = takesGyro() && has(Variant.SLOW_GYRO_COMPENSATION)
                ? random.nextInt(READINGS_IN_300_MS, READINGS_IN_700_MS + 1)
                : READINGS_IN_250_MS;
        taken = 0;
        Arrays.fill(accelSums, 0);
        Arrays.fill(gyroSums, 0);
        nextNanos = nowNanos + READING_NANOS;
        holdData(has(Variant.COMPENSATION_STOPS_DATA));
    }

    /** Takes the reading that is due. It waits for a sensor that has stopped, for ever if need be. */
    void step(long nowTick) {
        Sensor accel = streams.sensor(StreamType.ACCEL);
        Sensor gyro = streams.sensor(StreamType.GYRO);
        nextNanos += READING_NANOS;
        if ((takesAccel() && !accel.isRunning()) || (takesGyro() && !gyro.isRunning())) {
            return;
        }
        add(accel, nowTick, accelSums);
        add(gyro, nowTick, gyroSums);
        if (++taken < needed) {
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            int code = conf >> (4 - 2 * axis) & 3;
            if (code != 0) {
                accel.offsets.set(axis, TARGET_G[code] * Sensor.GRAVITY_MPS2 - accelSums[axis] / taken);
            }
            if (takesGyro()) {
                gyro.offsets.set(axis, -gyroSums[axis] / taken);
            }
        }
        streams.offsetsChanged();
        registers.setBit(Reg.STATUS, READY_BIT, true);
        reset();
    }

    private void holdData(boolean hold) {
        streams.sensor(StreamType.ACCEL).holdData(hold);
        streams.sensor(StreamType.GYRO).holdData(hold);
    }

    private void add(Sensor sensor, long tick, double[] sums) {
        sensor.feel(tick, READING_TICKS, streams.stimulus(), reading);
        for (int axis = 0; axis < 3; axis++) {
            sums[axis] += reading[axis];
        }
    }

    private boolean takesAccel() {
        return (conf & 0x3F) != 0;
    }

    private boolean takesGyro() {
        return (conf & 0x40) != 0;
    }
}
