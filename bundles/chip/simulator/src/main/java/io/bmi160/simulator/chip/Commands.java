package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.engine.Engines;

/** The CMD register, but for the soft reset, which concerns the whole chip. */
final class Commands {
    static final int SOFT_RESET = 0xB6;

    private final Power power;
    private final Fifo fifo;
    private final Engines engines;
    private final Procedures procedures;
    private final Errors errors;
    private final Complaints complaints;

    Commands(Power power, Fifo fifo, Engines engines, Procedures procedures, Errors errors, Complaints complaints) {
        this.power = power;
        this.fifo = fifo;
        this.engines = engines;
        this.procedures = procedures;
        this.errors = errors;
        this.complaints = complaints;
    }

    void run(int command, SensorSettings accel, long nowNanos) {
        if (power.isBusy()) {
            errors.commandDropped();
            complaints.addUnlessExcused("command " + hex(command) + " was dropped: the one before it needs "
                    + (power.doneNanos() - nowNanos + 999) / 1000 + " µs more; wait for PMU_STATUS");
            return;
        }
        if (power.isDeafened()) {
            errors.commandDropped();
            return;
        }
        String unfinished = procedures.unfinished();
        if (unfinished != null) {
            errors.commandDropped();
            complaints.addUnlessExcused("command " + hex(command) + " was dropped: " + unfinished);
            return;
        }
        switch (command) {
            case 0x10:
            case 0x11:
                power.begin(StreamType.ACCEL, command & 3, nowNanos);
                break;
            case 0x12:
                enterLowPower(accel, nowNanos);
                break;
            case 0x14:
            case 0x15:
            case 0x17:
                checkPair(command, power.mode(StreamType.ACCEL), command & 3);
                power.begin(StreamType.GYRO, command & 3, nowNanos);
                break;
            case 0x18:
            case 0x19:
            case 0x1A:
                power.begin(StreamType.MAG, command & 3, nowNanos);
                break;
            case 0xB0:
                fifo.flush();
                break;
            case 0xB1:
                engines.resetInterrupts();
                break;
            case 0xB2:
                engines.stepCounter.clear();
                break;
            case 0x03:
                procedures.compensation.begin(nowNanos);
                break;
            case 0xA0:
                procedures.nvm.begin(power.mode(StreamType.ACCEL) == Power.NORMAL, nowNanos);
                break;
            default:
                complaints.add("command " + hex(command) + " does not exist");
        }
    }

    private void enterLowPower(SensorSettings accel, long nowNanos) {
        if (accel.averaged == 0) {
            complaints.addUnlessExcused("command 0x12 was ignored: low power needs undersampling, bit 7 of 0x40");
            return;
        }
        checkPair(0x12, Power.LOW_POWER, power.mode(StreamType.GYRO));
        power.begin(StreamType.ACCEL, accel.allowsLowPower ? Power.LOW_POWER : Power.NORMAL, nowNanos);
    }

    private void checkPair(int command, int accelMode, int gyroMode) {
        if (accelMode == Power.LOW_POWER && gyroMode != Power.SUSPEND) {
            complaints.addUnlessExcused(
                    "command " + hex(command) + ": the accelerometer's low power needs the gyroscope suspended");
        }
    }
}
