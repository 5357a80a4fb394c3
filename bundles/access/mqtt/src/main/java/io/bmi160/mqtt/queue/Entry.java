package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** One numbered message. Immutable. */
public final class Entry {
    public final long seq;

    /** What follows the prefix, which may change while the message waits. It holds no space. */
    public final String subtopic;

    /** One line of ASCII, as bytes because Java 8 takes twice the room for a string. */
    private final byte[] payload;

    Entry(long seq, String subtopic, String payload) {
        this.seq = seq;
        this.subtopic = subtopic;
        this.payload = payload.getBytes(US_ASCII);
    }

    public String payload() {
        return new String(payload, US_ASCII);
    }
}
