package io.bmi160.api.alarm;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Hears of each change of {@link Alarms#list()}. Register it as a service, and then read the list once. All listeners are
 * called on one thread, in the order of the changes, so a listener must not wait. If it throws, that is logged.
 */
@ConsumerType
@FunctionalInterface
public interface AlarmListener {
    /** What has happened to an alarm. Later versions may add values. */
    enum Change {
        /** It has become active. A momentary alarm, such as a shock, is over already. */
        RAISED,
        /** It was active, and needs a new acknowledgement since its level has risen or it has a further cause. */
        WORSENED,
        /** It is still active, at a lower level or with fewer causes. */
        EASED,
        /** It is over. */
        ENDED,
        /** Someone has acknowledged it. */
        ACKNOWLEDGED,
        /**
         * Nothing has happened at the sensor, but the list differs: the clock was set, evidence is missing, or the stored
         * alarms of a sensor were taken up or put aside.
         */
        REVISED
    }

    /** Takes an alarm as it is after a change. */
    void onAlarm(Change change, Alarm alarm);
}
