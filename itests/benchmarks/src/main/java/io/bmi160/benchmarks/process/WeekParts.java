package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;

/** The week's configurations, and random changes to them. */
final class WeekParts {
    /** Those that can come and go while the sensor runs. */
    static final List<String> OPTIONAL =
            List.of("events", "steps", "mag", "vibration", "shock", "attitude", "history", "web", "mqtt");

    /** A part, a key and its values, of which the week begins with the first. */
    private static final List<String> CHOICES = List.of(
            "driver accel.rate.hz 25 25 25 50",
            "driver accel.range.g 8 2 4 16",
            "driver accel.filter normal osr2",
            "driver gyro.rate.hz 25",
            "driver gyro.range.dps 2000 250 500",
            "driver latency.ms 1000 500 2000",
            "events single.tap.enabled true false false",
            "events double.tap.enabled true false false",
            "events orientation.enabled true false",
            "events flat.enabled true false",
            "events low.g.enabled true",
            "events high.g.enabled true false",
            "events any.motion.enabled false true",
            "events no.motion.enabled true false",
            "steps save.interval.s 600 60",
            "mag rate.hz 6.25 3.125 12.5",
            "vibration band.low.hz 2 3",
            "vibration bands 2-5,5-12 none",
            "vibration window.s 4 2 10",
            "shock events low.g",
            "shock before.s 2 1 5",
            "shock quota.mb 1 0.5",
            "attitude alarm.tilt.deg 15 30",
            "history quota.mb 64 4",
            "web spare.ports 0",
            "mqtt interval.s 10 5",
            "mqtt queue.max.events 200");

    private final Gateway gateway;
    private final Map<String, Map<String, String>> parts = new TreeMap<>();

    WeekParts(Gateway gateway, int webPort, int brokerPort) throws IOException {
        this.gateway = gateway;
        for (String choice : CHOICES) {
            List<String> words = List.of(choice.split(" "));
            parts.computeIfAbsent(words.get(0), part -> new HashMap<>()).put(words.get(1), words.get(2));
        }
        keysOf("web").put("port", String.valueOf(webPort));
        keysOf("mqtt").put("url", "mqtt://127.0.0.1:" + brokerPort);
        for (String part : parts.keySet()) {
            restore(part);
        }
    }

    /** Sets one key, and says which. */
    String change(Random random) throws IOException {
        List<String> words = List.of(CHOICES.get(random.nextInt(CHOICES.size())).split(" "));
        String value = words.get(random.nextInt(2, words.size()));
        keysOf(words.get(0)).put(words.get(1), value);
        restore(words.get(0));
        return words.get(0) + "." + words.get(1) + "=" + value;
    }

    /** Lays keys over a part's own, until {@link #restore}. */
    void override(String part, Map<String, String> keys) throws IOException {
        Map<String, String> merged = new HashMap<>(keysOf(part));
        merged.putAll(keys);
        gateway.configure(part + "-week", merged);
    }

    void delete(String part) throws IOException {
        gateway.delete(part + "-week");
    }

    void restore(String part) throws IOException {
        override(part, Map.of());
    }

    private Map<String, String> keysOf(String part) {
        return Objects.requireNonNull(parts.get(part));
    }
}
