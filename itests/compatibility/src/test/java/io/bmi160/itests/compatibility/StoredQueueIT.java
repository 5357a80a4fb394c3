package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** MQTT's queue in format 2. {@link StoredStateIT} has format 1. */
class StoredQueueIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    /** Of its eight numbers, 1 is acknowledged, 3 is dropped, and 4 is a simulated sensor's, which is not here. */
    @Test
    void itsEventsAreSentByRank() throws Exception {
        Path file = Path.of("stored/1.1/state/mqtt/default/events.log");
        Stored.restore(file, gateway.state());
        try (Broker broker = new Broker()) {
            gateway.configure("io.bmi160.mqtt", Map.of("url", broker.url()));
            JsonNode status = Outputs.parse(broker.take().payload());
            assertThat(status.path("queued").asInt()).isEqualTo(6);
            assertThat(status.path("dropped").asInt()).isEqualTo(1);

            List<Integer> numbers = new ArrayList<>();
            while (numbers.size() < 5) {
                Broker.Message message = broker.take();
                if (message.topic().contains("/events/")) {
                    assertThat(Files.readString(file)).contains(message.payload());
                    numbers.add(Outputs.parse(message.payload()).path("seq").asInt());
                }
            }
            assertThat(numbers).containsExactly(7, 6, 2, 5, 8);
        }
    }
}
