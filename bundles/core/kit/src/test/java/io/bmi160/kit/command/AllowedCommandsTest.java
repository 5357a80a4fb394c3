package io.bmi160.kit.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AllowedCommandsTest {
    private final AllowedCommands allowed = new AllowedCommands(
            " imu:Check ,steps  --reset; fetch *, config set vibration.*=*, config set *.hold.s=*, history ab*ba,");

    @ParameterizedTest
    @CsvSource({
        "check, true",
        "--sensor pump check --json, true",
        "check --sensor=pump, true",
        "check --seconds 5, false",
        "check --sensor --yes, false",
        "check -- --json, false",
        "steps, false",
        "steps --reset, true",
        "fetch, false",
        "fetch Shock-1.csv, true",
        "fetch a b, false",
        "history abba, true",
        "history aba, false",
        "config set, false",
        "config set vibration.window.s=2, true",
        "config set vibration.window.s, false",
        "config set vibration.window.s=2 attitude.hold.s=1, true",
        "config set vibration.window.s=2 driver.accel.rate.hz=25, false",
        "config set driver.accel.rate.hz=25#.hold.s=1, false"
    })
    void aLineAllowsExactlyItsWords(String line, boolean isAllowed) {
        assertThat(allowed.allows(List.of(line.split(" ")))).isEqualTo(isAllowed);
        assertThat(AllowedCommands.NONE.allows(List.of(line.split(" ")))).isFalse();
    }

    @Test
    void aStarStandsForNoLineBreakAndNoSecondWord() {
        assertThat(allowed.allows(List.of("config", "set", "vibration.a=1\nsensor=x")))
                .isFalse();
        assertThat(allowed.allows(List.of("steps --reset"))).isFalse();
        assertThat(allowed.allows(List.of())).isFalse();
    }

    @Test
    void itReadsWhatItWrites() {
        assertThat(new AllowedCommands(allowed.toString()).lines())
                .isEqualTo(allowed.lines())
                .hasSize(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"record /tmp/x", "--json", "check --sensor imu0", "check --sensor=imu0", "check \"a\""})
    void aMalformedLineIsRefused(String line) {
        assertThatIllegalArgumentException().isThrownBy(() -> new AllowedCommands(line));
    }
}
