package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** One numbered message. Immutable. */
public final class Entry {
    /** The {@link #clock} of an entry of format 1. */
    public static final String UNKNOWN_CLOCK = "-";

    static final int URGENCIES = Urgency.values().length;
    static final int LANES = 2 * URGENCIES;

    private static final int OVERHEAD_BYTES = 200;

    public final long seq;
    public final Urgency urgency;
    public final boolean isSimulated;

    /** How the wall clock stood when the message was dated. It holds no space. */
    public final String clock;

    /** What follows the prefix, which may change while the message waits. It holds no space. */
    public final String subtopic;

    /** One line of ASCII, as bytes because Java 8 takes twice the room for a string. */
    private final byte[] payload;

    public Entry(long seq, Urgency urgency, boolean isSimulated, String clock, String subtopic, String payload) {
        this.seq = seq;
        this.urgency = urgency;
        this.isSimulated = isSimulated;
        this.clock = clock;
        this.subtopic = subtopic;
        this.payload = payload.getBytes(US_ASCII);
    }

    public String payload() {
        return new String(payload, US_ASCII);
    }

    int lane() {
        return PendingEntry.lane(urgency, isSimulated);
    }

    int heapBytes() {
        return payload.length + OVERHEAD_BYTES;
    }
}
