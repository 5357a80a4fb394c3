package io.bmi160.mqtt;

/** A message that is about to be sent. Immutable. */
final class Outgoing {
    final String topic;
    final String payload;
    final boolean isRetained;
    final Runnable onAcknowledgement;

    Outgoing(String topic, String payload, boolean isRetained) {
        this(topic, payload, isRetained, () -> {});
    }

    Outgoing(String topic, String payload, boolean isRetained, Runnable onAcknowledgement) {
        this.topic = topic;
        this.payload = payload;
        this.isRetained = isRetained;
        this.onAcknowledgement = onAcknowledgement;
    }

    int bytes() {
        return topic.length() + payload.length();
    }
}
