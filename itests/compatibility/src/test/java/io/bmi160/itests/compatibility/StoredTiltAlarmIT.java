package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StoredTiltAlarmIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    /** The device is still on its side, so the alarm does not end meanwhile. A damaged file would give another reason. */
    @Test
    void theAlarmStandsWithItsReason() throws Exception {
        for (Path file : Stored.files("state/attitude.*")) {
            String sensor = Stored.owner(file);
            Stored.restore(file, gateway.state());
            gateway.runSensor(sensor, Map.of("still.up", "0 1 0", "time", "virtual"));
            gateway.configure("io.bmi160.attitude", Map.of("sensor", sensor));

            JsonNode readings = gateway.run("readings --sensor " + sensor).path("readings");

            assertThat(readings.path("attitude.condition").asText()).isEqualTo("ALARM");
            assertThat(Stored.values(file)).containsOnlyKeys("reason");
            assertThat(readings.path("attitude.reason").asText())
                    .startsWith(Stored.values(file).get("reason"));
            gateway.clear();
        }
    }
}
