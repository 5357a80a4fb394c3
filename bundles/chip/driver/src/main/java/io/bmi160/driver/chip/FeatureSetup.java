package io.bmi160.driver.chip;

import io.bmi160.api.StreamType;
import io.bmi160.driver.settings.SensorPlan;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;

/**
 * Brings the features' registers to what they want. A motion engine would take a new range or a starting filter for a
 * jolt, so the engines are off while anything changes under them.
 */
public final class FeatureSetup {
    private static final int STEP_DETECTOR = 0x08;
    private static final int UNDERSAMPLING = 0x80;

    /** Is told when the engines go off and on. */
    public interface Observer {
        /** They are about to go off, so this is the last chance to see their flags. */
        void enginesStopping() throws IOException;

        /** They have been turned on, none before this time. */
        void enginesStarted(long beganNanos);

        /** They run as all features want them. */
        void enginesMatch();
    }

    private final ChipRegisters registers;
    private final ChipPower power;
    private final ChipSetup sensors;
    private final Actions actions;
    private final Observer observer;

    private boolean accelSteady;
    private long settledNanos;
    private boolean latchIsStale;
    private boolean armed;

    /** Works on a chip that has just been reset. */
    public FeatureSetup(
            ChipRegisters registers, ChipPower power, ChipSetup sensors, Actions actions, Observer observer) {
        this.registers = registers;
        this.power = power;
        this.sensors = sensors;
        this.actions = actions;
        this.observer = observer;
    }

    /** Takes away what is in the way of a plan. It comes before each change to the sensors. */
    public void makeWay(SensorPlan plan, FeatureRegisters wanted, long nowNanos) throws IOException {
        boolean steady = sensors.isAccelAsPlanned(plan);
        if (steady && !accelSteady) {
            StreamSettings accel = plan.sensor(StreamType.ACCEL);

            settledNanos = nowNanos + Math.max(accel.enginesWaitNanos(), power.unsettledNanos(ChipSensor.ACCEL, accel));
        }
        accelSteady = steady;
        if (!steady || parametersDiffer(wanted)) {
            stopEngines();
        }
        // The secondary interface may start to talk as soon as it has power.
        if (!registers.differs(Register.IF_CONF, FeatureRegisters.OIS_MODE, FeatureRegisters.OIS_MODE)) {
            write(Register.IF_CONF, FeatureRegisters.OIS_MODE, wanted.value(Register.IF_CONF), false);
        }
        // Pre-filtered data and undersampling exclude each other.
        for (int register = Register.INT_DATA_0; register <= Register.INT_DATA_1; register++) {
            write(register, 0xFF, registers.get(register) & wanted.value(register), false);
        }
    }

    /**
     * Writes all that can be written now.
     *
     * @return whether nothing is left to wait for but the sensors
     */
    public boolean advance(SensorPlan plan, FeatureRegisters wanted, long nowNanos) throws IOException {
        makeWay(plan, wanted, nowNanos);
        for (int register : FeatureRegisters.ALL) {
            if (mayWrite(register, wanted)) {
                int bits = FeatureRegisters.openBits(register) & ~engineBits(register);
                write(register, bits, wanted.value(register), (wanted.mask(register) & bits) != 0);
            }
        }
        boolean starts = accelSteady && !parametersDiffer(wanted);
        if ((starts && enginesDiffer(wanted) && nowNanos - settledNanos < 0) || (latchIsStale && power.isBusy())) {
            return false;
        }
        if (latchIsStale) {
            power.resetLatch();
            latchIsStale = false;
        }
        if (starts && (!armed || enginesDiffer(wanted))) {
            armed = false;
            for (int register = Register.INT_EN_0; register <= Register.INT_EN_2; register++) {
                write(register, engineBits(register), wanted.value(register), false);
            }
            armed = true;
            observer.enginesStarted(nowNanos);
        }
        if (armed) {
            observer.enginesMatch();
        }
        return true;
    }

    /** Returns whether the chip has all the bits that one feature wants. */
    public boolean holds(FeatureRegisters wanted) {
        for (int register : FeatureRegisters.ALL) {
            if (registers.differs(register, wanted.mask(register), wanted.value(register))) {
                return false;
            }
        }
        return true;
    }

    private void stopEngines() throws IOException {
        if (armed) {
            observer.enginesStopping();
            armed = false;
        }
        for (int register = Register.INT_EN_0; register <= Register.INT_EN_2; register++) {
            latchIsStale |= (registers.get(register) & engineBits(register)) != 0;
            write(register, engineBits(register), 0, false);
        }
    }

    private boolean mayWrite(int register, FeatureRegisters wanted) {
        if (register == Register.INT_DATA_0 || register == Register.INT_DATA_1) {
            return wanted.value(register) == 0 || (registers.get(Register.ACC_CONF) & UNDERSAMPLING) == 0;
        }
        return register != Register.IF_CONF
                || wanted.value(register) == 0
                || power.isOn(ChipSensor.MAG) == (wanted.value(register) != FeatureRegisters.OIS_MODE);
    }

    private boolean parametersDiffer(FeatureRegisters wanted) {
        for (int register : FeatureRegisters.ALL) {
            if ((FeatureRegisters.isEngineParameter(register) || register == Register.INT_LATCH)
                    && registers.differs(register, FeatureRegisters.openBits(register), wanted.value(register))) {
                return true;
            }
        }
        return false;
    }

    private boolean enginesDiffer(FeatureRegisters wanted) {
        for (int register = Register.INT_EN_0; register <= Register.INT_EN_2; register++) {
            if (registers.differs(register, engineBits(register), wanted.value(register))) {
                return true;
            }
        }
        return false;
    }

    /** With {@code confirm}, a reset value is not taken on trust: the datasheet contradicts itself on some. */
    private void write(int register, int bits, int value, boolean confirm) throws IOException {
        if (registers.differs(register, bits, value) || (confirm && !registers.isKnown(register))) {
            // Flags that the old mode holds would stay for ever.
            latchIsStale |= register == Register.INT_LATCH;
            actions.run(registers.changeBits(register, bits, value));
        }
    }

    /** The step counter needs its detector, and a pause would cost steps. */
    private static int engineBits(int register) {
        if (register < Register.INT_EN_0 || register > Register.INT_EN_2) {
            return 0;
        }
        return FeatureRegisters.openBits(register) & (register == Register.INT_EN_2 ? ~STEP_DETECTOR : 0xFF);
    }
}
