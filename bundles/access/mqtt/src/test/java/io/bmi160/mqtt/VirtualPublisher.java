package io.bmi160.mqtt;

import io.bmi160.kit.result.Sources;
import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One run of the part on its real files, with the turns of its two threads taken by hand. Its prefix is {@code p}. */
final class VirtualPublisher implements AutoCloseable {
    private static final Gateway GATEWAY = new Gateway("0123456789ab", "pump7");

    final PublisherContext shared;

    private final Map<String, String> keys = new HashMap<>(Map.of("url", "mqtt://127.0.0.1", "topic", "p"));
    private final StateDirectory folder;
    private final VirtualBroker broker;
    private final EventQueue queue;
    private final TrendFeed trend;
    private final RetainedFeed retained;
    private final double startSeconds;
    private MqttSettings settings;
    private Session session;

    VirtualPublisher(Path folder, VirtualBroker broker, Map<String, String> keys, double nowSeconds)
            throws IOException {
        this.folder = new StateDirectory(folder);
        this.broker = broker;
        startSeconds = nowSeconds;
        configure(keys);
        shared = new PublisherContext(() -> Optional.of(settings), new Sources());
        queue = new EventQueue(folder, settings.queueCapacity, shared.classifier::urgencyOf, shared.startNanos);
        shared.health.use(queue);
        trend = new TrendFeed(shared);
        retained = new RetainedFeed(shared, settings, this.folder, GATEWAY);
    }

    void configure(Map<String, String> changed) {
        keys.putAll(changed);
        settings = new CheckedConfig<>(keys, MqttSettings::new).settings();
    }

    void setConnected(boolean isConnected) {
        if (isConnected && session == null) {
            session = new Session(shared, broker, queue, retained.topics, GATEWAY, settings);
        } else if (!isConnected && session != null) {
            session = null;
            broker.hangUp();
            queue.rewind();
            shared.trends.rewind();
        }
    }

    void step(double nowSeconds) throws BrokerException {
        long nowNanos = shared.startNanos + Math.round((nowSeconds - startSeconds) * 1e9);
        broker.advanceTo(nowSeconds);
        if (!shared.inbox.isEmpty()) {
            queue.add(0, shared.inbox.takeAllBut(Set.of()), settings.queueCapacity, nowNanos);
        }
        queue.maintain(settings.queueCapacity, nowNanos);
        retained.update(settings, nowNanos);
        trend.update(settings, folder, nowNanos);
        if (session != null) {
            session.step(nowNanos);
        }
    }

    /** Leaves the files as they are at this moment. */
    void kill() throws IOException {
        broker.hangUp();
        Path log = folder.folder("events.log");
        byte[] before = Files.exists(log) ? Files.readAllBytes(log) : null;
        queue.close();
        if (before != null) {
            Files.write(log, before);
        }
    }

    @Override
    public void close() {
        setConnected(false);
        queue.close();
        shared.trends.close(sensor -> true);
    }
}
