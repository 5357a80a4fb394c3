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

    private final boolean fast;
    private final String wake;
    private final String sleep;

    GyroSleep(ConfigValues values) {
        fast = values.choice(STANDBY_KEY, "suspend", Arrays.asList("suspend", "fast-startup"), Function.identity())
                .equals("fast-startup");
        wake = values.choice(WAKE_KEY, "never", WAKE, Function.identity());
        sleep = values.choice(SLEEP_KEY, "never", SLEEP, Function.identity());
        if (WAKE.indexOf(wake) == 0 && SLEEP.indexOf(sleep) > 0) {
            values.refuse(SLEEP_KEY, "the gyroscope would never wake again, so set " + WAKE_KEY + " too");
        } else if (WAKE.indexOf(wake) > 0 && SLEEP.indexOf(sleep) == 0) {
            values.refuse(WAKE_KEY, "the gyroscope would never sleep, so set " + SLEEP_KEY + " too");
        }
    }

    /** Returns whether it rests in fast start-up rather than in suspend. */
    public boolean isFast() {
        return fast;
    }

    /** Returns the value of PMU_TRIGGER; 0 if the chip leaves the gyroscope alone. */
    public int triggerValue() {
        int conditions = WAKE.indexOf(wake) << WAKE_SHIFT | SLEEP.indexOf(sleep);
        return conditions == 0 || fast ? conditions : conditions | SLEEPS_IN_SUSPEND;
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
