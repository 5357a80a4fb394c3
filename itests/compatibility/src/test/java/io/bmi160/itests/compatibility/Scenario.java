package io.bmi160.itests.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What brings a part's outputs about: the lines of its {@code scenario.txt}, which CONTRIBUTING.md explains. */
record Scenario(Part part, List<Step> steps) {
    static final String FILE = "scenario.txt";

    /** The origin is where a person finds or would write the step. */
    record Step(String origin, String verb, String rest) {
        static Step parse(String origin, String line) {
            String[] verbAndRest = (line.strip().replaceAll("\\s+", " ") + " ").split(" ", 2);
            return new Step(origin, verbAndRest[0], verbAndRest[1].strip());
        }

        List<String> words() {
            return rest.isEmpty() ? List.of() : List.of(rest.split(" "));
        }

        @Override
        public String toString() {
            return "'" + verb + " " + rest + "' (" + origin + ")";
        }
    }

    static List<Scenario> all() throws IOException {
        List<Scenario> scenarios = new ArrayList<>();
        for (Part part : Part.ALL) {
            Path file = part.folder().resolve(FILE);
            if (Files.exists(file)) {
                List<String> lines = Files.readAllLines(file);
                scenarios.add(new Scenario(
                        part,
                        IntStream.range(0, lines.size())
                                .filter(i -> !lines.get(i).matches("\\s*(#.*)?"))
                                .mapToObj(i -> Step.parse(file + ":" + (i + 1), lines.get(i)))
                                .toList()));
            }
        }
        return scenarios;
    }

    List<Step> steps(String verb) {
        return steps.stream().filter(step -> step.verb.equals(verb)).toList();
    }

    /** Returns the steps to play. The others set up the plant, for every scenario. */
    List<Step> actions() {
        return steps.stream().filter(step -> !step.verb.matches("keys|ready")).toList();
    }
}
