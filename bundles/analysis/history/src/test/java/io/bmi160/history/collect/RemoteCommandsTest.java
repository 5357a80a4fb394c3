package io.bmi160.history.collect;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.command.Effect;
import io.bmi160.api.command.RemoteCommand;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteCommandsTest {
    private record Ran(
            String door,
            List<String> words,
            Optional<Effect> effect,
            boolean isRefused,
            int exitStatus,
            Optional<String> error)
            implements RemoteCommand {}

    @ParameterizedTest
    @CsvSource({
        "fetch a.csv@0+1, LOOKS, false, true",
        "fetch a.csv@32768+32768, LOOKS, false, false",
        "--sensor imu0 fetch a.csv@0+65536, LOOKS, false, true",
        "--sensor imu0 fetch a.csv@65536+65536, LOOKS, false, false",
        "--sensor imu0 fetch a.csv@65536+65536, LOOKS, true, true",
        "config set mqtt.user=a@1 fetch, CHANGES, false, true"
    })
    void ofAFetchedFileOnlyTheFirstPieceIsKept(String line, Effect effect, boolean isRefused, boolean isKept) {
        RemoteCommand command = new Ran(
                "kura", List.of(line.split(" ")), Optional.of(effect), isRefused, isRefused ? 2 : 0, Optional.empty());

        assertThat(RemoteCommands.concerns(command, "imu0")).isEqualTo(isKept);
    }
}
