package io.bmi160.mqtt.command;

import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Message;
import io.bmi160.mqtt.broker.Subscriber;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the request topic subscribed to while commands are allowed, from one connection to the next. Thread-safe. */
final class RequestSubscription {
    private static final long PAUSE_NANOS = TimeUnit.MINUTES.toNanos(10);
    private static final Logger LOG = LoggerFactory.getLogger(RequestSubscription.class);

    /** A clean session gains nothing from QoS 1, and a broker may hold such messages back behind later answers. */
    private static final int AT_MOST_ONCE = 0;

    private static final int LOSSES_BEFORE_PAUSE = 2;

    private final Consumer<Message> receiver;
    private @Nullable Subscriber connection;
    private String topic = "";
    private boolean isWanted;
    private @Nullable CompletableFuture<Boolean> granted;
    private CompletableFuture<Boolean> check = CompletableFuture.completedFuture(false);
    private int suspiciousLosses;
    private long lossNanos;
    private volatile String problem = "";

    RequestSubscription(Consumer<Message> receiver) {
        this.receiver = receiver;
    }

    synchronized void want(boolean wanted, long nowNanos) {
        isWanted = wanted;
        if (!wanted) {
            problem = "";
            suspiciousLosses = 0;
        }
        maintain(nowNanos);
    }

    synchronized void attach(Subscriber opened, String prefix, long nowNanos) {
        String requests = prefix + Protocol.REQUEST_TOPIC;
        connection = opened;
        topic = requests;
        opened.receive(Protocol.LONGEST_REQUEST_BYTES, message -> {
            if (message.topic.equals(requests)) {
                receiver.accept(message);
            }
        });
        maintain(nowNanos);
    }

    /**
     * Some brokers hang up on a subscription that they forbid, and a huge retained message can outlast the keep-alive on a
     * slow link. Either would happen at each connection, and keep the alarms in.
     */
    synchronized void detach(long nowNanos) {
        if (connection != null && granted != null) {
            suspiciousLosses = connection.isSkipping() || !granted.isDone() ? suspiciousLosses + 1 : 0;
            lossNanos = nowNanos;
            if (suspiciousLosses >= LOSSES_BEFORE_PAUSE) {
                report("Commands are paused for ten minutes, since subscribing to " + topic + " ends the connection."
                        + " Let this client read that topic, and clear any retained message there.");
            }
        }
        connection = null;
        granted = null;
        check.complete(false);
    }

    synchronized void maintain(long nowNanos) {
        Subscriber current = connection;
        boolean isPaused = suspiciousLosses >= LOSSES_BEFORE_PAUSE && nowNanos - lossNanos < PAUSE_NANOS;
        try {
            if (current != null && isWanted && granted == null && !isPaused) {
                String refusal = "The broker refuses the subscription to " + topic + ", so no command arrives."
                        + " Let this client read that topic.";
                granted = current.subscribe(topic, AT_MOST_ONCE)
                        .whenComplete((isGranted, never) -> report(isGranted ? "" : refusal));
            } else if (current != null && !isWanted && granted != null) {
                granted = null;
                CompletableFuture<?> unused = current.unsubscribe(topic);
            }
        } catch (BrokerException lost) {
            // The thread that publishes reports it, and connects again.
        }
    }

    /**
     * Has the broker send what it retains on the topic. MQTT 3.1.1 hides the flag from an existing subscription, so this
     * is the only way to learn of it. The result is true once that has had its turn, and false if it cannot be known.
     */
    synchronized CompletableFuture<Boolean> askForRetained() {
        CompletableFuture<Boolean> asked = new CompletableFuture<>();
        check = asked;
        try {
            if (connection == null || granted == null) {
                asked.complete(false);
            } else {
                // The message follows the first answer, so it takes a second one to know that none is coming.
                CompletableFuture<?> unused = connection
                        .subscribe(topic, AT_MOST_ONCE)
                        .thenAcceptBoth(
                                connection.unsubscribe(topic + "/none"),
                                (isGranted, answer) -> asked.complete(isGranted));
            }
        } catch (BrokerException lost) {
            asked.complete(false);
        }
        return asked;
    }

    synchronized void wakePublisher() {
        if (connection != null) {
            connection.wake();
        }
    }

    Optional<String> problem() {
        return Optional.of(problem).filter(text -> !text.isEmpty());
    }

    private void report(String text) {
        if (!text.isEmpty() && !text.equals(problem)) {
            LOG.warn("mqtt: {}", text);
        }
        problem = text;
    }
}
