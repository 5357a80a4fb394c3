package io.bmi160.mqtt.retained;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * The topics on which one broker retains something of ours. They are stored before they are used, so that one which is
 * no longer wanted is cleared even if that change came with a restart. One thread updates it, and any may use the rest.
 */
public final class RetainedTopics {
    /** A part that starts late or restarts must not take its entities out of Home Assistant. */
    public static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** A broker may hang up on a topic that it has since forbidden, and that must not keep us out for good. */
    private static final int MOST_ATTEMPTS = 3;

    private static final int FORMAT_VERSION = 1;
    private static final String BROKER = "broker";
    private static final String TOPIC = "topic.";

    private final String broker;
    private final StoredValue<Map<String, String>> stored;
    private final Set<String> topics = new TreeSet<>();
    private final Map<String, Long> unwantedSinceNanos = new HashMap<>();
    private final Map<String, Integer> attempts = new ConcurrentHashMap<>();
    private final Queue<String> cleared = new ConcurrentLinkedQueue<>();
    private volatile Map<String, String> messages = Collections.emptyMap();

    /** What another broker retains is out of reach, and is forgotten. */
    public RetainedTopics(StateDirectory folder, String broker) {
        this.broker = broker;
        stored = new StoredValue<>(folder, "retained", FORMAT_VERSION, fields -> fields.all(), content -> content);
        stored.get()
                .filter(content -> broker.equals(content.get(BROKER)))
                .ifPresent(content -> content.forEach((key, topic) -> {
                    if (key.startsWith(TOPIC)) {
                        topics.add(topic);
                    }
                }));
    }

    /**
     * Takes the messages that the broker should hold, and the further topics that are in use.
     *
     * @param isTurnedOff says of any other topic that it will not come back
     */
    public void update(Map<String, String> wanted, Set<String> inUse, Predicate<String> isTurnedOff, long nowNanos) {
        for (String topic = cleared.poll(); topic != null; topic = cleared.poll()) {
            topics.remove(topic);
        }
        topics.addAll(wanted.keySet());
        topics.addAll(inUse);
        Map<String, String> all = new TreeMap<>(wanted);
        Map<String, String> content = new TreeMap<>();
        for (String topic : topics) {
            content.put(TOPIC + (content.size() + 1), topic);
            if (wanted.containsKey(topic) || inUse.contains(topic)) {
                unwantedSinceNanos.remove(topic);
                attempts.remove(topic);
            } else if (nowNanos - unwantedSinceNanos.computeIfAbsent(topic, first -> nowNanos) >= GRACE_NANOS
                    || isTurnedOff.test(topic)) {
                all.put(topic, "");
            }
        }
        content.put(BROKER, broker);
        stored.set(topics.isEmpty() ? Optional.empty() : Optional.of(content));
        stored.saveIfDue();
        if (!all.equals(messages)) {
            messages = Collections.unmodifiableMap(all);
        }
    }

    /** Returns the payload for each topic. An empty one clears it. */
    public Map<String, String> messages() {
        return messages;
    }

    /** Notes that an empty payload is about to be sent. */
    public void clearing(String topic) {
        if (attempts.merge(topic, 1, Integer::sum) >= MOST_ATTEMPTS) {
            cleared(topic);
        }
    }

    /** Notes that the broker has acknowledged an empty payload. */
    public void cleared(String topic) {
        cleared.add(topic);
    }
}
