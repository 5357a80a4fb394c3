package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.SensorState;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventAdmin;
import org.osgi.service.event.EventConstants;

/** Makes every event happen, and records how it reaches EventAdmin, MQTT and the command {@code events}. */
class PromisedEventsIT {
    private static final String STATES = "io/bmi160/state/";
    private static final String PREFIX = "bmi160/GATEWAY/";

    @RegisterExtension
    final Gateway gateway = new Gateway();

    @AutoClose
    final Broker broker = new Broker();

    private final Outputs posted = new Outputs("event-admin.txt");
    private final Outputs published = new Outputs("mqtt.txt");
    private final Outputs printed = new Outputs("events-command.txt");
    private final Set<String> awaitedTypes = new HashSet<>();
    private final Set<String> publishedReadings = ConcurrentHashMap.newKeySet();

    PromisedEventsIT() throws IOException {}

    @Test
    void noneHasGoneAndEachNewOneIsRecorded() throws Exception {
        gateway.register(EventAdmin.class, new Recorder(), Map.of());
        broker.passOn(this::note);
        gateway.configure(
                "io.bmi160.mqtt", Map.of("url", broker.url(), "interval.s", "0.2", "queue.max.events", "100000"));
        Plant plant = new Plant(gateway);
        // MQTT tells of a dead sensor after five seconds of real time, which pass during the scenes.
        gateway.configure("io.bmi160.driver", Map.of("sensor", "spare", "accel.rate.hz", "refused"));

        List<String> words = List.of("events", "--all", "--json", "--sensor", "imu0");
        JsonConsole console =
                new JsonConsole(event -> printed.addJson(event.path("type").asText(), event));
        Thread command = new Thread(() -> gateway.shell().run(words, console));
        command.start();
        try {
            playScenes(plant);
        } finally {
            command.interrupt();
            command.join();
        }
        assertThat(awaitedTypes).as("the types that a scene raises").containsAll(gateway.eventTypes());
        List<String> readings =
                gateway.readings().stream().map(ReadingSpec::name).toList();
        Gateway.awaitValue(() -> publishedReadings, names -> names.containsAll(readings));
        passThroughEveryState(plant);
        endMqtt();

        assertAll(posted::requireKept, published::requireKept, printed::requireKept);
    }

    /** The command may begin to listen late, so the first scene is for the events that repeat. */
    private void playScenes(Plant plant) throws IOException {
        plant.chip.setMotion(Motion.lively());
        Stream.of("single.tap", "double.tap", "orientation", "low.g", "high.g", "any.motion")
                .forEach(this::awaitEvent);
        awaitEvent("shock.capture", "cut.short", "duration.s");
        plant.rationCaptures();
        awaitEvent("shock.unstored", "cut.short", "duration.s");

        plant.chip.setMotion(Motion.still());
        awaitEvent("no.motion");
        awaitEvent("flat");
        awaitEvent("attitude.condition", "value");
        awaitEvent("vibration.running");

        plant.runMachine();
        awaitEvent("vibration.condition", "value");

        plant.swapEngines();
        awaitEvent("slow.motion");
        awaitEvent("significant.motion");

        plant.chip.setMotion(Motion.walk(2));
        awaitEvent("step");
        awaitEvent("steps.total");
        posted.awaitShown("io/bmi160/result/ATTITUDE", "heading.deg");
        posted.awaitShown("io/bmi160/result/VIBRATION", "running");
    }

    /** Name the details that an event of the type can lack, so that the scene goes on until they have come. */
    private void awaitEvent(String type, String... details) {
        List<String> inJson =
                Stream.of(details).map(name -> name.replace('.', '_')).toList();
        posted.awaitShown("io/bmi160/event/" + type.toUpperCase(Locale.ROOT).replace('.', '_'), details);
        printed.awaitShown(type, inJson.toArray(String[]::new));
        published.awaitShown(
                PREFIX + "SENSOR/events/" + type,
                inJson.stream().map(name -> "details/" + name).toArray(String[]::new));
        awaitedTypes.add(type);
    }

    private void passThroughEveryState(Plant plant) throws IOException {
        plant.chip.faults().disconnect();
        posted.awaitShown(STATES + "*", "problem", "last.fault");
        posted.awaitShown(STATES + SensorState.RECOVERING);
        gateway.remove("io.bmi160.driver");
        Stream.of(SensorState.values()).forEach(state -> posted.awaitShown(STATES + state));
    }

    private void endMqtt() throws IOException {
        published.awaitShown(PREFIX + "SENSOR/events/sensor.running", "details/problem");
        gateway.remove("io.bmi160.mqtt");
        published.awaitShown(PREFIX + "status", "says offline and");
        note(broker.will());
    }

    private void note(Broker.Message message) {
        String topic =
                message.topic().replaceFirst("/[0-9a-f]{12}/", "/GATEWAY/").replaceFirst("/(imu0|spare)/", "/SENSOR/");
        JsonNode payload = Outputs.parse(message.payload());
        published.addJson(topic, payload);
        published.add(
                topic,
                "is version " + payload.path("version") + ", at QoS " + message.qos()
                        + (message.isRetained() ? ", retained" : ", not retained"));
        if (payload.has("status")) {
            published.add(
                    topic,
                    "says " + payload.path("status").asText() + " and "
                            + payload.path("reason").asText());
        }
        payload.path("readings").fieldNames().forEachRemaining(publishedReadings::add);
    }

    private final class Recorder implements EventAdmin {
        @Override
        public void postEvent(Event event) {
            Map<String, Object> properties = new HashMap<>();
            Stream.of(event.getPropertyNames()).forEach(name -> properties.put(name, event.getProperty(name)));
            properties.remove(EventConstants.EVENT_TOPIC);
            // Which of its properties a state has depends on what came before it.
            boolean isState = event.getTopic().startsWith(STATES);
            posted.addProperties(isState ? STATES + "*" : event.getTopic(), properties);
            if (isState) {
                posted.add(event.getTopic(), "is posted");
            }
        }

        @Override
        public void sendEvent(Event event) {
            postEvent(event);
        }
    }
}
