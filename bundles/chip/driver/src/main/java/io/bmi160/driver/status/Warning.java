package io.bmi160.driver.status;

import org.jspecify.annotations.Nullable;

/** A thing that can be wrong while the sensor runs. Each has at most one message at a time. */
public final class Warning {
    /** One stream has failed, and the other carries on. */
    public static final Warning STREAM = new Warning("stream");

    /** The chip reports a fatal error. */
    public static final Warning FATAL = new Warning("fatal error");
    /** The interrupt line cannot be used. */
    public static final Warning INTERRUPT = new Warning("interrupt");

    /** The secondary interface does not start. */
    public static final Warning MAG_INTERFACE = new Warning("secondary interface");

    /** The gyroscope cannot sleep as configured. */
    public static final Warning TRIGGER = new Warning("trigger");

    private final String subject;

    private Warning(String subject) {
        this.subject = subject;
    }

    /** Returns what a feature has to say itself. */
    public static Warning from(String feature) {
        return new Warning("from " + feature);
    }

    /** Returns why the driver leaves a feature idle. */
    public static Warning about(String feature) {
        return new Warning("about " + feature);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning && subject.equals(((Warning) other).subject);
    }

    @Override
    public int hashCode() {
        return subject.hashCode();
    }
}
