package io.bmi160.mqtt.queue;

/** A message that has no number yet. */
public interface Arrival {
    /** Returns how many were lost just before this one. Each of them uses up a number. */
    long lostBefore();

    /** Returns the topic after the prefix, without spaces. */
    String subtopic();

    /** Returns the message as one line of ASCII. */
    String payload(long seq);
}
