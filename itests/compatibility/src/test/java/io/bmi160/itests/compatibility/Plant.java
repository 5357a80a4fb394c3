package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.itests.compatibility.Scenario.Step;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The sensor {@code imu0} with every part on, in virtual time. Its chip lies still until a test moves it. */
final class Plant implements AutoCloseable {
    static final String SENSOR = Bmi160.DEFAULT_SENSOR;

    final SimulatedChip chip = SimulatedChip.builder().build();
    final Broker broker = new Broker();

    private final Gateway gateway;
    private final Map<String, Map<String, String>> keysByPart = new HashMap<>();

    Plant(Gateway gateway, Consumer<Broker.Message> subscriber) throws IOException {
        this.gateway = gateway;
        broker.passOn(subscriber);
        List<Scenario> scenarios = Scenario.all();
        for (Declared declared : Declared.all(gateway)) {
            Part part = declared.part();
            Optional<List<Step>> keys = scenarios.stream()
                    .filter(scenario -> scenario.part().equals(part))
                    .map(scenario -> scenario.steps("keys"))
                    .findAny();
            if (keys.isPresent() ? !keys.get().isEmpty() : runsWithDefaults(declared)) {
                List<String> words = keys.orElse(List.of()).stream()
                        .flatMap(step -> step.words().stream())
                        .toList();
                set(part.name(), words);
                assertThat(gateway.service(ConfiguredPart.class, "(service.factoryPid=" + part.symbolicName() + ")")
                                .configurationError())
                        .as("the line 'keys' of %s", part.folder().resolve(Scenario.FILE))
                        .isEmpty();
            }
        }
        gateway.register(BusConnector.class, chip.connector(), Map.of("sensor", SENSOR));
        Gateway.awaitValue(sensor()::status, status -> status.state() == SensorState.RUNNING);
        scenarios.forEach(
                scenario -> scenario.steps("ready").forEach(step -> awaitFeature(scenario.part(), step.rest())));
    }

    /** Waits for the part to take its keys, and requires that it does. */
    ConfiguredPart add(String part, Map<String, ?> keys) throws IOException {
        ConfiguredPart added = gateway.configure(Part.PREFIX + part, keys);
        assertThat(added.configurationError()).as(part).isEmpty();
        return added;
    }

    /** Changes some of a part's keys, or configures it if it is not on. Each word is {@code KEY=VALUE}. */
    void set(String part, List<String> words) throws IOException {
        boolean isOn = keysByPart.containsKey(part);
        Map<String, String> keys = keysByPart.computeIfAbsent(part, name -> new HashMap<>());
        for (String word : words) {
            assertThat(word).as("KEY=VALUE of %s, without spaces", part).contains("=");
            keys.put(word.split("=", 2)[0], expand(word.split("=", 2)[1]));
        }
        if (isOn) {
            gateway.reconfigure(Part.PREFIX + part, keys);
        } else {
            gateway.configure(Part.PREFIX + part, keys);
        }
    }

    String expand(String word) {
        return word.replace("${broker}", broker.url())
                .replace("${state}", gateway.state().toString());
    }

    /** Waits until the {@code KEY=VALUE} pairs that a part adds to the sensor's status hold a text. */
    void awaitFeature(Part part, String text) {
        Bmi160 sensor = sensor();
        Gateway.awaitValue(
                () -> sensor.status().features().get(part.name()),
                pairs -> pairs != null && pairs.toString().contains(text));
    }

    @Override
    public void close() throws IOException {
        try (broker) {
            gateway.clear();
        }
    }

    private Bmi160 sensor() {
        return gateway.service(Bmi160.class, "(sensor=" + SENSOR + ")");
    }

    /** The defaults of a bus are a device of this machine, and those of a part without a sensor may be one of its ports. */
    private static boolean runsWithDefaults(Declared declared) {
        Part part = declared.part();
        return !declared.isEmpty()
                && !part.folder().getParent().endsWith("buses")
                && part.fieldsByPid().getOrDefault(part.symbolicName(), List.of()).stream()
                        .anyMatch(field -> field.getAttribute("id").equals("sensor"));
    }
}
