package io.bmi160.mqtt.client;

import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.broker.Message;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The client's way to the broker, which mends itself. It supplies the clock too, so that tests run in virtual time. */
interface Broker extends AutoCloseable {
    /**
     * Returns the next status or reply of the target, or null after a short wait.
     *
     * @throws CommandException if the first connection fails, or the broker refuses the replies
     */
    @Nullable
    Message poll() throws CommandException, InterruptedException;

    /** Returns how many connections have been subscribed so far, or 0 while there is none. */
    int connection();

    /** Returns false if the message has to wait. */
    boolean publish(String topic, String payload);

    /** Returns why the connection was lost; empty if it is there. */
    String problem();

    long nanos();

    Instant now();

    @Override
    void close();
}
