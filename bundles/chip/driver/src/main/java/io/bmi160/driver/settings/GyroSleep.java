package io.bmi160.driver.settings;

import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** How the gyroscope rests, and when the chip itself sends it there and back (the PMU trigger). Immutable. */
public final class GyroSleep {
    static final String WAKE_KEY = "gyro.wake.on";
    static final String STANDBY_KEY = "gyro.standby";
    private static final String SLEEP_KEY = "gyro.sleep.on";
    /** A label's place is its code in PMU_TRIGGER. */
    private static final List<String> WAKE = Arrays.asList("never", "int1", "motion", "motion-and-int1");

    private static final List<String> SLEEP = Arrays.asList(
            "never", "int2", "int1", "int1-or-int2", "rest", "rest-or-int2", "rest-or-int1", "rest-or-int1-or-int2");
    private static final int WAKE_SHIFT = 3;
    private static final int SLEEPS_IN_SUSPEND = 0x20;

    /** Whether it rests in fast start-up rather than in suspend. */
    public final boolean isFast;

    private final String wake;
    private final String sleep;

    GyroSleep(ConfigValues values) {
        isFast = values.key(STANDBY_KEY, "Gyroscope standby")
                .about(
                        "How it rests while it is off or asleep. Fast start-up draws 0.5 mA, and starts in 10 ms instead of 80.")
                .labels("Suspend", "Fast start-up")
                .choice(false, Arrays.asList(false, true), fast -> fast ? "fast-startup" : "suspend");
        wake = values.key(WAKE_KEY, "Wake the gyroscope on")
                .about("When the chip itself wakes it. Motion needs the any-motion engine of the events part.")
                .labels("Never", "INT1 active", "Motion", "Motion and INT1 active")
                .choice("never", WAKE, Function.identity());
        sleep = values.key(SLEEP_KEY, "Send the gyroscope to sleep on")
                .about("When the chip itself sends it to standby. Rest needs the no-motion engine of the events part.")
                .labels(value -> value.replace("int1", "INT1 inactive")
                        .replace("int2", "INT2 active")
                        .replace('-', ' '))
                .choice("never", SLEEP, Function.identity());
        if (WAKE.indexOf(wake) == 0 && SLEEP.indexOf(sleep) > 0) {
            values.refuse(SLEEP_KEY, "the gyroscope would never wake again, so set " + WAKE_KEY + " too");
        } else if (WAKE.indexOf(wake) > 0 && SLEEP.indexOf(sleep) == 0) {
            values.refuse(WAKE_KEY, "the gyroscope would never sleep, so set " + SLEEP_KEY + " too");
        }
    }

    /** Returns the value of PMU_TRIGGER; 0 if the chip leaves the gyroscope alone. */
    public int triggerValue() {
        int conditions = WAKE.indexOf(wake) << WAKE_SHIFT | SLEEP.indexOf(sleep);
        return conditions == 0 || isFast ? conditions : conditions | SLEEPS_IN_SUSPEND;
    }

    /** Returns whether the any-motion engine must run. */
    public boolean wakesOnMotion() {
        return wake.contains("motion");
    }

    /** Returns whether the no-motion engine must run. */
    public boolean sleepsAtRest() {
        return sleep.contains("rest");
    }

    boolean listensTo(String pin) {
        return wake.contains(pin) || sleep.contains(pin);
    }
}
