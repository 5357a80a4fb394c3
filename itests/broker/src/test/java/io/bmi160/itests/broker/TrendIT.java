package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The trend and the alarms of the real jar through {@code kill -9}, which {@code -Dkills=N} repeats. */
@Tag("thorough")
class TrendIT {
    private static final int KILLS = Integer.getInteger("kills", 1);
    private static final String TREND = "site/imu0/trend";
    private static final String ENTITY = "homeassistant/binary_sensor/bmi160_\\w+_imu0/alarm-vibration/config";

    @TempDir
    Path folder;

    @Test
    void afterKillsAndAnOutageEachIntervalIsAtTheBrokerOrCountedAndTheAlarmStands() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder)) {
            Gateway gateway = Mosquitto.gatewayIn(folder);
            gateway.configure("simulator-imu0", "scene = machine", "machine.amplitude.mps2 = 5");
            gateway.configure(
                    "vibration-imu0", "window.s = 1", "alarm.accel.mps2 = 1", "hold.s = 0", "start.quiet.s = 0");
            gateway.configure("history-imu0", "interval.s = 1");
            gateway.configure(
                    "mqtt-imu0",
                    "url = mqtt://127.0.0.1:" + broker.plainPort,
                    Mosquitto.LOGIN,
                    "topic = site",
                    "readings = none",
                    "trend.interval.s = 1",
                    "home.assistant = true");
            Random random = new Random(1);
            for (int kill = 0; kill < KILLS; kill++) {
                try (Run run = gateway.start()) {
                    awaitTrendOfThisRun(broker, run);
                    eventually(() -> assertThat(broker.received("site/imu0/events/alarms.condition"))
                            .isNotEmpty());
                    if (kill % 2 == 1) {
                        // What is sent now gets no acknowledgement.
                        broker.freeze(true);
                    }
                    Thread.sleep(kill == 0 ? 0 : random.nextInt(8000));
                }
                broker.freeze(false);
            }
            try (Run run = gateway.start()) {
                awaitTrendOfThisRun(broker, run);
                run.stop();
            }
            eventually(() -> assertThat(
                            broker.retained("site/status").get("reason").asText())
                    .isEqualTo("stopped"));

            assertEachIntervalIsThereOrCounted(broker.received(TREND));
            assertThat(broker.received("site/imu0/readings")).isEmpty();
            assertThat(broker.received(ENTITY)).hasSize(KILLS + 1);
            assertThat(broker.received("site/alarms").stream()
                            .dropWhile(list -> list.get("alarms").isEmpty()))
                    .hasSizeGreaterThan(KILLS)
                    .allMatch(list -> list.at("/alarms/0/active").asBoolean());
            String evidence =
                    broker.retained("site/alarms").at("/alarms/0/evidence/0").asText();
            assertThat(evidence).endsWith(".csv");
            assertThat(broker.received("site/imu0/events/alarms.condition")
                            .get(0)
                            .at("/details/evidence")
                            .asText())
                    .contains(evidence);
        }
    }

    private static void awaitTrendOfThisRun(Mosquitto broker, Run run) throws Exception {
        long startSeconds = System.currentTimeMillis() / 1000;
        run.await(() -> broker.received(TREND).stream()
                .anyMatch(interval -> interval.get("time_s").asLong() > startSeconds + 1
                        && interval.at("/readings/vibration.velocity.rms.mmps/mean")
                                        .asDouble()
                                > 0));
    }

    private static void assertEachIntervalIsThereOrCounted(List<JsonNode> messages) {
        SortedMap<Long, JsonNode> bySeq = new TreeMap<>();
        long startSeconds = messages.get(0).get("time_s").asLong() - 1;
        for (JsonNode message : messages) {
            long seq = message.get("seq").asLong();
            assertThat(message.get("time_s").asLong()).isEqualTo(startSeconds + seq);
            JsonNode earlier = bySeq.put(seq, message);
            assertThat(earlier == null || earlier.get("readings").equals(message.get("readings")))
                    .as("a duplicate is the same: %s", message)
                    .isTrue();
        }
        long lastSeq = 0;
        for (JsonNode message : bySeq.values()) {
            assertThat(message.get("seq").asLong())
                    .isEqualTo(lastSeq + message.get("lost_before").asLong() + 1);
            lastSeq = message.get("seq").asLong();
        }
        long lost = bySeq.get(lastSeq).get("lost").asLong();
        assertThat(bySeq.size() + lost).isEqualTo(lastSeq);
        System.out.printf(
                "%d kills: %d intervals arrived, %d counted as lost, %d duplicates%n",
                KILLS, bySeq.size(), lost, messages.size() - bySeq.size());
    }
}
