package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Variant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The power modes, and the changes under way: one by the host, and one by the PMU trigger. Changes take the datasheet's longest times. */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
final class Power {

    static final int SUSPEND = 0;
    static final int NORMAL = 1;
    static final int LOW_POWER = 2;
    static final int FAST_STARTUP = 3;

    private static final long WAKE_MICROS = 300;
    /** The one report of dead gyroscopes says only that it takes seconds. */
    private static final long FATAL_AFTER_NANOS = 3_000_000_000L;

    private final Set<Variant> quirks;
    private final int[] modes = new int[3];
    private final Set<StreamType> broken = EnumSet.noneOf(StreamType.class);
    private StreamType changingUnit = StreamType.ACCEL;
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
    void setBroken(StreamType unit, boolean isBroken) {
        if (!isBroken) {
            broken.remove(unit);
            gyroIsDead &= unit != StreamType.GYRO;
            return;
        }
        broken.add(unit);
        modes[unit.ordinal()] = SUSPEND;
        if (unit == StreamType.GYRO) {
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
        return (mode(StreamType.ACCEL) == SUSPEND ? 1 : 0) + (mode(StreamType.GYRO) == SUSPEND ? 1 : 0);
    }

    int mode(StreamType unit) {
        return modes[unit.ordinal()];
    }

    int status() {
        boolean hidden = quirks.contains(Variant.GYRO_HIDES_LOW_POWER)
                && mode(StreamType.ACCEL) == LOW_POWER
                && mode(StreamType.GYRO) != SUSPEND;
        return (hidden ? NORMAL : mode(StreamType.ACCEL)) << 4 | mode(StreamType.GYRO) << 2 | mode(StreamType.MAG);
    }

    /** A command to the gyroscope takes over what is left of the trigger's change, or calls it off. */
    void begin(StreamType unit, int mode, long nowNanos) {
        if (unit == StreamType.GYRO && mode != SUSPEND && gyroIsDead) {
            fatalNanos = Math.min(fatalNanos, nowNanos + FATAL_AFTER_NANOS);
        }
        boolean continues = unit == StreamType.GYRO && isTriggered() && mode == triggeredMode;
        if (mode != mode(unit) && !broken.contains(unit)) {
            changingUnit = unit;
            targetMode = mode;
            doneNanos = continues ? triggeredDoneNanos : nowNanos + changeNanos(unit, mode);
        }
        if (unit == StreamType.GYRO) {
            triggeredDoneNanos = Chip.NEVER;
        }
    }

    /** Begins the PMU trigger's change of the gyroscope, and returns whether it could. */
    boolean trigger(int mode, long nowNanos) {
        if (broken.contains(StreamType.GYRO)) {
            return false;
        }
        triggeredMode = mode;
        triggeredDoneNanos = nowNanos + changeNanos(StreamType.GYRO, mode);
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

    boolean isChanging(StreamType unit) {
        return (isBusy() && changingUnit == unit) || (unit == StreamType.GYRO && isTriggered());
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
            modes[changingUnit.ordinal()] = targetMode;
            doneNanos = Chip.NEVER;
            return;
        }
        modes[StreamType.GYRO.ordinal()] = triggeredMode;
        triggeredDoneNanos = Chip.NEVER;
        if (triggeredMode == NORMAL) {
            triggeredWakeUps++;
        } else {
            triggeredSleeps++;
        }
    }

    /** The accelerometer cannot doze without undersampling that leaves it time to. */
    void leaveLowPower() {
        if (mode(StreamType.ACCEL) == LOW_POWER) {
            modes[StreamType.ACCEL.ordinal()] = NORMAL;
        }
        if (changingUnit == StreamType.ACCEL && targetMode == LOW_POWER) {
            targetMode = NORMAL;
        }
    }

    /** Returns whether the interface takes quick writes and burst writes. */
    boolean isFast() {
        return staysIn(StreamType.ACCEL, NORMAL) || staysIn(StreamType.GYRO, NORMAL);
    }

    boolean allowsFifoRead() {
        return isFast()
                || staysIn(StreamType.MAG, NORMAL)
                || (quirks.contains(Variant.FIFO_READABLE_IN_FAST_STARTUP) && staysIn(StreamType.GYRO, FAST_STARTUP));
    }

    private boolean isTriggered() {
        return triggeredDoneNanos != Chip.NEVER;
    }

    private boolean staysIn(StreamType unit, int mode) {
        return mode(unit) == mode && !isChanging(unit);
    }

    private long changeNanos(StreamType unit, int mode) {
        return 1000 * (mode == SUSPEND ? suspendMicros(unit) : startMicros(unit));
    }

    private long suspendMicros(StreamType unit) {
        if (unit == StreamType.MAG || !quirks.contains(Variant.SLOW_SUSPEND)) {
            return 300;
        }
        return unit == StreamType.ACCEL ? 3_000 : 80_000;
    }

    private long startMicros(StreamType unit) {
        boolean asleep =
                mode(StreamType.ACCEL) != NORMAL && mode(StreamType.GYRO) == SUSPEND && mode(StreamType.MAG) != NORMAL;
        long wakeMicros = asleep ? WAKE_MICROS : 0;
        if (unit == StreamType.GYRO) {
            return wakeMicros + (mode(unit) == SUSPEND ? 80_000 : 10_000);
        }
        return wakeMicros + (unit == StreamType.ACCEL ? 3_800 : 500);
    }
}
