package io.bmi160.driver.setup;

import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.plan.Plan;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.status.LifeCycle;
import io.bmi160.runtime.status.Warnings;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Turns one failed sensor off and on again until it works, while the others keep streaming. */
public final class StreamRecovery {
    private static final String STREAM_WARNING = "stream";
    private static final String MAG_WARNING = "secondary interface";
    /** A reset may cure what this cannot. But it interrupts the healthy stream, so it is rare. */
    private static final long RESET_AFTER_NANOS = TimeUnit.MINUTES.toNanos(10);

    private static final long MAG_REST_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Warnings warnings;
    private final LifeCycle lifeCycle;
    private @Nullable ChipSensor failed;
    private long failedSinceNanos;
    private boolean turningOff;
    private boolean magRests;
    private long magRetryNanos;
    private @Nullable String unreportedCause;

    StreamRecovery(Sensor sensor) {
        warnings = sensor.warnings;
        lifeCycle = sensor.lifeCycle;
    }

    /** The chip is given up as a whole. */
    public void dropWarnings() {
        warnings.drop(STREAM_WARNING);
        warnings.drop(MAG_WARNING);
    }

    /** Takes on a sensor, or throws if there is no healthy stream to spare from a reset. */
    void begin(ChipSensor sensor, String cause, Plan wanted, boolean resetMayHelp, long nowNanos) throws ChipFault {
        if (sensor == ChipSensor.MAG) {
            magRests = true;
            magRetryNanos = nowNanos + MAG_REST_NANOS;
            warnings.raise(MAG_WARNING, cause + " The other streams carry on, and the driver keeps trying.");
            return;
        }
        ChipSensor other = sensor == ChipSensor.ACCEL ? ChipSensor.GYRO : ChipSensor.ACCEL;
        if (failed == other) {
            throw ChipFault.lasting(
                    "The chip delivers no samples. Check its power supply, and that no other program uses it.");
        }
        if (!wanted.sensor(other.type).isOn()
                || (resetMayHelp && failed != null && nowNanos - failedSinceNanos > RESET_AFTER_NANOS)) {
            throw ChipFault.lasting(cause);
        }
        if (failed == null) {
            failed = sensor;
            failedSinceNanos = nowNanos;
            unreportedCause = cause;
        }
        turningOff = true;
    }

    /** Returns the plan to bring the chip to next. */
    Plan next(Plan wanted, long nowNanos) {
        magRests &= nowNanos - magRetryNanos < 0;
        Plan next = magRests ? wanted.without(StreamType.MAG) : wanted;
        return turningOff && failed != null ? next.without(failed.type) : next;
    }

    /** The chip matches what {@link #next} gave. Returns whether that was all that is wanted. */
    boolean reached() {
        if (!magRests) {
            warnings.clear(MAG_WARNING, "The fault of the secondary interface is over.");
        }
        if (turningOff) {
            if (unreportedCause != null) {
                // Only now is it known that the other stream does carry on.
                lifeCycle.countFault(unreportedCause);
                warnings.raise(
                        STREAM_WARNING, unreportedCause + " The other stream carries on, and the driver keeps trying.");
                unreportedCause = null;
            }
            turningOff = false;
            return false;
        }
        if (failed != null) {
            warnings.clear(STREAM_WARNING, "The fault of the " + failed.noun + " is over.");
            failed = null;
        }
        return true;
    }
}
