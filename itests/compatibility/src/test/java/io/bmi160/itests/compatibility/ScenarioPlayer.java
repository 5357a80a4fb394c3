package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.fail;

import io.bmi160.itests.compatibility.Scenario.Step;
import io.bmi160.simulator.Motion;
import java.io.IOException;
import java.util.List;

/** Plays steps on a fresh plant, and listens at every output. */
final class ScenarioPlayer implements AutoCloseable {
    final EventOutputs events;
    final CommandOutputs commands;
    final WebOutputs web;
    final Plant plant;

    ScenarioPlayer(Gateway gateway) throws IOException {
        events = new EventOutputs(gateway);
        commands = new CommandOutputs(gateway);
        web = new WebOutputs(gateway);
        plant = new Plant(gateway, events::note);
        events.listen();
    }

    void play(Part part, List<Step> steps) {
        for (Step step : steps) {
            try {
                play(part, step);
            } catch (Exception | AssertionError failed) {
                throw new AssertionError("The step " + step + " failed: " + failed.getMessage(), failed);
            }
        }
    }

    List<Outputs> outputs() {
        return List.of(commands.printed, events.posted, events.published, events.printed, web.served);
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try (plant) {
            events.stopListening();
        }
    }

    private void play(Part part, Step step) throws Exception {
        String first = step.words().stream().findFirst().orElse("");
        List<String> others = step.words().stream().skip(1).toList();
        switch (step.verb()) {
            case "motion" -> plant.chip.setMotion(motion(first, others));
            case "set" -> plant.set(first, others);
            case "run" -> commands.run(step.rest(), plant);
            case "event" -> events.awaitEvent(first, others);
            case "result" -> events.awaitResult(first, others);
            case "message" -> events.awaitMessage(first);
            case "feature" -> plant.awaitFeature(part, step.rest());
            case "reading" -> {
                events.awaitReading(step.rest());
                // A list in JSON is no metric.
                if (!first.endsWith(".list")) {
                    web.awaitMetric(step.rest());
                }
            }
            default -> fail("Begin it with keys, ready, motion, set, run, event, result, message, feature or reading.");
        }
    }

    /** Any of {@link Motion}'s scenes that takes only numbers. */
    private static Motion motion(String name, List<String> numbers) throws ReflectiveOperationException {
        Class<?>[] types = numbers.stream().map(number -> double.class).toArray(Class<?>[]::new);
        return (Motion) Motion.class
                .getMethod(name, types)
                .invoke(null, numbers.stream().map(Double::valueOf).toArray());
    }
}
