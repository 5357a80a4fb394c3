package io.bmi160.mqtt.broker;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The receiving side of an open connection. A result completes with the broker's answer, and otherwise never. */
public interface Subscriber {
    /** Names who gets the messages, each before any later acknowledgement. The connection reads nothing during that call. */
    void receive(int mostPayloadBytes, Consumer<Message> receiver);

    /** The result says whether the broker has granted it. */
    CompletableFuture<Boolean> subscribe(String filter, int qos) throws BrokerException;

    CompletableFuture<?> unsubscribe(String filter) throws BrokerException;

    /** Returns whether the rest of a message that is too long is being read, or was when the connection ended. */
    boolean isSkipping();

    /** Wakes the thread that publishes. */
    void wake();
}
