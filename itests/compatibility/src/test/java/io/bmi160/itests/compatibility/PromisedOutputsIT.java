package io.bmi160.itests.compatibility;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.itests.compatibility.Scenario.Step;
import io.bmi160.simulator.Motion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Brings about every command's results, every event and every reading, and records how they look at each output. */
class PromisedOutputsIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    private final Map<String, Outputs> bySection = new TreeMap<>();
    private final List<Step> played = new ArrayList<>();

    @Test
    void noneHasGoneAndEachNewOneIsRecorded() throws Exception {
        for (Scenario scenario : Scenario.all()) {
            if (!scenario.actions().isEmpty()) {
                try (ScenarioPlayer player = new ScenarioPlayer(gateway)) {
                    player.play(scenario.part(), scenario.actions());
                    collect(player);
                }
                played.addAll(scenario.actions());
            }
        }
        playTheRest();
        assertAll(bySection.values().stream().map(outputs -> outputs::requireKept));
    }

    /** What no scenario has brought about must come while the chip is moved, and by running a command as it is. */
    private void playTheRest() throws Exception {
        try (ScenarioPlayer player = new ScenarioPlayer(gateway)) {
            player.plant.chip.setMotion(Motion.lively());
            for (Declared declared : Declared.all(gateway)) {
                player.play(declared.part(), stepsForTheRest(declared));
            }
            assertThat(player.commands
                            .run("readings", player.plant)
                            .path("readings")
                            .fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrderElementsOf(
                            Declared.owners(gateway, Declared::readingNames).keySet());
            // MQTT tells of a dead sensor after five seconds of real time.
            gateway.configure("io.bmi160.driver", Map.of("sensor", "spare", "accel.rate.hz", "refused"));
            player.web.addRoutes();
            player.events.shutDown(player.plant);
            collect(player);
        }
    }

    private List<Step> stepsForTheRest(Declared declared) {
        Path file = declared.part().folder().resolve(Scenario.FILE);
        List<Step> steps = new ArrayList<>();
        Set<String> commands = Declared.owners(gateway, Declared::commandNames).keySet();
        List<String> run = played("run", step -> CommandOutputs.commandOf(step.rest(), commands));
        for (CommandSpec command : declared.commands()) {
            if (!run.contains(command.name()) && !command.name().equals(EventOutputs.COMMAND)) {
                assertThat(command.effect())
                        .withFailMessage(
                                "The command %1$s can change something, so it is not run unasked. Add the line 'run %1$s' to %2$s.",
                                command.name(), file)
                        .isEqualTo(Effect.LOOKS);
                boolean isEndless = command.parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals("--seconds"));
                steps.add(implied(file, "run " + command.name() + (isEndless ? " [--seconds 2]" : "")));
            }
        }
        steps.addAll(awaited("event", declared.eventTypes(), file));
        steps.addAll(awaited("reading", declared.readingNames(), file));
        return steps;
    }

    private List<Step> awaited(String verb, List<String> names, Path file) {
        return names.stream()
                .filter(not(played(verb, step -> step.words().get(0))::contains))
                .map(name -> implied(file, verb + " " + name))
                .toList();
    }

    private List<String> played(String verb, Function<Step, String> subject) {
        return played.stream()
                .filter(step -> step.verb().equals(verb))
                .map(subject)
                .toList();
    }

    private static Step implied(Path file, String line) {
        return Step.parse("implied; to say what brings it about, write it in " + file, line);
    }

    private void collect(ScenarioPlayer player) {
        player.outputs()
                .forEach(outputs ->
                        bySection.computeIfAbsent(outputs.section, Outputs::new).addAll(outputs));
    }
}
