package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sensor {@code imu0} with every part on, in virtual time. Its chip lies still until a test moves it. */
final class Plant {
    private static final List<String> ALWAYS_ON =
            List.of("single.tap", "double.tap", "orientation", "flat", "low.g", "high.g", "step");

    final SimulatedChip chip = SimulatedChip.builder().build();
    private final Gateway gateway;

    Plant(Gateway gateway) throws IOException {
        this.gateway = gateway;
        add("driver", Map.of("accel.rate.hz", "200", "latency.ms", "100", "fifo.tags", "both"));
        add("events", engines("any.motion", "no.motion"));
        add("steps", Map.of());
        add("mag", Map.of());
        add("attitude", Map.of());
        add("shock", shockKeys("100"));
        add(
                "vibration",
                Map.of(
                        "bands", "10-20, 20-30, 30-40, 40-50, 50-60, 60-70, 70-80, 80-90",
                        "alarm.accel.mps2", "4.5",
                        "start.quiet.s", "0"));
        gateway.register(BusConnector.class, chip.connector(), Map.of("sensor", Bmi160.DEFAULT_SENSOR));
        awaitFeatures("events=", "steps=", "state=running");
    }

    /** Waits for the part to take its keys, and requires that it does. */
    ConfiguredPart add(String part, Map<String, ?> keys) throws IOException {
        ConfiguredPart added = gateway.configure("io.bmi160." + part, keys);
        assertThat(added.configurationError()).as(part).isEmpty();
        return added;
    }

    /** Waits until what the chip's features report has each of these texts. */
    void awaitFeatures(String... texts) {
        Bmi160 sensor = gateway.service(Bmi160.class, "(sensor=" + Bmi160.DEFAULT_SENSOR + ")");
        Gateway.awaitValue(
                () -> sensor.status().features().toString(),
                reported -> Stream.of(texts).allMatch(reported::contains));
    }

    /** The only scene that is strong enough for the vibration alarm, and still too weak for a shock. */
    void runMachine() {
        chip.setMotion(Motion.machine(25, 7));
    }

    /** The chip has one engine for any and significant motion, and one for no and slow motion. */
    void swapEngines() throws IOException {
        gateway.reconfigure("io.bmi160.events", engines("significant.motion", "slow.motion"));
        awaitFeatures("slow.motion");
    }

    /** After a few more captures, the rest are not stored. */
    void rationCaptures() throws IOException {
        gateway.reconfigure("io.bmi160.shock", shockKeys("0.1"));
    }

    /** The lively scene's fall and its catch are two triggers, so each capture is cut short and has every figure. */
    private static Map<String, String> shockKeys(String dailyMb) {
        return Map.of(
                "events", "low.g",
                "before.s", "1",
                "after.s", "1",
                "longest.s", "2",
                "threshold.g", "1.55",
                "daily.writes.mb", dailyMb);
    }

    private static Map<String, String> engines(String ofMotion, String ofRest) {
        Map<String, String> keys = new HashMap<>(Map.of(ofMotion + ".enabled", "true", ofRest + ".enabled", "true"));
        ALWAYS_ON.forEach(type -> keys.put(type + ".enabled", "true"));
        // Unlike all three axes, these can be made to idle by a mount.
        keys.put("significant.motion.axes", "xy");
        return keys;
    }
}
