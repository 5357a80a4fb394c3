package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Kills a busy gateway again and again, with the broker away for some of its lives. */
@EnabledIfSystemProperty(named = "mqtt.kills", matches = "\\d+")
class SoakIT {
    @Test
    void everyNumberArrivesInOrder(@TempDir Path folder) throws Exception {
        Random random = new Random(160);
        try (Mosquitto broker = new Mosquitto(folder)) {
            Gateway gateway = Mosquitto.gatewayIn(folder);
            gateway.configure(
                    "mqtt-imu0", "url = mqtt://127.0.0.1:" + broker.plainPort, Mosquitto.LOGIN, "topic = site");
            gateway.configure("simulator-imu0", "scene = lively");
            gateway.configure("events-imu0", "orientation.enabled = true", "single.tap.enabled = true");
            for (int life = 0; life < Integer.getInteger("mqtt.kills"); life++) {
                boolean isBrokerAway = random.nextInt(3) == 0;
                if (isBrokerAway) {
                    broker.stop();
                }
                int events = 5 + random.nextInt(100);
                try (Run run = gateway.start("--set", "mqtt.name=default", "--fast", "events")) {
                    eventually(() -> assertThat(run.output().lines().count()).isGreaterThan(events));
                }
                if (isBrokerAway) {
                    broker.start();
                }
            }
            Files.delete(gateway.file("events-imu0"));
            gateway.run(0, "--set", "mqtt.name=default", "mqtt");
            eventually(() ->
                    assertThat(broker.received("site/status")).last().asString().contains("stopped"));

            List<JsonNode> received = broker.received("site/imu0/events/.*");
            List<Long> numbers = received.stream()
                    .distinct()
                    .map(event -> event.get("seq").asLong())
                    .toList();
            assertThat(numbers)
                    .isNotEmpty()
                    .containsExactlyElementsOf(
                            LongStream.rangeClosed(1, numbers.size()).boxed().toList());
            assertThat(broker.retained("site/status").toString()).contains("\"queued\":0,\"dropped\":0");
            System.out.printf("%d events, %d duplicates%n", numbers.size(), received.size() - numbers.size());
        }
    }
}
