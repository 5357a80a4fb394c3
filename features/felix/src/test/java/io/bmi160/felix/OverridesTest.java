package io.bmi160.felix;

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

        assertThat(overrides.applyTo(List.of(file)).get(0).properties).containsEntry("password", password);
    }

    @ParameterizedTest
    @CsvSource({"url=mqtt://b, plant-trial", "url=mqtt://a, plant", "interval.s=1, plant"})
    void aFilesQueueGoesOnlyToItsOwnBroker(String assignment, String name) throws CommandException {
        overrides.set("mqtt." + assignment);
        PartSetup file = new PartSetup("mqtt", "a.cfg", Map.of("url", "mqtt://a", "name", "plant"));

        assertThat(overrides.applyTo(List.of(file)).get(0).properties).containsEntry("name", name);
    }

    @Test
    void aMalformedAssignmentIsRepeatedOnlyUpToItsValue() {
        assertThatExceptionOfType(CommandException.class)
                .isThrownBy(() -> overrides.set("password=hunter2"))
                .withMessageContaining("'password=")
                .withMessageNotContaining("hunter2");
    }
}
