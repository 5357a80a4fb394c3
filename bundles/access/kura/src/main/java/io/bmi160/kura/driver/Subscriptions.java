package io.bmi160.kura.driver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelEvent;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The listening channels of one driver. A graph that is slow delays them and queues nothing: each gets its newest value. */
final class Subscriptions {
    private static final Logger LOG = LoggerFactory.getLogger(Subscriptions.class);

    private final List<Subscription> all = new CopyOnWriteArrayList<>();
    private final Set<Subscription> throwing = ConcurrentHashMap.newKeySet();

    void add(Subscription subscription) {
        subscription.settings.listenProblem.ifPresent(
                problem -> LOG.warn("A channel of {} cannot listen. {}", subscription.settings.reading, problem));
        all.add(subscription);
    }

    void remove(ChannelListener listener) {
        all.removeIf(subscription -> subscription.listener.equals(listener));
        throwing.retainAll(all);
    }

    boolean hasListenerFor(String reading) {
        return all.stream().anyMatch(subscription -> subscription.settings.reading.equals(reading));
    }

    /** Calls the listeners that are due, holding no lock, and returns when the next one is. */
    long step(long nowNanos, Supplier<Optional<Snapshot>> snapshots) {
        long nextNanos = Long.MAX_VALUE;
        Optional<Snapshot> snapshot = snapshots.get();
        if (!snapshot.isPresent()) {
            return nextNanos;
        }
        // All are decided first, so that they come from one moment however slow a listener is.
        Map<Subscription, ChannelRecord> news = new LinkedHashMap<>();
        for (Subscription subscription : all) {
            subscription.poll(nowNanos, snapshot.get()).ifPresent(record -> news.put(subscription, record));
            nextNanos = Math.min(nextNanos, subscription.dueNanos(nowNanos));
        }
        news.forEach(this::call);
        return nextNanos;
    }

    private void call(Subscription subscription, ChannelRecord record) {
        if (!all.contains(subscription)) {
            return;
        }
        try {
            subscription.listener.onChannelEvent(new ChannelEvent(record));
            throwing.remove(subscription);
        } catch (RuntimeException | LinkageError failure) {
            if (throwing.add(subscription)) {
                LOG.warn(
                        "The listener of the channel {} failed. It is still called.", record.getChannelName(), failure);
            }
        }
    }
}
