package io.bmi160.runtime.status;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong while a sensor runs: at most one message for each subject, in the status and the log. For the feeder's thread. */
public final class Warnings {
    private static final Logger LOG = LoggerFactory.getLogger(Warnings.class);

    private final String sensor;
    private final StatusBoard board;
    private final LongSupplier nanoTime;
    private final Map<String, String> messages = new LinkedHashMap<>();
    private final Map<String, LogThrottle> throttles = new HashMap<>();
    private final Set<String> logged = new HashSet<>();

    /** Starts with none. */
    public Warnings(String sensor, StatusBoard board, LongSupplier nanoTime) {
        this.sensor = sensor;
        this.board = board;
        this.nanoTime = nanoTime;
    }

    /** Shows a message with cause and cure, in place of the subject's last. */
    public void raise(String subject, String message) {
        if (!message.equals(messages.put(subject, message))) {
            board.setWarnings(messages.values());
            LogThrottle throttle = throttles.computeIfAbsent(subject, first -> new LogThrottle());
            if (throttle.allows(nanoTime.getAsLong())) {
                logged.add(subject);
                LOG.warn("{}: {}{}", sensor, message, throttle.note());
            }
        }
    }

    /** The trouble is over. A log that has heard of it gets this message. */
    public void clear(String subject, String message) {
        if (logged.contains(subject)) {
            LOG.warn("{}: {}", sensor, message);
        }
        drop(subject);
    }

    /** The warning does not apply any more, though nothing was cured. */
    public void drop(String subject) {
        logged.remove(subject);
        if (messages.remove(subject) != null) {
            board.setWarnings(messages.values());
        }
    }
}
