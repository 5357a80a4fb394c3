package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.Address;
import io.bmi160.mqtt.queue.EventQueue;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How one configuration fares. It logs each fault when it starts and when it ends. Thread-safe. */
final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);
    private static final String CONNECTING = "The first attempt to connect is under way.";
    private static final String NOT_RETAINED = "The broker refuses retained messages, so a later subscriber gets"
            + " neither the status nor the alarm list. Allow them there (in Mosquitto that is retain_available), or set"
            + " retain = false.";

    /** Null until there is a broker to connect to. */
    volatile @Nullable String topic;

    volatile @Nullable String clientId;

    private volatile String whyOffline = CONNECTING;
    private volatile @Nullable EventQueue queue;
    private volatile boolean retains = true;
    private volatile String failure = "";
    private volatile boolean isBacklogStuck;
    private volatile String trendProblem = "";
    private String loggedFault = "";
    private boolean isDiskFailing;
    private final Set<String> loggedCauses = new HashSet<>();
    private long loggedDropped;

    /** Forgets the fault of earlier settings, so that the same one is logged again for these. */
    synchronized void starting(@Nullable String newTopic, @Nullable String newClientId) {
        topic = newTopic;
        clientId = newClientId;
        whyOffline = CONNECTING;
        loggedFault = "";
    }

    synchronized void connected(Address address, String usedClientId, boolean isRetaining) {
        LOG.info("mqtt: connected to {} as {}, with the prefix {}", address, usedClientId, topic);
        if (retains && !isRetaining) {
            LOG.warn("mqtt: {}", NOT_RETAINED);
        }
        retains = isRetaining;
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
        isBacklogStuck = false;
        notifyAll();
    }

    /** Takes what the queue's thread has thrown, or null after a turn without that. */
    synchronized void queueFailure(@Nullable Throwable thrown) {
        String before = failure;
        failure = thrown == null ? "" : "Queueing failed, and is tried again: " + thrown + ".";
        if (before.isEmpty() && thrown != null) {
            LOG.warn("mqtt: {}", failure, thrown);
        }
    }

    synchronized void backlog(boolean isStuck) {
        if (isStuck && !isBacklogStuck) {
            LOG.warn("mqtt: {}", Backlog.PROBLEM);
        } else if (!isStuck && isBacklogStuck) {
            LOG.info("mqtt: the backlog is shrinking.");
        }
        isBacklogStuck = isStuck;
    }

    /** Takes what keeps the trend from being sent, or "". */
    synchronized void trend(String problem) {
        if (!problem.isEmpty() && !problem.equals(trendProblem)) {
            LOG.warn("mqtt: {}", problem);
        }
        trendProblem = problem;
    }

    synchronized void idle() {
        whyOffline = "A single command publishes nothing, unless a --set mqtt.KEY=VALUE asks for it.";
    }

    /** The refusal itself has been logged. */
    synchronized void unconfigured() {
        whyOffline = "Nothing is published, since the configuration is refused.";
        notifyAll();
    }

    synchronized void use(@Nullable EventQueue opened) {
        queue = opened;
        loggedDropped = dropped();
        loggedCauses.clear();
    }

    synchronized void inspect(EventQueue current) {
        Optional<String> diskProblem = current.problem();
        if (diskProblem.isPresent() && !isDiskFailing) {
            LOG.warn("mqtt: {}", diskProblem.get());
        } else if (!diskProblem.isPresent() && isDiskFailing) {
            LOG.info("mqtt: the queue is on the disk again.");
        }
        isDiskFailing = diskProblem.isPresent();

        Optional<String> whyDropped = current.takeWhyDropped();
        if (whyDropped.isPresent() && loggedCauses.add(whyDropped.get())) {
            LOG.warn("mqtt: events are being dropped, since {}", whyDropped.get());
        } else if (!loggedCauses.isEmpty() && current.size() == 0) {
            LOG.info("mqtt: the queue is empty again. Events dropped: {}.", current.dropped() - loggedDropped);
            loggedCauses.clear();
            loggedDropped = current.dropped();
        }
    }

    /** Waits until the first attempt has succeeded or failed. */
    synchronized void awaitFirstAttempt(long timeoutNanos) throws InterruptedException {
        long deadline = System.nanoTime() + timeoutNanos;
        while (whyOffline.equals(CONNECTING) && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    boolean isConnected() {
        return whyOffline.isEmpty();
    }

    /** Returns what is wrong apart from the connection: with the disk, the queue's thread, the trend or the link's speed. */
    Optional<String> trouble() {
        String disk = Optional.ofNullable(queue).flatMap(EventQueue::problem).orElse("");
        return joined(disk, failure, trendProblem, isBacklogStuck ? Backlog.PROBLEM : "");
    }

    /** Returns all that is wrong; empty if nothing is. */
    String problem() {
        return joined(whyOffline, trouble().orElse("")).orElse("");
    }

    /** Does the same, but takes a first attempt that is under way for no fault, and adds what only limits us. */
    Optional<String> warning() {
        return joined(problem().replace(CONNECTING, "").trim(), retains ? "" : NOT_RETAINED);
    }

    int queued() {
        return Optional.ofNullable(queue).map(EventQueue::size).orElse(0);
    }

    long dropped() {
        return Optional.ofNullable(queue).map(EventQueue::dropped).orElse(0L);
    }

    static Optional<String> joined(String... texts) {
        return Optional.of(Stream.of(texts).filter(text -> !text.isEmpty()).collect(Collectors.joining(" ")))
                .filter(all -> !all.isEmpty());
    }
}
