package io.bmi160.mqtt.broker;

/** A message from the broker. Its topic and payload are a stranger's. */
public final class Message {
    public final String topic;
    public final byte[] payload;

    /** Set only on what the broker sends because of a new subscription, whatever the publisher asked for. */
    public final boolean isRetained;

    /** Whether the payload is only the beginning of one that is too long. */
    public final boolean isCut;

    public Message(String topic, byte[] payload, boolean isRetained, boolean isCut) {
        this.topic = topic;
        this.payload = payload;
        this.isRetained = isRetained;
        this.isCut = isCut;
    }
}
