package io.bmi160.felix;

import static io.bmi160.felix.DuplicatesTest.PARTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.bmi160.api.command.CommandException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
    private final Overrides overrides = new Overrides();

    @ParameterizedTest
    @CsvSource({"url=mqtt://b, ''", "user=you, ''", "url=mqtt://a, hunter2", "interval.s=1, hunter2"})
    void aFilesPasswordGoesOnlyToItsOwnBrokerAndUser(String assignment, String password) throws CommandException {
        overrides.set("mqtt." + assignment);
        PartSetup file = new PartSetup("mqtt", "a.cfg", Map.of("url", "mqtt://a", "user", "me", "password", "hunter2"));

        assertThat(overrides.applyTo(List.of(file), PARTS).get(0).properties).containsEntry("password", password);
    }

    @ParameterizedTest
    @CsvSource({"url=mqtt://b, plant-trial", "url=mqtt://a, plant", "interval.s=1, plant"})
    void aFilesQueueGoesOnlyToItsOwnBroker(String assignment, String name) throws CommandException {
        overrides.set("mqtt." + assignment);
        PartSetup file = new PartSetup("mqtt", "a.cfg", Map.of("url", "mqtt://a", "name", "plant"));

        assertThat(overrides.applyTo(List.of(file), PARTS).get(0).properties).containsEntry("name", name);
    }

    @Test
    void anInputTakesThePlaceOfTheDriverAndTheBusUnderTheirSensorsName() throws CommandException {
        List<PartSetup> files = List.of(
                of("driver", "pump"),
                of("i2c", "pump"),
                of("events", "pump"),
                new PartSetup("web", "web.cfg", Map.of()));
        overrides.input("in.csv");
        overrides.check(files, PARTS);

        assertThat(overrides.applyTo(files, PARTS)).map(setup -> setup.part).containsExactly("events", "web", "input");
        assertThat(overrides.applyTo(files, PARTS).get(2).properties)
                .containsEntry("sensor", "pump")
                .containsEntry("file", "in.csv");
    }

    @Test
    void amongSeveralSensorsAnInputNeedsToBeToldWhichItIs() throws CommandException {
        List<PartSetup> files = List.of(of("driver", "pump"), of("driver", "fan"));
        assertThatExceptionOfType(CommandException.class)
                .isThrownBy(() -> new Options("--input", "in.csv").overrides().check(files, PARTS))
                .withMessageContainingAll("--sensor", "fan", "pump");

        Overrides told = new Options("--input", "in.csv", "--fast", "--sensor", "fan").overrides();
        told.check(files, PARTS);
        assertThat(told.applyTo(files, PARTS)).map(PartSetup::sensor).containsExactly("fan");
    }

    @ParameterizedTest
    @CsvSource({"--replay=b.csv, --replay", "--set=driver.mount=z, driver", "--set=i2c.address=0x69, i2c"})
    void anInputHasNoChipToSet(String option, String named) {
        assertThatExceptionOfType(CommandException.class)
                .isThrownBy(
                        () -> new Options("--input=a.csv", option).overrides().check(List.of(), PARTS))
                .withMessageContainingAll("--input", named)
                .matches(refused -> refused.exitStatus() == 2);
    }

    private static PartSetup of(String part, String sensor) {
        return new PartSetup(part, part + "-" + sensor + ".cfg", Map.of("sensor", sensor));
    }

    @Test
    void aMalformedAssignmentIsRepeatedOnlyUpToItsValue() {
        assertThatExceptionOfType(CommandException.class)
                .isThrownBy(() -> overrides.set("password=hunter2"))
                .withMessageContaining("'password=")
                .withMessageNotContaining("hunter2");
    }
}
