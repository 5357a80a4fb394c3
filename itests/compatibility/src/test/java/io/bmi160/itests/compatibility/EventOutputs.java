package io.bmi160.itests.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.SensorState;
import io.bmi160.api.event.EventPublisher;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventAdmin;
import org.osgi.service.event.EventConstants;

/** How events reach EventAdmin, MQTT and the command {@code events}, and what else the first two carry. */
final class EventOutputs implements EventAdmin {
    static final String COMMAND = "events";

    private static final String STATES = "io/bmi160/state/";
    private static final String PREFIX = "bmi160/GATEWAY/";
    private static final String SENSOR_EVENTS = PREFIX + "SENSOR/events/";

    /** The test's own event, which shows that all three listen. */
    private static final String PING = "compatibility.ping";

    final Outputs posted = new Outputs("event-admin");
    final Outputs published = new Outputs("mqtt");
    final Outputs printed = new Outputs("events-command");

    private final Gateway gateway;
    private final Map<String, Part> ownersByType;
    private final Map<String, Part> ownersByTopic = new HashMap<>();
    private final Set<String> publishedReadings = ConcurrentHashMap.newKeySet();
    private final Set<Outputs> pinged = ConcurrentHashMap.newKeySet();
    private final Thread command = new Thread(this::runCommand);

    EventOutputs(Gateway gateway) {
        this.gateway = gateway;
        ownersByType = Declared.owners(gateway, Declared::eventTypes);
        ownersByType.forEach((type, part) -> ownersByTopic.put(topic("event", type), part));
        Part.ALL.forEach(part -> ownersByTopic.put(topic("result", part.name()), part));
        gateway.register(EventAdmin.class, this, Map.of());
    }

    /** Returns once no event of the plant's sensor can be missed. */
    void listen() {
        command.start();
        EventPublisher publisher = gateway.service(EventPublisher.class, "(sensor=" + Plant.SENSOR + ")");
        Gateway.awaitValue(
                () -> {
                    publisher.publish(PING, publisher.nanoTime(), 0, Map.of());
                    return pinged.size();
                },
                outputs -> outputs == 3);
    }

    void stopListening() throws InterruptedException {
        command.interrupt();
        command.join();
    }

    void awaitEvent(String type, List<String> details) {
        List<String> inJson =
                details.stream().map(name -> name.replace('.', '_')).toList();
        posted.awaitShown(topic("event", type), details.toArray(String[]::new));
        printed.awaitShown(type, inJson.toArray(String[]::new));
        published.awaitShown(
                SENSOR_EVENTS + type,
                inJson.stream().map(name -> "details/" + name).toArray(String[]::new));
    }

    /** The topic is what follows the prefix, such as {@code SENSOR/trend}. */
    void awaitMessage(String topic) {
        published.awaitShown(PREFIX + topic);
    }

    void awaitResult(String type, List<String> properties) {
        posted.awaitShown(topic("result", type), properties.toArray(String[]::new));
    }

    void awaitReading(String name) {
        Gateway.awaitValue(() -> publishedReadings, names -> names.contains(name));
    }

    /** Takes the sensor through every state, and MQTT to its end. One sensor must have been dead from the start. */
    void shutDown(Plant plant) throws IOException {
        plant.chip.faults().disconnect();
        posted.awaitShown(STATES + "*", "problem", "last.fault");
        posted.awaitShown(STATES + SensorState.RECOVERING);
        gateway.remove("io.bmi160.driver");
        Stream.of(SensorState.values()).forEach(state -> posted.awaitShown(STATES + state));
        published.awaitShown(SENSOR_EVENTS + "sensor.running", "details/problem");
        gateway.remove("io.bmi160.mqtt");
        published.awaitShown(PREFIX + "status", "says offline and");
        note(plant.broker.will());
    }

    void note(Broker.Message message) {
        String topic = message.topic()
                .replaceFirst("^bmi160/[0-9a-f]{12}/", PREFIX)
                .replaceFirst("/(imu0|spare)/", "/SENSOR/");
        String type = topic.replace(SENSOR_EVENTS, "");
        if (type.equals(PING)) {
            pinged.add(published);
            return;
        }
        Part owner = ownersByType.getOrDefault(type, Part.named("mqtt"));
        JsonNode payload = Outputs.parse(message.payload());
        published.addJson(owner, topic, payload);
        published.add(
                owner,
                topic,
                "is version " + payload.path("version") + ", at QoS " + message.qos()
                        + (message.isRetained() ? ", retained" : ", not retained"));
        if (payload.has("status")) {
            published.add(
                    owner,
                    topic,
                    "says " + payload.path("status").asText() + " and "
                            + payload.path("reason").asText());
        }
        payload.path("readings").fieldNames().forEachRemaining(publishedReadings::add);
    }

    @Override
    public void postEvent(Event event) {
        if (event.getTopic().equals(topic("event", PING))) {
            pinged.add(posted);
            return;
        }
        Map<String, Object> properties = new HashMap<>();
        Stream.of(event.getPropertyNames()).forEach(name -> properties.put(name, event.getProperty(name)));
        properties.remove(EventConstants.EVENT_TOPIC);
        Part owner = ownersByTopic.getOrDefault(event.getTopic(), Part.named("api"));
        // Which of its properties a state has depends on what came before it.
        boolean isState = event.getTopic().startsWith(STATES);
        posted.addProperties(owner, isState ? STATES + "*" : event.getTopic(), properties);
        if (isState) {
            posted.add(owner, event.getTopic(), "is posted");
        }
    }

    @Override
    public void sendEvent(Event event) {
        postEvent(event);
    }

    private void runCommand() {
        gateway.shell().run(List.of(COMMAND, "--all", "--json", "--sensor", Plant.SENSOR), new JsonConsole(event -> {
            String type = event.path("type").asText();
            if (type.equals(PING)) {
                pinged.add(printed);
            } else {
                printed.addJson(ownersByType.getOrDefault(type, Part.named("api")), type, event);
            }
        }));
    }

    private static String topic(String kind, String type) {
        return "io/bmi160/" + kind + "/" + type.toUpperCase(Locale.ROOT).replace('.', '_');
    }
}
