package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static io.bmi160.itests.broker.FleetBroker.OPERATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of config/mosquitto. The broker keeps the order, so a later message that arrives proves that one did not. */
class AccessListIT {
    private static final List<String> OWN_TOPICS =
            List.of("status", "reply", "alarms", "imu0/readings", "imu0/trend", "imu0/events/shock.capture");

    @Test
    void aGatewaysLoginReachesOnlyItsOwnTopics(@TempDir Path folder) throws Exception {
        try (FleetBroker broker = FleetBroker.start("mosquitto", folder, List.of("pump1", "stolen"))) {
            PlainClient operator = broker.client(OPERATOR, "desk").subscribe("#");
            PlainClient pump = broker.client("pump1", "pump1").subscribe("bmi160/pump1/request");
            PlainClient stolen = broker.client("stolen", "pump1").subscribe("#");
            PlainClient viewer = broker.client("viewer", "wall", broker.operatorPort);

            for (String topic : OWN_TOPICS) {
                stolen.publish("bmi160/pump1/" + topic, "{}", true);
                stolen.publish("bmi160/stolen/" + topic, "{}", false);
            }
            stolen.publish("bmi160/pump1/request", "{}", false);
            viewer.publish("bmi160/pump1/request", "{}", false);
            operator.publish("bmi160/pump1/reply", "{}", false);
            pump.publish("bmi160/pump1/status", "{\"own\":true}", false);
            operator.publish("bmi160/pump1/request", "{\"own\":true}", false);
            operator.publish("bmi160/stolen/request", "{}", false);

            for (PlainClient client : List.of(operator, stolen)) {
                eventually(() -> assertThat(client.topics()).contains("bmi160/stolen/request"));
            }
            pump.await("bmi160/pump1/request", request -> request.has("own"));
            assertThat(pump.topics()).hasSize(1);
            assertThat(stolen.topics()).containsExactly("bmi160/stolen/request");
            assertThat(operator.topics())
                    .containsAll(OWN_TOPICS.stream()
                            .map(topic -> "bmi160/stolen/" + topic)
                            .toList())
                    .filteredOn(topic -> topic.startsWith("bmi160/pump1/"))
                    .containsExactly("bmi160/pump1/status", "bmi160/pump1/request");
            assertThatThrownBy(() -> broker.client("stolen", "pump1", broker.operatorPort))
                    .isInstanceOf(MqttSecurityException.class);
            assertThat(pump.paho.isConnected())
                    .as("connected, though its client id was asked for")
                    .isTrue();
        }
    }
}
