package io.bmi160.itests.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.commissioning.check.CheckCommand;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of {@code check}. */
record Checked(Console console) {
    /** Checks a new sensor with these driver keys, given as {@code key=value} with spaces between them. */
    static Checked of(SimulatedChip.Builder chip, String keys) throws Exception {
        try (SimulatedSensor imu = sensor(chip, keys)) {
            return of(imu);
        }
    }

    static Checked of(SimulatedSensor imu) throws Exception {
        return of(imu, () -> {});
    }

    static Checked of(SimulatedSensor imu, Runnable midway) throws Exception {
        Console console = new Console(imu);
        console.midway = midway;
        Checked checked = new Checked(console.run(new CheckCommand()));
        assertThat(console.exitStatus).isEqualTo(checked.failed().isEmpty() ? 0 : 1);
        assertThat(console.result.get("passed")).isEqualTo(checked.failed().isEmpty());
        return checked;
    }

    static SimulatedSensor sensor(SimulatedChip.Builder chip, String keys) {
        return new SimulatedSensor(chip.build())
                .set(Stream.of(keys.split(" "))
                        .filter(pair -> !pair.isEmpty())
                        .map(pair -> pair.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    List<String> passed() {
        return names("pass");
    }

    List<String> failed() {
        return names("fail");
    }

    List<String> skipped() {
        return names("skipped");
    }

    double value(String name) {
        return (double) check(name).get("value");
    }

    String hint(String name) {
        return (String) ((Optional<?>) check(name).get("hint")).orElseThrow();
    }

    private Map<String, Object> check(String name) {
        return console.list("checks").stream()
                .filter(check -> check.get("name").equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + name + " in\n" + console.text));
    }

    private List<String> names(String outcome) {
        return console.list("checks").stream()
                .filter(check -> check.get("outcome").equals(outcome))
                .map(check -> (String) check.get("name"))
                .toList();
    }
}
