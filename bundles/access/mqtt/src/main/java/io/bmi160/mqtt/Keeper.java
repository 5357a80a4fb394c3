package io.bmi160.mqtt;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.mqtt.broker.Address;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.mqtt.queue.QueueInUseException;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import java.nio.file.Paths;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that waits for the disk. It moves events into the queue, and keeps queue and sender true to the settings. */
final class Keeper implements SensorEventListener {
    private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);

    /** A few events are each written at once; those of a longer series share a write, to spare the flash. */
    private static final long WRITE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long BURST_NANOS = 4 * WRITE_PAUSE_NANOS;
    private static final long DRAIN_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long STOP_MILLIS = 3500;

    private final Shared shared;
    private final StateDirectory state;
    private final Signal signal = new Signal();
    private final SensorWatch watch = new SensorWatch();
    private final Thread thread = Daemons.thread(this::run, "bmi160-mqtt-queue");
    private volatile boolean isStopping;
    private @Nullable EventQueue queue;
    private String queueName = "";
    private @Nullable Sender sender;
    private long mayWriteNanos = System.nanoTime() - BURST_NANOS;

    Keeper(Shared shared, StateDirectory state) {
        this.shared = shared;
        this.state = state;
    }

    void start() {
        thread.start();
    }

    void wake() {
        signal.raise();
    }

    /** Returns when every event is with the broker or on the disk, or after a few seconds. */
    void stop() {
        isStopping = true;
        signal.raise();
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException gaveUp) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void onEvent(SensorEvent event) {
        shared.inbox.lose(event.lostBefore());
        offer(new Occurrence(event));
    }

    private void offer(Occurrence event) {
        boolean isWanted = shared.settings
                .get()
                .filter(settings -> settings.access.address != null && !settings.ignoredEvents.contains(event.type))
                .isPresent();
        if (isWanted) {
            shared.inbox.put(event);
            signal.raise();
        }
    }

    private void run() {
        try {
            // The last turn comes after the request to stop, and so after the last event.
            for (boolean isLast = false; !isLast; ) {
                isLast = isStopping;
                long waitNanos = step(isLast);
                signal.await(isStopping ? 0 : waitNanos);
            }
            stopSender(DRAIN_NANOS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            closeQueue();
        }
    }

    private long step(boolean isLast) throws InterruptedException {
        MqttSettings settings = shared.settings.get().orElse(null);
        try {
            EventQueue current = follow(settings);
            return settings == null || current == null ? SensorWatch.PERIOD_NANOS : keep(current, settings, isLast);
        } catch (QueueInUseException inUse) {
            shared.health.offline(
                    "Nothing is published while " + inUse.getMessage() + ". To run both, give this one another name"
                            + " or state directory.",
                    true);
        } catch (RuntimeException unforeseen) {
            shared.health.offline("Queueing failed: " + unforeseen, true);
        }
        return SensorWatch.PERIOD_NANOS;
    }

    /** Returns the queue, if there is a broker to publish to. */
    private @Nullable EventQueue follow(@Nullable MqttSettings settings)
            throws QueueInUseException, InterruptedException {
        if (settings == null) {
            shared.health.unconfigured();
            return null;
        }
        if (sender != null && !sender.settings.hasSameConnectionAs(settings)) {
            stopSender(0);
        }
        Address address = settings.access.address;
        if (address == null || !queueName.equals(settings.name)) {
            closeQueue();
        }
        if (address == null) {
            shared.health.offline("Nothing is published. Set url to a broker, such as mqtt://HOST.", true);
            return null;
        }
        EventQueue current = queue;
        if (current == null) {
            current = new EventQueue(
                    state.folder("mqtt").resolve(settings.name), settings.queueCapacity, System.nanoTime());
            queue = current;
            queueName = settings.name;
            shared.health.use(current);
        }
        if (sender == null) {
            sender = new Sender(shared, settings, address, current, Gateway.identify(state, Paths.get("/")));
            sender.start();
        }
        return current;
    }

    private long keep(EventQueue current, MqttSettings settings, boolean isLast) {
        long nowNanos = System.nanoTime();
        watch.look(shared.sources.whyDown(), nowNanos, Instant.now()).forEach(this::offer);
        int waiting = shared.inbox.size();
        long pauseNanos = mayWriteNanos - nowNanos;
        if (waiting > 0 && pauseNanos > 0 && !isLast && waiting < Inbox.CAPACITY / 8) {
            return pauseNanos;
        }
        if (waiting > 0) {
            current.add(shared.inbox.takeAll(), settings.queueCapacity, nowNanos);
            mayWriteNanos = nowNanos + Math.min(0, Math.max(pauseNanos, -BURST_NANOS)) + WRITE_PAUSE_NANOS;
            if (sender != null) {
                sender.wake();
            }
        }
        current.maintain(settings.queueCapacity, nowNanos);
        shared.health.inspect(current);
        return SensorWatch.PERIOD_NANOS;
    }

    private void stopSender(long drainNanos) throws InterruptedException {
        Sender stopping = sender;
        sender = null;
        if (stopping != null) {
            stopping.stop(drainNanos);
        }
    }

    private void closeQueue() {
        EventQueue closing = queue;
        if (closing == null) {
            return;
        }
        closing.close();
        if (closing.size() > 0 && closing.problem().isPresent()) {
            LOG.warn("mqtt: events that reached neither the broker nor the disk, and may be lost: {}.", closing.size());
        } else if (closing.size() > 0) {
            LOG.info("mqtt: events that wait on the disk for the next start: {}.", closing.size());
        }
        queue = null;
        shared.health.use(null);
    }
}
