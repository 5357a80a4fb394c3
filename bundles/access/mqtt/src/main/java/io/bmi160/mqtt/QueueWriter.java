package io.bmi160.mqtt;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.mqtt.broker.Address;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.mqtt.queue.QueueInUseException;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import io.bmi160.support.thread.Signal;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that waits for the disk. It moves events into the queue, and keeps queue and sender true to the settings. */
final class QueueWriter implements SensorEventListener {
    private static final Logger LOG = LoggerFactory.getLogger(QueueWriter.class);

    /** A few events are each written at once; those of a longer series share a write, to spare the flash. */
    private static final long WRITE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long BURST_NANOS = 4 * WRITE_PAUSE_NANOS;
    private static final long DRAIN_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long STOP_MILLIS = 3500;

    private final PublisherContext shared;
    private final StateDirectory state;
    private final Signal signal;
    private final SensorWatch watch = new SensorWatch();
    private final TrendFeed trend;
    private final Thread thread = Daemons.thread(this::run, "bmi160-mqtt-queue");
    private volatile boolean isStopping;
    private volatile boolean isCheck;
    private boolean hasProbed;
    private long bootMillis;
    private @Nullable EventQueue queue;
    private String queueName = "";
    private @Nullable Sender sender;
    private @Nullable RetainedFeed retained;
    private long mayWriteNanos = System.nanoTime() - BURST_NANOS;

    QueueWriter(PublisherContext shared, StateDirectory state) {
        this.shared = shared;
        this.state = state;
        signal = shared.writerSignal;
        trend = new TrendFeed(shared);
        bootMillis = shared.clock.bootMillis();
    }

    void start() {
        thread.start();
    }

    /** Starts only to try the broker, and to deliver what a stopped gateway has left. It queues nothing. */
    void startCheck() {
        isCheck = true;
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
    public Optional<String> subscriptionName() {
        return Optional.of(MqttSettings.PID + "/"
                + shared.settings.get().map(settings -> settings.name).orElse(MqttSettings.DEFAULT_NAME));
    }

    @Override
    public void onEvent(SensorEvent event) {
        shared.inbox.lose(event.lostBefore());
        offer(new OutgoingEvent(event));
    }

    private void offer(OutgoingEvent event) {
        // While the configuration is refused, events wait here for its correction.
        boolean isWanted = shared.settings
                .get()
                .map(settings -> settings.access.address != null && !settings.ignoredEvents.contains(event.type))
                .orElse(true);
        if (isWanted) {
            shared.inbox.put(event);
            signal.raise();
        }
    }

    private void run() {
        try {
            Restarts.run(this::work, () -> isStopping);
            stopSender(DRAIN_NANOS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            closeQueue();
        }
    }

    private void work() {
        try {
            // The last turn comes after the request to stop, and so after the last event.
            for (boolean isLast = false; !isLast; ) {
                isLast = isStopping;
                long waitNanos = step(isLast);
                signal.await(isStopping ? 0 : waitNanos);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (Error fatal) {
            shared.health.queueFailure(fatal);
            throw fatal;
        }
    }

    private long step(boolean isLast) throws InterruptedException {
        MqttSettings settings = shared.settings.get().orElse(null);
        try {
            EventQueue current = follow(settings);
            long waitNanos =
                    settings == null || current == null ? SensorWatch.PERIOD_NANOS : keep(current, settings, isLast);
            shared.health.queueFailure(null);
            return waitNanos;
        } catch (QueueInUseException inUse) {
            shared.health.offline(
                    "Nothing is published while " + inUse.getMessage() + ". To run both, give this one another name"
                            + " or state directory.",
                    true);
        } catch (RuntimeException unforeseen) {
            shared.health.queueFailure(unforeseen);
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
        Path folder = folderOf(settings).folder("");
        EventQueue current = queue;
        if (current == null && (!isCheck || EventQueue.existsIn(folder))) {
            current = new EventQueue(folder, settings.queueCapacity, shared.classifier::urgencyOf, System.nanoTime());
            queue = current;
            queueName = settings.name;
            shared.health.use(current);
        }
        if (sender == null && current != null && (!isCheck || current.size() > 0)) {
            Gateway gateway = Gateway.identify(state, Paths.get("/"), true);
            RetainedFeed feed = isCheck ? null : new RetainedFeed(shared, settings, folderOf(settings), gateway);
            retained = feed;
            sender = new Sender(shared, settings, address, current, feed == null ? null : feed.topics, gateway);
            sender.start();
        } else if (sender == null && !hasProbed) {
            hasProbed = true;
            Probe.run(shared.health, settings, address, Gateway.identify(state, Paths.get("/"), false));
        }
        return current;
    }

    private long keep(EventQueue current, MqttSettings settings, boolean isLast) {
        long nowNanos = System.nanoTime();
        long pauseNanos = mayWriteNanos - nowNanos;
        boolean isPausing = !shared.inbox.isEmpty() && pauseNanos > 0 && !isLast && !shared.inbox.isPressing();
        if (!isPausing && !shared.inbox.isEmpty()) {
            long lost = shared.inbox.takeLost();
            current.add(lost, shared.inbox.takeAllBut(settings.ignoredEvents), settings.queueCapacity, nowNanos);
            mayWriteNanos = nowNanos + Math.min(0, Math.max(pauseNanos, -BURST_NANOS)) + WRITE_PAUSE_NANOS;
        }
        long nowBootMillis = shared.clock.bootMillis();
        if (nowBootMillis != bootMillis) {
            // On the disk too, so that the right times outlast a restart.
            bootMillis = nowBootMillis;
            current.rewrite(shared.clock::redated, nowNanos);
        }
        current.maintain(settings.queueCapacity, nowNanos);
        if (sender != null && current.unsent() > 0) {
            sender.wake();
        }
        shared.health.inspect(current);
        if (!isCheck && !isLast) {
            watch.check(shared.sources.whyDown(), System.nanoTime(), Instant.now())
                    .forEach(this::offer);
            feed(settings, nowNanos);
        }
        return isPausing ? pauseNanos : SensorWatch.PERIOD_NANOS;
    }

    /** It comes after the events, which must not wait for the history. */
    private void feed(MqttSettings settings, long nowNanos) {
        if (retained != null) {
            retained.update(settings, nowNanos);
        }
        trend.update(settings, folderOf(settings), nowNanos);
        if (sender != null && shared.trends.hasReady()) {
            sender.wake();
        }
    }

    private StateDirectory folderOf(MqttSettings settings) {
        return state.subfolder("mqtt").subfolder(settings.name);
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
        shared.trends.close(sensor -> true);
        shared.health.trend("");
        if (closing.size() > 0 && closing.problem().isPresent()) {
            LOG.warn("mqtt: events that reached neither the broker nor the disk, and may be lost: {}.", closing.size());
        } else if (closing.size() > 0) {
            LOG.info("mqtt: events that wait on the disk for the next start: {}.", closing.size());
        }
        queue = null;
        shared.health.use(null);
    }
}
