package io.bmi160.mqtt.queue;

/** A message that has no number yet. */
@FunctionalInterface
public interface PendingEntry {
    /** Returns a number that is lower for the events that are dropped earlier. */
    static int lane(Urgency urgency, boolean isSimulated) {
        return (isSimulated ? 0 : Entry.URGENCIES) + urgency.ordinal();
    }

    /** Returns the message with its number. */
    Entry numbered(long seq);
}
