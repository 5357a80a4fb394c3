package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.simulator.SimulatedChip;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What commands print with {@code --json}. */
final class CommandOutputs {
    final Outputs printed = new Outputs("json");

    private final Gateway gateway;
    private final Map<String, Part> owners;

    CommandOutputs(Gateway gateway) {
        this.gateway = gateway;
        owners = Declared.owners(gateway, Declared::commandNames);
        gateway.register(BusFinder.class, new Bench(), Map.of());
    }

    /** Returns the name of the command that a line runs. */
    static String commandOf(String line, Set<String> names) {
        return names.stream()
                .filter(name -> (line + " ").startsWith(name + " "))
                .max(Comparator.comparing(String::length))
                .orElseThrow(() -> new AssertionError("'" + line + "' begins with none of the commands " + names));
    }

    /** Runs {@code FORM [MORE WORDS]}, requires success, records the results under the form, and returns the last. */
    JsonNode run(String line, Plant plant) {
        String form = line.replaceFirst(" \\[.*]$", "");
        Part owner = owners.get(commandOf(form, owners.keySet()));
        List<String> words = Stream.of((line.replaceAll("[\\[\\]]", "") + " --json").split(" "))
                .map(plant::expand)
                .toList();
        List<JsonNode> results = new ArrayList<>();
        JsonConsole console = new JsonConsole(results::add);
        int exitStatus = gateway.shell().run(words, console);
        assertThat(exitStatus)
                .as("the exit status, after: %s %s", console.notes, results)
                .isZero();
        assertThat(results).as("the results").isNotEmpty();
        results.forEach(result -> note(owner, form, result.deepCopy()));
        return results.get(results.size() - 1);
    }

    /** What a part adds to the sensor's status is its own promise, whichever command shows it. */
    private void note(Part owner, String form, ObjectNode result) {
        if (result.path("features").isObject()) {
            result.remove("features")
                    .properties()
                    .forEach(feature -> printed.addMembers(
                            Part.find(feature.getKey()).orElse(owner),
                            form,
                            "features/" + feature.getKey() + "/",
                            feature.getValue()));
        }
        // A file's details are its part's, and which parts have stored one by now is a matter of timing.
        if (form.startsWith("fetch")) {
            result.remove("details");
        }
        printed.addJson(owner, form, result);
        for (JsonNode check : result.path("checks")) {
            printed.add(owner, form, "has the check " + check.path("name").asText());
        }
    }

    /** A bus with a simulated chip on it, in real time as probe expects. */
    private static final class Bench implements BusFinder, BusCandidate {
        static final String DEVICE = "bench";

        @Override
        public String part() {
            return "simulator";
        }

        @Override
        public List<String> devices() {
            return List.of(DEVICE);
        }

        @Override
        public String howToEnable() {
            return "";
        }

        @Override
        public List<BusCandidate> candidates(String device) {
            return List.of(this);
        }

        @Override
        public Optional<String> describe(String device) {
            return Optional.of(description());
        }

        @Override
        public String description() {
            return DEVICE;
        }

        @Override
        public Map<String, String> configuration() {
            return Map.of("bus", "spi");
        }

        @Override
        public BusConnection open() throws BusException {
            return SimulatedChip.builder()
                    .clock(BusClock.system())
                    .build()
                    .connector()
                    .open();
        }
    }
}
