package io.bmi160.driver.setup;

import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.interrupt.FlagPoller;
import io.bmi160.driver.plan.FeatureDemands;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;

/**
 * Brings the features' registers to what they want. A motion engine would take a new range or a starting filter for a
 * jolt, so the engines are off while anything changes under them.
 */
final class FeatureSetup {
    private static final int STEP_DETECTOR = 0x08;
    private static final int UNDERSAMPLING = 0x80;

    private final LiveChip chip;
    private final StreamSetup sensors;
    private final FlagPoller flags;

    private boolean accelSteady;
    private long settledNanos;
    private boolean latchIsStale;
    private boolean armed;

    FeatureSetup(LiveChip chip, StreamSetup sensors, FlagPoller flags) {
        this.chip = chip;
        this.sensors = sensors;
        this.flags = flags;
    }

    /** Takes away what is in the way of a plan. It comes before each change to the sensors. */
    void makeWay(Plan plan, long nowNanos) throws IOException {
        FeatureDemands wanted = plan.demands;
        boolean steady = sensors.isAccelAsPlanned(plan);
        if (steady && !accelSteady) {
            StreamSettings accel = plan.sensor(StreamType.ACCEL);

            settledNanos =
                    nowNanos + Math.max(accel.enginesWaitNanos(), chip.power.unsettledNanos(ChipSensor.ACCEL, accel));
        }
        accelSteady = steady;
        if (!steady || parametersDiffer(wanted)) {
            stopEngines();
        }
        // The secondary interface may start to talk as soon as it has power.
        if (!chip.registers.differs(Register.IF_CONF, FeatureDemands.OIS_MODE, FeatureDemands.OIS_MODE)) {
            write(Register.IF_CONF, FeatureDemands.OIS_MODE, wanted.value(Register.IF_CONF), false);
        }
        // Pre-filtered data and undersampling exclude each other.
        for (int register = Register.INT_DATA_0; register <= Register.INT_DATA_1; register++) {
            write(register, 0xFF, chip.registers.get(register) & wanted.value(register), false);
        }
    }

    /**
     * Writes all that can be written now.
     *
     * @return whether nothing is left to wait for but the sensors
     */
    boolean advance(Plan plan, long nowNanos) throws IOException {
        FeatureDemands wanted = plan.demands;
        makeWay(plan, nowNanos);
        for (int register : FeatureDemands.REGISTERS) {
            if (mayWrite(register, wanted)) {
                int bits = FeatureDemands.openBits(register) & ~engineBits(register);
                write(register, bits, wanted.value(register), (wanted.mask(register) & bits) != 0);
            }
        }
        boolean starts = accelSteady && !parametersDiffer(wanted);
        if ((starts && enginesDiffer(wanted) && nowNanos - settledNanos < 0) || (latchIsStale && chip.power.isBusy())) {
            return false;
        }
        if (latchIsStale) {
            chip.power.resetLatch();
            latchIsStale = false;
        }
        if (starts && (!armed || enginesDiffer(wanted))) {
            armed = false;
            for (int register = Register.INT_EN_0; register <= Register.INT_EN_2; register++) {
                write(register, engineBits(register), wanted.value(register), false);
            }
            armed = true;
            flags.enginesStarted(nowNanos);
        }
        if (armed) {
            flags.enginesMatch();
        }
        return true;
    }

    /** Returns whether the chip has all the bits that one feature wants. */
    boolean holds(FeatureDemands wanted) {
        for (int register : FeatureDemands.REGISTERS) {
            if (chip.registers.differs(register, wanted.mask(register), wanted.value(register))) {
                return false;
            }
        }
        return true;
    }

    private void stopEngines() throws IOException {
        if (armed) {
            flags.enginesStopping();
            armed = false;
        }
        for (int register = Register.INT_EN_0; register <= Register.INT_EN_2; register++) {
            latchIsStale |= (chip.registers.get(register) & engineBits(register)) != 0;
            write(register, engineBits(register), 0, false);
        }
    }

    private boolean mayWrite(int register, FeatureDemands wanted) {
        if (register == Register.INT_DATA_0 || register == Register.INT_DATA_1) {
            return wanted.value(register) == 0 || (chip.registers.get(Register.ACC_CONF) & UNDERSAMPLING) == 0;
        }
        return register != Register.IF_CONF
                || wanted.value(register) == 0
                || chip.power.isOn(ChipSensor.MAG) == (wanted.value(register) != FeatureDemands.OIS_MODE);
    }

    private boolean parametersDiffer(FeatureDemands wanted) {
        for (int register : FeatureDemands.REGISTERS) {
            if ((Register.isEngineParameter(register) || register == Register.INT_LATCH)
                    && chip.registers.differs(register, FeatureDemands.openBits(register), wanted.value(register))) {
                return true;
            }
        }
        return false;
    }

    private boolean enginesDiffer(FeatureDemands wanted) {
        for (int register = Register.INT_EN_0; register <= Register.INT_EN_2; register++) {
            if (chip.registers.differs(register, engineBits(register), wanted.value(register))) {
                return true;
            }
        }
        return false;
    }

    /** With {@code confirm}, a reset value is not taken on trust: the datasheet contradicts itself on some. */
    private void write(int register, int bits, int value, boolean confirm) throws IOException {
        if (chip.registers.differs(register, bits, value) || (confirm && !chip.registers.isKnown(register))) {
            // Flags that the old mode holds would stay for ever.
            latchIsStale |= register == Register.INT_LATCH;
            chip.registers.changeBits(register, bits, value);
        }
    }

    /** The step counter needs its detector, and a pause would cost steps. */
    private static int engineBits(int register) {
        if (register < Register.INT_EN_0 || register > Register.INT_EN_2) {
            return 0;
        }
        return FeatureDemands.openBits(register) & (register == Register.INT_EN_2 ? ~STEP_DETECTOR : 0xFF);
    }
}
