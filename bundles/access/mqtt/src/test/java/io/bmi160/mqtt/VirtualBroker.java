package io.bmi160.mqtt;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bmi160.mqtt.broker.Link;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** A broker at the end of a link of a given speed, in virtual time. */
final class VirtualBroker implements Link {
    private static final ObjectMapper JSON = new ObjectMapper();

    final List<Message> received = new ArrayList<>();
    final Map<String, JsonNode> retained = new TreeMap<>();
    double bytesPerSecond = 100_000;
    boolean acknowledges = true;

    private final Deque<Message> onTheirWay = new ArrayDeque<>();
    private double seconds;
    private double busyUntilSeconds;

    record Message(String topic, JsonNode json, boolean isRetained, double seconds, CompletableFuture<Boolean> done) {}

    @Override
    public Future<?> publish(String topic, String payload, boolean isRetained) {
        busyUntilSeconds = Math.max(seconds, busyUntilSeconds) + (topic.length() + payload.length()) / bytesPerSecond;
        try {
            onTheirWay.add(new Message(
                    topic, JSON.readTree(payload), isRetained, busyUntilSeconds, new CompletableFuture<>()));
        } catch (JsonProcessingException malformed) {
            throw new AssertionError(payload, malformed);
        }
        return onTheirWay.getLast().done;
    }

    @Override
    public void check() {}

    void advanceTo(double nowSeconds) {
        seconds = nowSeconds;
        while (!onTheirWay.isEmpty() && onTheirWay.getFirst().seconds <= seconds) {
            Message message = onTheirWay.removeFirst();
            received.add(message);
            if (message.isRetained) {
                retained.compute(message.topic, (topic, old) -> message.json.isMissingNode() ? null : message.json);
            }
            if (acknowledges) {
                message.done.complete(true);
            }
        }
    }

    /** Loses what is on its way. */
    void hangUp() {
        onTheirWay.clear();
        busyUntilSeconds = 0;
    }

    List<JsonNode> on(String topicPattern) {
        return received.stream()
                .filter(message -> message.topic.matches(topicPattern))
                .map(Message::json)
                .toList();
    }
}
