package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs every command in each form that has keys of its own, and records what {@code --json} prints. */
class PromisedJsonIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    @AutoClose
    final Broker broker = new Broker();

    private final Outputs printed = new Outputs("json.txt");

    /** {@link PromisedEventsIT} runs that one. */
    private final Set<String> commandsRun = new HashSet<>(Set.of("events"));

    PromisedJsonIT() throws IOException {}

    @Test
    void noneHasGoneAndEachNewOneIsRecorded() throws Exception {
        Plant plant = new Plant(gateway);
        broker.passOn(message -> {});
        plant.add("mqtt", Map.of("url", broker.url()));
        commission();
        inspect();
        analyse(plant);
        runTheGatewaysOwn();
        showWhatIsAmiss(plant);

        assertThat(commandsRun)
                .as("the commands that this test runs")
                .containsAll(gateway.shell().commands().stream()
                        .map(CommandSpec::name)
                        .toList());
        printed.requireKept();
    }

    private void commission() {
        for (String test : List.of("check", "selftest", "selftest mag")) {
            for (JsonNode check : run(test, "").path("checks")) {
                printed.add(test, "has the check " + check.path("name").asText());
            }
        }
        run("offsets --clear", "");
        run("calibrate", "");
        run("offsets", "");
        run("level", "");
        run("nvm", "--write --yes");
    }

    private void inspect() throws Exception {
        run("watch", "--seconds 2");
        run("record", Files.createDirectories(gateway.state()).resolve("out.csv") + " --seconds 0.1");
        run("registers", "");
        run("status", "");
        assertThat(run("readings", "").path("readings").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        gateway.readings().stream().map(ReadingSpec::name).toList());
    }

    private void analyse(Plant plant) throws IOException {
        run("attitude", "--seconds 1 --interval-s 0.5");
        run("steps", "--reset");

        plant.runMachine();
        run("vibration", "--seconds 7 --spectrum");
        run("vibration --baseline", "--seconds 7 --yes");
        run("vibration --status", "");
        run("vibration --reset", "");

        plant.chip.setMotion(Motion.tumble());
        run("calibrate mag", "");
        run("calibrate mag --clear", "");

        plant.chip.setMotion(Motion.lively());
        run("shock", "--seconds 21");
        run("shock --list", "");
    }

    private void runTheGatewaysOwn() {
        run("help", "");
        run("help status", "");

        run("mqtt", "");

        // With a device named, probe opens no bus of this machine.
        gateway.register(BusFinder.class, new Bench(), Map.of());
        run("probe", Bench.DEVICE + " --write " + gateway.state().resolve("probed"));
    }

    /** A refused part, a rate too low for steps, and a mount too far askew for the engines. */
    private void showWhatIsAmiss(Plant plant) throws IOException {
        plant.swapEngines();
        gateway.configure("io.bmi160.gpio", Map.of("sensor", "not allowed"));
        run("status", "");
        run("level --clear", "");
        gateway.reconfigure(
                "io.bmi160.driver", Map.of("accel.rate.hz", "25", "mount", "1,0,0; 0,0.71,-0.71; 0,0.71,0.71"));
        plant.awaitFeatures("note=", "idle=");
        run("status", "");
    }

    /** Records the results under the form, requires success, and returns the last. */
    private JsonNode run(String form, String moreWords) {
        List<JsonNode> results = new ArrayList<>();
        JsonConsole console = new JsonConsole(results::add);
        int exitStatus = gateway.shell().run(List.of((form + " --json " + moreWords).split(" ")), console);

        assertThat(exitStatus).as("%s: %s %s", form, console.notes, results).isZero();
        assertThat(results).as(form).isNotEmpty();
        results.forEach(result -> printed.addJson(form, result));
        commandsRun.add(form.replaceFirst(" --.*", ""));
        return results.get(results.size() - 1);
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
