package io.bmi160.support.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsTest {
    @TempDir
    Path state;

    private PartConfig<String> part() {
        return new PartConfig<>(
                "door",
                values -> values.wholeNumber("port", 1, 1, 9) + ":" + values.secret("password"),
                new StateDirectory(state));
    }

    @Test
    void aSecretIsTakenAsTyped() {
        String typed = " \"a #b\" ";
        assertThat(new ConfigValues(Map.of("password", typed)).secret("password"))
                .isEqualTo(typed);
        assertThat(new ConfigValues(Map.of("Password", typed.toCharArray())).secret("password"))
                .isEqualTo(typed);
    }

    @Test
    void aRefusalDoesNotRepeatIt() {
        ConfigValues values = new ConfigValues(Map.of("password", "hunter2"));
        values.secret("password");
        values.refuse("password", "use a longer one");
        assertThat(values.problems()).containsExactly("The value of password is not allowed: use a longer one.");
    }

    @Test
    void aNewSecretIsAChange() {
        PartConfig<String> part = part();
        part.update(Map.of("password", "one"));
        assertThat(part.update(Map.of("password", "one".toCharArray()))).isFalse();
        assertThat(part.update(Map.of("password", "one "))).isTrue();
        assertThat(part.settings()).contains("1:one ");
    }

    @Test
    void theLastGoodConfigurationIsStoredWithoutItAndStillRuns() throws Exception {
        part().update(Map.of("port", 5, "password", "hunter2"));
        assertThat(Files.readString(state.resolve("last-good.door.imu0.properties")))
                .contains("port")
                .doesNotContain("hunter2");

        PartConfig<String> restarted = part();
        restarted.update(Map.of("port", 50, "password", "hunter2"));
        assertThat(restarted.settings()).contains("5:hunter2");
    }
}
