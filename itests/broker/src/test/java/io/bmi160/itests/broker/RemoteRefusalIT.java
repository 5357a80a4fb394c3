package io.bmi160.itests.broker;

import static io.bmi160.itests.broker.FleetBroker.OPERATOR;
import static io.bmi160.itests.broker.PlainClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a real gateway refuses behind a real broker, though its owner has allowed all that can be allowed. */
class RemoteRefusalIT {
    private static final String REQUESTS = "bmi160/pump1/request";
    private static final String REPLIES = "bmi160/pump1/reply";
    private static final String STATUS = "bmi160/pump1/status";
    private static final String CHANGE = "config set vibration.hold.s=";

    @TempDir
    Path folder;

    private PlainClient operator;

    @ParameterizedTest
    @MethodSource("io.bmi160.itests.broker.FleetIT#brokers")
    void eachRefusalRunsNothingAndKeepsTheConnection(String kind) throws Exception {
        try (FleetBroker broker = FleetBroker.start(kind, folder, List.of("pump1"))) {
            if (broker instanceof ShippedMosquitto mosquitto) {
                mosquitto.takeMessagesOfAnySize();
                broker.restart();
            }
            Gateway gateway = Mosquitto.gatewayIn(folder);
            gateway.configure("vibration-imu0", "hold.s = 1");
            broker.connect(gateway, "pump1", "");
            Run run = broker.own(gateway.start());
            operator = broker.client(OPERATOR, "desk").subscribe(REPLIES).subscribe(STATUS);
            operator.await(STATUS, status -> true);
            operator.publish(REQUESTS, request("kept.while.shut", 600, CHANGE + 2), true);
            if (broker instanceof ShippedMosquitto mosquitto) {
                assertThat(mosquitto.log()).contains("SUBSCRIBE from desk").doesNotContain("SUBSCRIBE from pump1");
            }

            broker.connect(gateway, "pump1", "*, * *, * * *");
            run.awaitOutput("retained");
            operator.publish(REQUESTS, request("kept.while.open", 600, CHANGE + 3), true);
            operator.publish(REQUESTS, request("expired", -1, CHANGE + 4), false);
            // More than the gateway's heap, where the broker takes that.
            String padding = " ".repeat(kind.equals("mosquitto") ? 20_000_000 : 5000);
            assertRefused("big", request("big", 600, CHANGE + 5) + padding, "oversized");
            assertRefused("cut", request("cut", 600, CHANGE + 6).replace("}", ""), "malformed");
            assertRefused("far", request("far", 86_400, CHANGE + 7), "clock");
            assertRefused("long", request("long", 600, "vibration --baseline --seconds 5"), "not.allowed");
            assertRemoteRulesHold();
            assertThat(operator.received(REPLIES))
                    .noneMatch(reply -> reply.get("id").asText().matches("kept.*|expired"));
            assertThat(gateway.file("vibration-imu0")).hasContent("hold.s = 1");
            assertThat(run.err()).containsOnlyOnce("mqtt: connected");

            String change = request("once", 600, CHANGE + 8);
            assertThat(ask("once", change).get("exit_status").asInt()).isZero();
            assertThat(Files.readString(gateway.file("vibration-imu0"))).contains("8");
            // This gateway has no history.
            run.awaitOutput("mqtt: '" + CHANGE + "8' ended with the exit status 0.");
            String firstRun = operator.received(STATUS).get(0).get("run").asText();
            run.close();
            gateway.configure("vibration-imu0", "hold.s = 1");
            broker.own(gateway.start());
            operator.await(STATUS, status -> !status.get("run").asText().equals(firstRun));
            operator.publish(REQUESTS, change, false);
            assertThat(operator.await(REPLIES, reply -> reply.has("repeated")).toString())
                    .contains("\"once\"", "\"exit_status\":0");
            assertThat(gateway.file("vibration-imu0")).hasContent("hold.s = 1");
        }
    }

    private void assertRemoteRulesHold() throws Exception {
        List<String> commands = List.of(
                "nvm --yes",
                "record out.csv",
                "report out.txt",
                "fetch ../login",
                "config set simulator.replay=login",
                "config set mqtt.allowed.commands=status",
                "config set web.port=1");
        for (int i = 0; i < commands.size(); i++) {
            operator.publish(REQUESTS, request("rule" + i, 600, commands.get(i)), false);
        }
        for (int i = 0; i < commands.size(); i++) {
            assertThat(finalReply("rule" + i).get("exit_status").asInt())
                    .as(commands.get(i))
                    .isEqualTo(2);
        }
        String id = UUID.randomUUID().toString();
        JsonNode settings = ask(id, request(id, 600, "config mqtt")).at("/results/0/keys");
        assertThat(settings.get("user").asText()).isEqualTo("pump1");
        assertThat(settings.path("password").asText()).doesNotContain("pump1");
    }

    private void assertRefused(String id, String request, String reason) throws Exception {
        assertThat(ask(id, request).path("reason").asText()).isEqualTo(reason);
    }

    private JsonNode ask(String id, String request) throws Exception {
        operator.publish(REQUESTS, request, false);
        return finalReply(id);
    }

    private JsonNode finalReply(String id) throws Exception {
        return operator.await(REPLIES, reply -> reply.get("id").asText().equals(id) && reply.has("exit_status"));
    }
}
