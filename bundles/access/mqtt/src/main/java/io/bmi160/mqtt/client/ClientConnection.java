package io.bmi160.mqtt.client;

import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.broker.Access;
import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Connection;
import io.bmi160.mqtt.broker.Message;
import io.bmi160.mqtt.command.Protocol;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A {@link Broker} over the network. For one thread. */
final class ClientConnection implements Broker {
    private static final int LONGEST_MESSAGE_BYTES = 64 * 1024;
    private static final int MOST_UNREAD = 32;
    private static final int MOST_UNACKNOWLEDGED = 200;
    private static final long POLL_MILLIS = 20;
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Target target;
    private final Access access;
    private final String clientId = "bmi160-via-" + UUID.randomUUID().toString().substring(0, 8);
    private final BlockingQueue<Message> unread = new ArrayBlockingQueue<>(MOST_UNREAD);
    private final List<Future<?>> unacknowledged = new ArrayList<>();
    private volatile @Nullable Connection current;
    private CompletableFuture<Boolean> subscribed = new CompletableFuture<>();
    private int connections;
    private long lossNanos;
    private String problem = "";

    ClientConnection(Target target, Access access) {
        this.target = target;
        this.access = access;
    }

    @Override
    public @Nullable Message poll() throws CommandException, InterruptedException {
        try {
            Connection open = current;
            if (open != null) {
                open.check();
            } else if (connections == 0 || nanos() - lossNanos >= RETRY_NANOS) {
                connect();
            }
        } catch (BrokerException failure) {
            drop(failure);
            if (connections == 0) {
                throw CommandException.failed(problem + (failure.isOfLogin ? " " + Credentials.CURE : ""));
            }
        }
        if (!subscribed.getNow(true)) {
            throw CommandException.failed("The broker refuses a subscription. Let this user read " + target.prefix
                    + Protocol.REPLY_TOPIC + " and " + target.prefix + Protocol.STATUS_TOPIC + ".");
        }
        return unread.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public int connection() {
        return subscribed.getNow(false) ? connections : 0;
    }

    @Override
    public boolean publish(String topic, String payload) {
        Connection open = current;
        unacknowledged.removeIf(Future::isDone);
        if (open == null || connection() == 0 || unacknowledged.size() >= MOST_UNACKNOWLEDGED) {
            return false;
        }
        try {
            return unacknowledged.add(open.publish(topic, payload, false));
        } catch (BrokerException failure) {
            drop(failure);
            return false;
        }
    }

    @Override
    public String problem() {
        return problem;
    }

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public Instant now() {
        return Instant.now();
    }

    @Override
    public void close() {
        Connection open = current;
        current = null;
        if (open != null) {
            open.disconnect();
            open.abort();
        }
    }

    private void connect() throws BrokerException, InterruptedException {
        Connection opened = new Connection(() -> {});
        current = opened;
        opened.receive(LONGEST_MESSAGE_BYTES, message -> hand(message, opened));
        opened.open(target.address, access, clientId);
        connections++;
        problem = "";
        String statuses = target.prefix + Protocol.STATUS_TOPIC;
        CompletableFuture<Boolean> replies = opened.subscribe(target.prefix + Protocol.REPLY_TOPIC, 1);
        // Brokers cut a burst of retained messages short, some at QoS 0 and some at 1, so a fleet asks in both ways.
        CompletableFuture<Boolean> first = opened.subscribe(statuses, 0);
        subscribed = target.isFleet()
                ? replies.thenCombine(opened.subscribe(statuses, 1), Boolean::logicalAnd)
                : replies.thenCombine(first, (isGranted, onlyHelps) -> isGranted);
    }

    /** Holds the connection's reader up, so that a flood waits at the broker and not in the heap. */
    private void hand(Message message, Connection from) {
        try {
            boolean isTaken = false;
            while (!isTaken && from.equals(current)) {
                isTaken = unread.offer(message, POLL_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void drop(BrokerException failure) {
        Connection lost = current;
        current = null;
        if (lost != null) {
            lost.abort();
        }
        subscribed = new CompletableFuture<>();
        unacknowledged.clear();
        lossNanos = nanos();
        problem = "No connection to " + target.address + ". " + failure.getMessage();
    }
}
