package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.Address;
import io.bmi160.mqtt.queue.EventQueue;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How one configuration fares. It logs each fault when it starts and when it ends. Thread-safe. */
final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);
    private static final String CONNECTING = "The first attempt to connect is under way.";

    private volatile String whyOffline = CONNECTING;
    private volatile @Nullable EventQueue queue;
    private volatile String topic = "";
    private volatile String clientId = "";
    private String loggedFault = "";
    private boolean isDiskFailing;
    private boolean isDropping;
    private long loggedDropped;

    /** Forgets the fault of earlier settings, so that the same one is logged again for these. */
    synchronized void starting(String newTopic, String newClientId) {
        topic = newTopic;
        clientId = newClientId;
        whyOffline = CONNECTING;
        loggedFault = "";
    }

    synchronized void connected(Address address) {
        LOG.info("mqtt: connected to {} as {}, publishing under {}", address, clientId, topic);
        whyOffline = "";
        loggedFault = "";
        notifyAll();
    }

    /** An outage goes by several names as it lasts, and is logged once. What needs a cure is logged if it is new. */
    synchronized void offline(String why, boolean needsCure) {
        if (loggedFault.isEmpty() || (needsCure && !loggedFault.equals(why))) {
            LOG.warn("mqtt: {}", why);
            loggedFault = why;
        }
        whyOffline = why;
        notifyAll();
    }

    /** The refusal itself has been logged. */
    synchronized void unconfigured() {
        whyOffline = "Nothing is published, since the configuration is refused.";
        notifyAll();
    }

    synchronized void use(@Nullable EventQueue opened) {
        queue = opened;
        loggedDropped = dropped();
        isDropping = false;
    }

    synchronized void inspect(EventQueue current) {
        Optional<String> diskProblem = current.problem();
        if (diskProblem.isPresent() && !isDiskFailing) {
            LOG.warn("mqtt: {}", diskProblem.get());
        } else if (!diskProblem.isPresent() && isDiskFailing) {
            LOG.info("mqtt: the queue is on the disk again.");
        }
        isDiskFailing = diskProblem.isPresent();

        long lost = current.dropped() - loggedDropped;
        if (lost > 0 && !isDropping) {
            LOG.warn("mqtt: events are being dropped, oldest first. Raise queue.max.events, or list ignored.events.");
            isDropping = true;
        } else if (isDropping && current.size() == 0) {
            LOG.info("mqtt: the queue is empty again. Events dropped: {}.", lost);
            isDropping = false;
            loggedDropped += lost;
        }
    }

    /** Waits until the first attempt has succeeded or failed. */
    synchronized void awaitVerdict(long timeoutNanos) throws InterruptedException {
        long deadline = System.nanoTime() + timeoutNanos;
        while (whyOffline.equals(CONNECTING) && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    boolean isConnected() {
        return whyOffline.isEmpty();
    }

    /** Returns what is wrong with the connection and the disk; empty if nothing is. */
    String problem() {
        return (whyOffline + " "
                        + Optional.ofNullable(queue)
                                .flatMap(EventQueue::problem)
                                .orElse(""))
                .trim();
    }

    /** Does the same, but takes a first attempt that is under way for no fault. */
    Optional<String> fault() {
        return Optional.of(problem().replace(CONNECTING, "").trim()).filter(text -> !text.isEmpty());
    }

    int queued() {
        return Optional.ofNullable(queue).map(EventQueue::size).orElse(0);
    }

    long dropped() {
        return Optional.ofNullable(queue).map(EventQueue::dropped).orElse(0L);
    }

    String topic() {
        return topic;
    }

    String clientId() {
        return clientId;
    }
}
