package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Variant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The power modes, and the changes under way: one by the host, and one by the PMU trigger. Changes take the datasheet's longest times. */
final class Power {
    /** In the order of the command codes and, from the top, of the fields of PMU_STATUS. */
    enum Unit {
        ACCEL(0),
        GYRO(1),
        MAG_INTERFACE(2);

        final int index;

        Unit(int index) {
            this.index = index;
        }
    }

    static final int SUSPEND = 0;
    static final int NORMAL = 1;
    static final int LOW_POWER = 2;
    static final int FAST_STARTUP = 3;

    private static final long WAKE_MICROS = 300;
    /** The one report of dead gyroscopes says only that it takes seconds. */
    private static final long FATAL_AFTER_NANOS = 3_000_000_000L;

    private final Set<Variant> quirks;
    private final int[] modes = new int[3];
    private final Set<Unit> broken = EnumSet.noneOf(Unit.class);
    private Unit changingUnit = Unit.ACCEL;
    private int targetMode;
    private long doneNanos = Chip.NEVER;
    private boolean gyroIsDead;
    private long fatalNanos = Chip.NEVER;
    private int triggeredMode;
    private long triggeredDoneNanos = Chip.NEVER;
    private long triggeredWakeUps;
    private long triggeredSleeps;

    Power(Set<Variant> quirks) {
        this.quirks = quirks;
    }

    void reset() {
        Arrays.fill(modes, SUSPEND);
        doneNanos = Chip.NEVER;
        triggeredDoneNanos = Chip.NEVER;
    }

    /** A broken unit drops to suspend and stays there, through resets too. */
    void setBroken(Unit unit, boolean isBroken) {
        if (!isBroken) {
            broken.remove(unit);
            gyroIsDead &= unit != Unit.GYRO;
            return;
        }
        broken.add(unit);
        modes[unit.index] = SUSPEND;
        if (unit == Unit.GYRO) {
            triggeredDoneNanos = Chip.NEVER;
        }
        if (changingUnit == unit) {
            doneNanos = Chip.NEVER;
        }
    }

    void mendAll() {
        broken.clear();
        gyroIsDead = false;
        forgetFailedStart();
    }

    void killGyro() {
        gyroIsDead = true;
    }

    /** Returns when the chip gives a dead gyroscope up. A soft reset does not put that off. */
    long fatalNanos() {
        return fatalNanos;
    }

    void forgetFailedStart() {
        fatalNanos = Chip.NEVER;
    }

    int suspendedSensors() {
        return (mode(Unit.ACCEL) == SUSPEND ? 1 : 0) + (mode(Unit.GYRO) == SUSPEND ? 1 : 0);
    }

    int mode(Unit unit) {
        return modes[unit.index];
    }

    int status() {
        boolean hidden = quirks.contains(Variant.GYRO_HIDES_LOW_POWER)
                && mode(Unit.ACCEL) == LOW_POWER
                && mode(Unit.GYRO) != SUSPEND;
        return (hidden ? NORMAL : mode(Unit.ACCEL)) << 4 | mode(Unit.GYRO) << 2 | mode(Unit.MAG_INTERFACE);
    }

    /** A command to the gyroscope takes over what is left of the trigger's change, or calls it off. */
    void begin(Unit unit, int mode, long nowNanos) {
        if (unit == Unit.GYRO && mode != SUSPEND && gyroIsDead) {
            fatalNanos = Math.min(fatalNanos, nowNanos + FATAL_AFTER_NANOS);
        }
        boolean continues = unit == Unit.GYRO && isTriggered() && mode == triggeredMode;
        if (mode != mode(unit) && !broken.contains(unit)) {
            changingUnit = unit;
            targetMode = mode;
            doneNanos = continues ? triggeredDoneNanos : nowNanos + changeNanos(unit, mode);
        }
        if (unit == Unit.GYRO) {
            triggeredDoneNanos = Chip.NEVER;
        }
    }

    /** Begins the PMU trigger's change of the gyroscope, and returns whether it could. */
    boolean trigger(int mode, long nowNanos) {
        if (broken.contains(Unit.GYRO)) {
            return false;
        }
        triggeredMode = mode;
        triggeredDoneNanos = nowNanos + changeNanos(Unit.GYRO, mode);
        return true;
    }

    /** Returns how many changes the trigger has completed in one direction. */
    long triggered(boolean wakeUps) {
        return wakeUps ? triggeredWakeUps : triggeredSleeps;
    }

    /** Returns whether a command would be lost to a change that the host cannot know of. */
    boolean isDeafened() {
        return isTriggered() && quirks.contains(Variant.PMU_TRIGGER_DROPS_COMMANDS);
    }

    boolean isChanging(Unit unit) {
        return (isBusy() && changingUnit == unit) || (unit == Unit.GYRO && isTriggered());
    }

    /** Returns whether a command of the host is under way. */
    boolean isBusy() {
        return doneNanos != Chip.NEVER;
    }

    long doneNanos() {
        return Math.min(doneNanos, triggeredDoneNanos);
    }

    void finish() {
        if (doneNanos <= triggeredDoneNanos) {
            modes[changingUnit.index] = targetMode;
            doneNanos = Chip.NEVER;
            return;
        }
        modes[Unit.GYRO.index] = triggeredMode;
        triggeredDoneNanos = Chip.NEVER;
        if (triggeredMode == NORMAL) {
            triggeredWakeUps++;
        } else {
            triggeredSleeps++;
        }
    }

    /** The accelerometer cannot doze without undersampling that leaves it time to. */
    void leaveLowPower() {
        if (mode(Unit.ACCEL) == LOW_POWER) {
            modes[Unit.ACCEL.index] = NORMAL;
        }
        if (changingUnit == Unit.ACCEL && targetMode == LOW_POWER) {
            targetMode = NORMAL;
        }
    }

    /** Returns whether the interface takes quick writes and burst writes. */
    boolean isFast() {
        return staysIn(Unit.ACCEL, NORMAL) || staysIn(Unit.GYRO, NORMAL);
    }

    boolean allowsFifoRead() {
        return isFast()
                || staysIn(Unit.MAG_INTERFACE, NORMAL)
                || (quirks.contains(Variant.FIFO_READABLE_IN_FAST_STARTUP) && staysIn(Unit.GYRO, FAST_STARTUP));
    }

    private boolean isTriggered() {
        return triggeredDoneNanos != Chip.NEVER;
    }

    private boolean staysIn(Unit unit, int mode) {
        return mode(unit) == mode && !isChanging(unit);
    }

    private long changeNanos(Unit unit, int mode) {
        return 1000 * (mode == SUSPEND ? suspendMicros(unit) : startMicros(unit));
    }

    private long suspendMicros(Unit unit) {
        if (unit == Unit.MAG_INTERFACE || !quirks.contains(Variant.SLOW_SUSPEND)) {
            return 300;
        }
        return unit == Unit.ACCEL ? 3_000 : 80_000;
    }

    private long startMicros(Unit unit) {
        boolean asleep = mode(Unit.ACCEL) != NORMAL && mode(Unit.GYRO) == SUSPEND && mode(Unit.MAG_INTERFACE) != NORMAL;
        long wakeMicros = asleep ? WAKE_MICROS : 0;
        if (unit == Unit.GYRO) {
            return wakeMicros + (mode(unit) == SUSPEND ? 80_000 : 10_000);
        }
        return wakeMicros + (unit == Unit.ACCEL ? 3_800 : 500);
    }
}
