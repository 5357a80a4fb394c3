package io.bmi160.shell.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.command.CommandException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentsTest {
    private static final Set<String> PARTS = Set.of("driver", "mqtt", "kura", "kura.driver");

    @Test
    void theLongestPartCountsAndAValueMayHoldAnEqualsSign() throws CommandException {
        assertThat(Assignments.parse(
                        List.of("IO.bmi160.Kura.Driver.Sensor=A=b", "driver.mount=", "driver.mount="), PARTS))
                .isEqualTo(Map.of("kura.driver", Map.of("sensor", "A=b"), "driver", Map.of("mount", "")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mqtt.password|hunter2",
                "mqtt.password=|hunter2",
                "mqtt.password=a|hunter2.b",
                "mqtt.password=a|hunter2=b",
                "mqtt.password hunter2",
                "mqtt.password=hunter2|mqtt.password=hunter22",
                "mqt.password=hunter2",
                "mqtt.password=hunter2\nurl = mqtt://elsewhere",
                "mqtt.password=hunter2\u2028",
                "mqtt.password=hunter2\0",
                "mqtt.password=hunter2\uFFFD"
            })
    void aRefusalRepeatsNoSecret(String words) {
        assertThatThrownBy(() -> Assignments.parse(List.of(words.split("\\|")), PARTS))
                .isInstanceOfSatisfying(
                        CommandException.class,
                        refusal -> assertThat(refusal.exitStatus()).isEqualTo(2))
                .hasMessageNotContaining("hunter2");
    }
}
