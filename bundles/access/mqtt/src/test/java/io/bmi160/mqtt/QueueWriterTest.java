package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.kit.result.Sources;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueueWriterTest {
    private final BlockingQueue<String> problemsAtEachTurn = new LinkedBlockingQueue<>();
    private volatile MqttSettings settings;
    private final PublisherContext shared = new PublisherContext(() -> Optional.ofNullable(settings), new Sources());

    private final class Exhausting implements Bmi160 {
        private final Bmi160 sensor = Parts.sensor("imu0", false);

        @Override
        public String sensor() {
            return sensor.sensor();
        }

        @Override
        public Optional<Sample> latest() {
            problemsAtEachTurn.add(shared.health.trouble().orElse(""));
            throw new OutOfMemoryError("Java heap space");
        }

        @Override
        public SensorStatus status() {
            return sensor.status();
        }
    }

    private static SensorEvent event(String type, long lostBefore) {
        return Parts.stub(
                SensorEvent.class,
                Map.of(
                        "sensor",
                        "imu0",
                        "type",
                        type,
                        "wallTime",
                        Instant.now(),
                        "timeNanos",
                        System.nanoTime(),
                        "uncertaintyNanos",
                        0L,
                        "details",
                        Map.of(),
                        "lostBefore",
                        lostBefore));
    }

    @Test
    void anErrorIsReportedAndEventsAreStillQueuedOrCounted(@TempDir Path state) throws Exception {
        QueueWriter writer = new QueueWriter(shared, new StateDirectory(state));
        shared.sources.sensors.add(new Exhausting());
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            writer.onEvent(event("knock", 0));
            writer.onEvent(event("step", 3));
            Map<String, String> keys =
                    Map.of("url", "mqtt://127.0.0.1:" + silent.getLocalPort(), "ignored.events", "step");
            settings = new CheckedConfig<>(keys, MqttSettings::new).settings();
            writer.start();
            assertThat(problemsAtEachTurn.poll(1, TimeUnit.MINUTES)).isEmpty();
            assertThat(problemsAtEachTurn.poll(1, TimeUnit.MINUTES)).contains("OutOfMemoryError", "tried again");

            assertThat(shared.health.queued())
                    .as("raised before there were settings")
                    .isEqualTo(1);
            assertThat(shared.health.dropped())
                    .as("lost before an ignored event")
                    .isEqualTo(3);
        } finally {
            writer.stop();
        }
    }
}
